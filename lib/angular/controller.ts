import type angular from 'angular';
import { isRecord, keysOf, own, type Bag } from '../core/data/access.js';
import { clone, equal } from '../core/data/compare.js';
import { toKeys } from '../core/data/paths.js';
import { quote } from '../core/faults.js';
import { setValues, travel } from '../core/state/editor.js';
import { Locator } from '../core/state/locate.js';
import type { FieldNode } from '../core/state/node.js';
import type { DynamicFormController } from './api.js';
import type { FormView } from './form/form-view.js';

export function createController(form: FormView): DynamicFormController {
  const { state, submission, services } = form;

  /** The data may have changed since the last digest, and what follows needs one to show. */
  const acting =
    <A extends unknown[], R>(action: (...args: A) => R) =>
    (...args: A): R => {
      form.catchUp();
      services.wake();
      return action(...args);
    };
  const asPromise = (promise: angular.IPromise<boolean>): Promise<boolean> =>
    promise as unknown as Promise<boolean>;

  function find(path: string): [FormView, FieldNode] | undefined {
    for (const member of form.family.members) {
      const skipped = member === form ? [] : toKeys(member.family.pathInOuter);
      for (const all of [[path], toKeys(path)]) {
        if (skipped.some((key, index) => key !== String(all[index]))) continue;
        const keys = all.slice(skipped.length);
        const [node, depth] = new Locator(member.state.root).find(keys);
        if (depth === keys.length && node.parent) return [member, node];
      }
    }
    return undefined;
  }

  return {
    get valid() {
      return form.family.valid;
    },
    get changed() {
      return form.family.changed;
    },
    get pending() {
      return form.family.members.some((member) => member.state.checker.pending);
    },
    get submitting() {
      return !!submission.running;
    },
    get errors() {
      return form.family.errors;
    },
    get canUndo() {
      return state.history.canUndo;
    },
    get canRedo() {
      return state.history.canRedo;
    },
    get title() {
      return state.language.translate(state.definition.title ?? '');
    },
    validate: acting(() => asPromise(submission.validate())),
    submit: acting(() => asPromise(submission.submit())),
    onSubmit(listener) {
      const entry = { listener };
      submission.listeners.add(entry);
      return () => void submission.listeners.delete(entry);
    },
    patch: () => form.patch(),
    changes() {
      const { data } = state;
      const baseline = state.baseline.value;
      const keys = new Set([data, baseline].flatMap((record) => keysOf(Object(record) as Bag)));
      const changed = [...keys].filter((key) => !equal(own(baseline, key), own(data, key)));
      return Object.fromEntries(changed.map((key) => [key, clone(own(data, key))]));
    },
    reset: acting(() => form.family.reset()),
    markSaved: acting(() => form.family.markSaved()),
    undo: acting(() => travel(state, true)),
    redo: acting(() => travel(state, false)),
    getValues: () => clone(state.data ?? {}) as Bag,
    setValues: acting((values) => {
      if (!isRecord(values))
        throw new TypeError(`[dynamic-form] setValues takes an object, not ${quote(values)}.`);
      if (form.inputs.progress.data)
        throw new Error('[dynamic-form] setValues needs the promise in "data" to have resolved.');
      setValues(state, values);
    }),
    field(path) {
      const [member, node] = find(path) ?? [];
      return member?.fieldOf(node!);
    },
    focus(path) {
      const [member, node] = find(path) ?? [];
      member?.focus.moveTo(node!);
      return !!member;
    },
  };
}
