import { isRecord, own, put, read, type Key } from '../data/access.js';
import { clone, equal } from '../data/compare.js';
import type { Spec } from '../definition/spec.js';
import type { FieldNode } from './node.js';
import { write } from './writes.js';

/** The paths in an object that a shape edits. A set stops a shape that holds itself. */
function pathsOf(shape: Spec): (readonly Key[])[] {
  const specs = new Set(shape.children);
  for (const { keys, children = [] } of specs)
    if (!keys.length) for (const child of children) specs.add(child);
  return [...specs].map(({ keys }) => keys).filter((keys) => keys.length);
}

/** How well the value fits a shape. Below zero, the shape cannot show it. */
function fit(node: FieldNode, shape: Spec): number {
  const { value } = node;
  const { kind, rules, options, expressions } = shape;
  if (kind.accepts?.(value, rules) === false) return -1;
  let score = Number(!!kind.accepts);
  if (options && !Array.isArray(value))
    score += options.some((option) => equal(option.value, value)) ? 2 : -0.5;
  for (const keys of pathsOf(shape)) if (read(value, keys) !== undefined) score++;
  return expressions?.matchWhen?.(node.environment(node)) ? score + 1e6 : score;
}

/** Chooses the shape that the data has. It never writes, and an edit leaves a shape only for a value that it cannot show. */
export function pickShape(node: FieldNode): void {
  const { spec, form, value } = node;
  const shapes = spec.children!;
  const { discriminator } = spec.rules;
  const shape = shapes[node.variant];
  if (discriminator) {
    node.variant = shapes.findIndex((one) => equal(one.rules.tag, own(value, discriminator) ?? NaN));
  } else if (
    !shape ||
    !form.editor?.isWithin(node) ||
    (value != null && value !== '' && fit(node, shape) < 0)
  ) {
    const scores = shapes.map((one) => (value === undefined ? 0 : fit(node, one)));
    const best = Math.max(...scores);
    if (scores[node.variant] !== best) node.variant = scores.indexOf(best);
  }
}

/** The value that a new item or shape starts from, before the defaults of its fields. */
export function startingValue(spec: Spec): unknown {
  const specs = new Set([spec]);
  for (const { rules, kind, children, options } of specs) {
    if (rules.default !== undefined && typeof rules.default !== 'function') return clone(rules.default);
    if (kind.shape !== 'variant' || !children?.[0]) {
      return clone(kind.blank ?? (options?.length === 1 ? options[0]!.value : null));
    }
    if (rules.discriminator) return {};
    specs.add(children[0]);
  }
  return null;
}

/** Drops what only the old shape had, and keeps what both have or neither knows. */
export function switchShape(node: FieldNode, index: number): void {
  const { spec, form, value, variant: previous } = node;
  const shape = spec.children![index]!;
  const { discriminator } = spec.rules;
  form.history.apply({ redo: () => (node.variant = index), undo: () => (node.variant = previous) });
  if (shape.kind.shape !== 'object' || !isRecord(value)) {
    const fresh = startingValue(shape);
    if (discriminator && isRecord(fresh)) put(fresh, discriminator, clone(shape.rules.tag));
    if (value !== undefined || discriminator || shape.kind.shape === 'leaf') write(node, fresh);
    return;
  }
  if (discriminator) form.history.set(value, discriminator, clone(shape.rules.tag));
  const kept = pathsOf(shape);
  const drop = (field: FieldNode): void => {
    const overlaps = (keys: readonly Key[]): boolean =>
      keys.every((key, at) => key === (field.keys[at] ?? key));
    if (!field.keys.length) {
      if (!field.spec.item) field.children.forEach(drop);
    } else if (!kept.some(overlaps) && field.keys[0] !== discriminator) write(field, undefined);
  };
  node.children.forEach(drop);
}
