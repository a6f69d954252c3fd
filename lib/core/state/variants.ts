import { isRecord, own, put, type Bag, type Key } from '../data/access.js';
import { clone, equal } from '../data/compare.js';
import type { Spec } from '../definition/spec.js';
import type { FieldNode } from './node.js';
import { write } from './writes.js';

/** The keys of an object that a shape edits. A set stops a shape that holds itself. */
function keysOwnedBy(shape: Spec | undefined): Set<Key> {
  const keys = new Set<Key>();
  const specs = new Set(shape?.children);
  for (const spec of specs) {
    if (spec.keys.length) keys.add(spec.keys[0]!);
    else for (const child of spec.children ?? []) specs.add(child);
  }
  return keys;
}

/** How well the value fits a shape. Below zero, the shape cannot show it. */
function fit(node: FieldNode, shape: Spec): number {
  const { value } = node;
  const { kind, rules, options, expressions } = shape;
  if (kind.accepts?.(value, rules) === false) return -1;
  let score = Number(!!kind.accepts);
  if (options && !Array.isArray(value))
    score += options.some((option) => equal(option.value, value)) ? 2 : -0.5;
  for (const key of keysOwnedBy(shape)) if (own(value, key) !== undefined) score++;
  return expressions?.matchWhen?.(node.environment(node)) ? score + 1e6 : score;
}

/** Chooses the shape that the data has. It never writes, and an edit inside a shape never leaves that shape. */
export function pickShape(node: FieldNode): void {
  const { spec, form, value } = node;
  const shapes = spec.children!;
  const { discriminator } = spec.rules;
  if (discriminator) {
    node.variant = shapes.findIndex((shape) => equal(shape.rules.tag, own(value, discriminator) ?? NaN));
  } else if (!shapes[node.variant] || !form.editor?.isWithin(node)) {
    const scores = shapes.map((shape) => (value === undefined ? 0 : fit(node, shape)));
    const best = Math.max(...scores);
    if (scores[node.variant] !== best) node.variant = scores.indexOf(best);
  }
}

/** The value that a new item or shape starts from, before the defaults of its fields. */
export function startingValue(spec: Spec): unknown {
  const specs = new Set([spec]);
  for (const { rules, kind, children, options } of specs) {
    if (rules.default !== undefined) return clone(rules.default);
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
  const kept = keysOwnedBy(shape);
  for (const key of keysOwnedBy(spec.children![previous]))
    if (!kept.has(key)) form.history.set(value, key, undefined);
  if (discriminator) form.history.set(value as Bag, discriminator, clone(shape.rules.tag));
}
