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
  const before = record.baseline.value;
  const now = record.data;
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

/** The controller of whichever form `current` gives. `onRead` hears each question about the form's state. */
export function createController(
  current: () => Form,
  audience: Audience,
  onRead?: () => void,
): DynamicFormController {
  function read(): Form {
    onRead?.();
    return current();
  }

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
      return read().family.isValid;
    },
    get changed() {
      return read().family.isChanged;
    },
    get pending() {
      return read().family.isPending;
    },
    get submitting() {
      return read().submission.isRunning;
    },
    get errors() {
      return read().family.errors;
    },
    get warnings() {
      return read().family.warnings;
    },
    get canUndo() {
      return read().history.canUndo;
    },
    get canRedo() {
      return read().history.canRedo;
    },
    get title() {
      return read().state.title;
    },
    validate: () => act(({ submission }) => submission.validate()),
    submit: () => act(({ submission }) => submission.submit()),
    onSubmit: (listener) => listen(audience.savers, listener),
    subscribe: (listener) => listen(audience.subscribers, listener),
    refresh: () => act(() => undefined),
    patch: () => patchOf(read()),
    changes: () => changedKeys(read()),
    reset: () => act(({ family }) => family.reset()),
    markSaved: () => act(({ family }) => family.markSaved()),
    undo: () => act(({ family }) => family.travel(true)),
    redo: () => act(({ family }) => family.travel(false)),
    getValues: () => clone(read().state.data ?? {}) as Bag,
    setValues(values) {
      if (!isRecord(values))
        throw new TypeError(`[dynamic-form] setValues takes an object, not ${quote(values)}.`);
      const isSet = act((form) => {
        if (form.intake.hasData) form.values.setValues(values);
        return form.intake.hasData;
      });
      if (!isSet) throw new Error('[dynamic-form] setValues needs the promise in "data" to have resolved.');
    },
    field: (path) => findField(read(), path),
    focus(path) {
      const field = findField(current(), path);
      field?.focus();
      return !!field;
    },
  };
}
