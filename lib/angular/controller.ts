import type angular from 'angular';
import { isRecord, keysOf, own, type Bag } from '../core/data/access.js';
import { clone, equal } from '../core/data/compare.js';
import { toKeys } from '../core/data/paths.js';
import { quote } from '../core/faults.js';
import { setValues, travel } from '../core/state/editor.js';
import { locate } from '../core/state/locate.js';
import type { FieldNode } from '../core/state/node.js';
import type { DynamicFormController } from './api.js';
import type { FormView } from './form/form-view.js';

export function createController(form: FormView): DynamicFormController {
  const { state, submission, services } = form;

  /** The data may have changed since the last digest, and what follows needs one to show. */
  const acting =
    <A extends unknown[], R>(action: (...args: A) => R) =>
    (...args: A): R => {
      state.sync();
      services.wake();
      return action(...args);
    };
  const asPromise = (promise: angular.IPromise<boolean>): Promise<boolean> =>
    promise as unknown as Promise<boolean>;

  function find(path: string): [FormView, FieldNode] | undefined {
    for (const member of form.family) {
      const skipped = member === form ? [] : toKeys(member.pathInOuter);
      for (const all of [[path], toKeys(path)]) {
        if (skipped.some((key, index) => key !== String(all[index]))) continue;
        const keys = all.slice(skipped.length);
        const [node, depth] = locate(member.state.root, keys);
        if (depth === keys.length && node.parent) return [member, node];
      }
    }
    return undefined;
  }

  return {
    get valid() {
      return form.valid;
    },
    get changed() {
      return form.changed;
    },
    get pending() {
      return form.family.some((member) => member.state.checker.pending);
    },
    get submitting() {
      return !!submission.running;
    },
    get errors() {
      return form.errors;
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
    validate: () => asPromise(submission.validate()),
    submit: () => asPromise(submission.submit()),
    onSubmit(listener) {
      const entry = { listener };
      submission.listeners.add(entry);
      return () => void submission.listeners.delete(entry);
    },
    patch: () => form.patch(),
    changes() {
      const { baseline, data } = state;
      const keys = new Set([data, baseline].flatMap((record) => keysOf(Object(record) as Bag)));
      const changed = [...keys].filter((key) => !equal(own(baseline, key), own(data, key)));
      return Object.fromEntries(changed.map((key) => [key, clone(own(data, key))]));
    },
    reset: acting(() => form.reset()),
    markSaved: acting(() => form.markSaved()),
    undo: acting(() => travel(state, true)),
    redo: acting(() => travel(state, false)),
    getValues: () => clone(state.data ?? {}) as Bag,
    setValues: acting((values) => {
      if (!isRecord(values))
        throw new TypeError(`[dynamic-form] setValues takes an object, not ${quote(values)}.`);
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
