import { isEmpty, isRecord, keysOf, own, type Bag } from '../data/access.js';
import { clone, equal } from '../data/compare.js';
import { toKeys } from '../data/paths.js';
import { toFault } from '../faults.js';
import type { Issue } from '../kinds/kind.js';
import { fillDefaults } from './defaults.js';
import { prepareEffects } from './effects.js';
import type { FormState } from './form-state.js';
import { Locator } from './locate.js';
import { FieldNode } from './node.js';
import { switchShape } from './variants.js';
import { emptyValue, write } from './writes.js';

export function runHandler(node: FieldNode, name: 'onChange' | 'onClick'): void {
  const { spec, form } = node;
  try {
    spec.expressions?.[name]?.(node.environment());
  } catch (error) {
    form.hooks.fault(toFault(error, spec.where, spec.rules.caption));
  }
}

/** Makes a change, and all that follows from it, one step of the history. */
export function transact(node: FieldNode, change: () => void, typing = false): void {
  const { form } = node;
  const lineage: FieldNode[] = [];
  for (let step: FieldNode | undefined = node; step; step = step.parent) lineage.push(step);
  for (const step of lineage) {
    // A message that is showing stays until it is mended; a new one waits for the person to leave the field.
    if (step.shownErrors.length && !step.reports?.has('server')) step.touched = true;
    step.edited = true;
    step.opened ||= step.children.length > 0;
  }
  const wrote = form.history.record(node, typing, () => {
    form.editor = node;
    try {
      const runEffects = prepareEffects(node, assign);
      change();
      form.sync();
      runEffects();
      form.hooks.publish?.();
    } finally {
      form.editor = undefined;
    }
  });
  if (!wrote) return;
  form.hooks.edited?.(node);
  for (const step of lineage) runHandler(step, 'onChange');
}

export function isEditable(node: FieldNode): boolean {
  return !node.readOnly && !node.fault && !node.disposed;
}

/** Stores exactly this value. */
export function assign(node: FieldNode, value: unknown, typing = false): void {
  if (!isEditable(node)) return node.dropDraft();
  const change = (): void => {
    if (node.draft?.problem.rule !== 'key') node.draft = undefined;
    node.form.invalidate(node);
    if (value !== node.current) write(node, value);
  };
  transact(node, change, typing);
}

/** Stores what a control gives: an empty value clears the field, unless it is one of the options. */
export function enter(node: FieldNode, value: unknown, typing = false): void {
  const clears = isEmpty(value) && !node.options.some((option) => equal(option.value, value));
  assign(node, clears ? emptyValue(node, value) : value, typing);
}

/** Keeps text that does not parse. The data keeps its last value. */
export function enterDraft(node: FieldNode, problem: Issue, text?: string): void {
  transact(node, () => {
    node.draft = { text, problem };
    node.form.invalidate(node);
  });
}

export function enterShape(node: FieldNode, index: number): void {
  if (!isEditable(node) || index === node.variant || !node.spec.children?.[index]) return;
  transact(node, () => {
    switchShape(node, index);
    node.form.pass();
    for (const shape of node.children) fillDefaults(shape);
    node.form.invalidate(node);
  });
}

/** Shows the fields of a lazy object without writing anything, or takes the object away again. */
export function setOpened(node: FieldNode, opened: boolean): void {
  if (!opened) enter(node, undefined);
  node.opened = opened;
  node.form.invalidate(node);
  node.form.sync();
}

/** Sets top-level keys, or the fields that the keys are paths of, as one step. Read-only fields are set too. */
export function setValues(form: FormState, values: Bag): void {
  const { root } = form;
  transact(root, () => {
    const locator = new Locator(root);
    for (const [name, value] of Object.entries(values)) {
      const literal = own(form.data, name) !== undefined || locator.find([name])[1] > 0;
      const keys = literal ? [name] : toKeys(name);
      const place = new FieldNode(form, root, root.spec, keys, false);
      const [field, depth] = locator.find(keys);
      if (depth === keys.length) field.walk((node) => node.dropDraft());
      if (!equal(place.current, value)) write(depth === keys.length ? field : place, clone(value));
    }
  });
}

/** Goes back to the baseline, in a step that can be undone. */
export function reset(form: FormState): void {
  const { changed } = form;
  const { root, box, history, baseline } = form;
  history.record(root, false, () => {
    // A record that the first edit created stays, emptied, since the page may hold it by now.
    if (baseline.value != null || !isRecord(box.data)) baseline.restore(history, box, 'data', baseline.value);
    else for (const key of keysOf(box.data)) history.set(box.data, key, undefined);
  });
  root.walk((node) => form.renew(node));
  form.checker.external.setServerErrors(undefined);
  form.opening = form.quiet = true;
  form.rebase(baseline);
  form.sync();
  if (changed) form.hooks.edited?.(root);
}

/** Undoes or redoes one step, and drops any text that does not parse. */
export function travel(form: FormState, back: boolean): void {
  const author = form.history.travel(back)?.author as FieldNode | undefined;
  // The history of a nested form is its outer form's.
  for (const affected of new Set([author?.form ?? form, form])) {
    affected.root.walk((node) => {
      if (node.draft || node === author) node.dropDraft();
    });
    affected.quiet = affected.rewinding = true;
    affected.sync();
  }
  author?.form.hooks.edited?.(author);
}
