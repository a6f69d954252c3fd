import { canHold, isBlank, isContainer, own, read, type Key } from '../data/access.js';
import { clone, equal } from '../data/compare.js';
import type { Step } from '../data/paths.js';
import { asText } from '../definition/options.js';
import { farIndex, LIMITS, pastLimit, toFault } from '../faults.js';
import { followValue, rekey } from './children.js';
import { matchSubkey, UNDRAWN, type FieldNode } from './node.js';
import { pickShape } from './variants.js';
import { write } from './writes.js';

/** Works out the keys of a `model` such as `prices[currency]`, or of a `subkey`. */
function followSteps(node: FieldNode, holder: unknown): void {
  node.adrift = false;
  const toKeys = (steps: readonly Step[]): Key[] =>
    steps.map((step) => {
      if (typeof step !== 'object') return step;
      const key = read(holder, toKeys(step));
      node.adrift ||= isBlank(key);
      return asText(key);
    });
  const { steps, rules } = node.spec;
  const keys = toKeys(steps!);
  if (rules.subkey) keys.push(matchSubkey(read(holder, keys), rules.subkey));
  rekey(node, keys);
  keys.forEach((key, depth) => {
    const list = read(holder, keys, depth);
    const end = Array.isArray(list) ? list.length : typeof key === 'number' ? 0 : Infinity;
    if (Number(key) > end + LIMITS.indexGap) throw farIndex(Number(key));
  });
}

function findObstacle(holder: unknown, keys: readonly Key[]): unknown {
  for (const key of keys) {
    if (isBlank(holder)) break;
    if (!canHold(holder, key)) return holder;
    holder = own(holder, key);
  }
  return undefined;
}

function dropValues(node: FieldNode): void {
  if (!node.keys.length) node.children.forEach(dropValues);
  else if (!node.isItem && node.current !== undefined) {
    write(node, undefined);
    node.walk((dropped) => (dropped.edited = false));
    node.form.unsettled = true;
  }
}

/** Decides whether a field is shown, required and editable, and runs its other expressions. */
function applyConditions(node: FieldNode, parent: FieldNode, replaced: boolean): void {
  const { form, spec } = node;
  const { rules, expressions } = spec;
  const { mode } = form.settings;
  let visible = parent.visible && !rules.hidden;
  let required =
    rules.required === 'create' ? node.isNew || node.base !== undefined : (rules.required ?? false);
  let readOnly =
    parent.readOnly || node.adrift || !!rules.readOnly || (!!rules.editOnCreate && mode !== 'create');
  let { verdict, title } = node;

  if (expressions) {
    const { visibleWhen, requiredWhen, readOnlyWhen, validWhen, compute } = expressions;
    const environment = node.environment();
    if (visible && visibleWhen) visible = !!visibleWhen(environment);
    if (requiredWhen?.(environment)) required ||= true;
    readOnly ||= !!compute || !!readOnlyWhen?.(environment);
    if (visible && validWhen) verdict = !!validWhen(environment);
    if (compute && (visible || rules.whenHidden !== 'drop'))
      form.computer.compute(node, compute(environment), replaced);
  }
  const itemCaption = node.isItem && parent.spec.expressions?.itemCaption;
  if (itemCaption) title = asText(itemCaption(node.environment(spec.children ? node : undefined))).trim();

  const optionalAndAbsent = parent.value == null && !parent.required && parent.keys.length > 0;
  const dormant = parent.dormant || optionalAndAbsent;
  if (visible !== node.visible && rules.whenHidden === 'drop' && !form.quiet && node.stamp) {
    if (visible && form.editing) form.returning.push(node);
    else if (!visible) dropValues(node);
  }
  // Nobody could mend it any more.
  if (readOnly && node.draft) node.dropDraft();
  if (
    visible !== node.visible ||
    required !== node.required ||
    readOnly !== node.readOnly ||
    dormant !== node.dormant ||
    verdict !== node.verdict ||
    title !== node.title
  ) {
    if (title !== node.title) node.walk((named) => form.invalidate(named));
    node.visible = visible;
    node.required = required;
    node.readOnly = readOnly;
    node.dormant = dormant;
    node.verdict = verdict;
    node.title = title;
    form.invalidate(node);
  }
  if (spec.params && visible) form.options.follow(node);
}

/** This runs for every field in every digest, so a plain field is passed over on one comparison while nothing above it changes. */
function refreshChildren(node: FieldNode, replaced: boolean, depth: number): boolean {
  const { value, visible, readOnly, dormant, required, form } = node;
  const standing =
    Number(visible) +
    Number(readOnly) * 2 +
    Number(dormant) * 4 +
    Number(!required) * 8 +
    Number(form.settings.mode === 'create') * 16;
  const holder = !replaced && standing === node.standing && isContainer(value) ? value : undefined;
  node.standing = standing;
  let changed = false;
  for (const child of node.children) {
    if (holder && child.plainKey !== undefined && holder[child.plainKey] === child.value) continue;
    if (refresh(child, value, depth)) changed = true;
  }
  return changed;
}

/** Brings a node and all below it up to date with the data, and tells whether any of that data changed. */
export function refresh(node: FieldNode, holder: unknown, depth: number): boolean {
  const { spec, form, parent } = node;
  let failure: unknown;
  try {
    if (spec.steps) followSteps(node, holder);
  } catch (error) {
    failure = error;
  }

  const { keys } = node;
  const value = spec.unbound || node.adrift ? undefined : read(holder, keys);
  const holds = spec.children !== undefined || spec.item !== undefined;
  let changed = !Object.is(value, node.value) || !node.stamp;
  const replaced = changed;
  node.value = value;
  if (
    typeof value === 'object' &&
    (!holds || spec.kind.shape === 'variant') &&
    (changed || !equal(value, node.copy))
  ) {
    node.copy = clone(value);
    changed = true;
  }
  const obstacle = value === undefined ? findObstacle(holder, keys) : undefined;
  if (obstacle !== node.obstacle) {
    node.obstacle = obstacle;
    changed = true;
  }

  try {
    if (parent) applyConditions(node, parent, replaced);
    if (spec.kind.shape === 'variant' && holds && (changed || form.quiet)) pickShape(node);
  } catch (error) {
    failure = error;
  }
  if ((failure || node.failure) && !form.computer.isCyclic(node)) {
    form.fail(node, failure ? toFault(failure, spec.where, spec.rules.caption) : undefined);
  }

  if (holds || node.layout) {
    // Groups and shapes add levels of nodes but none of data, hence the margin.
    if (depth > LIMITS.dataDepth * 3)
      throw pastLimit('The data, which may hold a cycle,', LIMITS.dataDepth, 'levels');
    if (value != null && spec.lazy && form.editor?.isWithin(node)) node.opened = true;
    if (followValue(node)) changed = true;
    if (refreshChildren(node, replaced, depth + 1)) changed = true;
  } else {
    const plain = typeof value !== 'object' || value === null;
    const dependent = spec.steps ?? spec.expressions ?? spec.params ?? parent?.spec.expressions?.itemCaption;
    node.plainKey = plain && !dependent && keys.length === 1 ? keys[0] : undefined;
  }
  if (changed) {
    node.stamp++;
    node.reports?.delete(UNDRAWN);
    if (node.draft && node !== form.editor && !holds) node.dropDraft();
    form.invalidate(node);
  }
  return changed;
}
