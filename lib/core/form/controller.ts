import { isRecord, keysOf, own, type Bag } from '../data/access.js';
import { clone, equal } from '../data/compare.js';
import { toKeys } from '../data/paths.js';
import { quote } from '../faults.js';
import { Locator } from '../fields/locate.js';
import type { DynamicFormController, Field } from './api.js';
import type { Form } from './form.js';
import type { Audience } from './member.js';
import { patchOf } from './submission.js';

function findField(form: Form, path: string): Field | undefined {
  for (const family of form.family.all) {
    const prefix = family === form.family ? [] : toKeys(family.pathInOuter);
    for (const keys of [[path], toKeys(path)]) {
      if (prefix.some((key, index) => key !== String(keys[index]))) continue;
      const node = new Locator(family.member.state.root).at(keys.slice(prefix.length));
      if (node?.parent) return family.member.fieldOf(node);
    }
  }
  return undefined;
}

function changedKeys({ state: { record } }: Form): Bag {
  const [before, now] = [record.baseline.value, record.data];
  const keys = new Set([now, before].flatMap((values) => keysOf(Object(values) as Bag)));
  const changed = [...keys].filter((key) => !equal(own(before, key), own(now, key)));
  return Object.fromEntries(changed.map((key) => [key, clone(own(now, key))]));
}

function listen<Listener>(entries: Set<{ listener: Listener }>, listener: Listener): () => void {
  if (typeof listener !== 'function')
    throw new TypeError(`[dynamic-form] A listener must be a function, not ${quote(listener)}.`);
  const entry = { listener };
  entries.add(entry);
  return () => void entries.delete(entry);
}

/** The controller of whichever form `current` gives. */
export function createController(current: () => Form, audience: Audience): DynamicFormController {
  /** The page may have changed the data or the inputs since the form last looked. */
  function act<T>(action: (form: Form) => T): T {
    const form = current();
    let result!: T;
    form.act(() => {
      form.host.catchUp();
      result = action(form);
    });
    return result;
  }

  return {
    get valid() {
      return current().family.isValid;
    },
    get changed() {
      return current().family.isChanged;
    },
    get pending() {
      return current().family.isPending;
    },
    get submitting() {
      return current().submission.isRunning;
    },
    get errors() {
      return current().family.errors;
    },
    get canUndo() {
      return current().history.canUndo;
    },
    get canRedo() {
      return current().history.canRedo;
    },
    get title() {
      return current().state.title;
    },
    validate: () => act(({ submission }) => submission.validate()),
    submit: () => act(({ submission }) => submission.submit()),
    onSubmit: (listener) => listen(audience.savers, listener),
    subscribe: (listener) => listen(audience.subscribers, listener),
    refresh: () => act(() => undefined),
    patch: () => patchOf(current()),
    changes: () => changedKeys(current()),
    reset: () => act(({ family }) => family.reset()),
    markSaved: () => act(({ family }) => family.markSaved()),
    undo: () => act(({ family }) => family.travel(true)),
    redo: () => act(({ family }) => family.travel(false)),
    getValues: () => clone(current().state.data ?? {}) as Bag,
    setValues(values) {
      if (!isRecord(values))
        throw new TypeError(`[dynamic-form] setValues takes an object, not ${quote(values)}.`);
      const isSet = act((form) => {
        if (form.intake.hasData) form.values.setValues(values);
        return form.intake.hasData;
      });
      if (!isSet) throw new Error('[dynamic-form] setValues needs the promise in "data" to have resolved.');
    },
    field: (path) => findField(current(), path),
    focus(path) {
      const field = findField(current(), path);
      field?.focus();
      return !!field;
    },
  };
}
