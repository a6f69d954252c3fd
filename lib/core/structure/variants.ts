import { isBlank, own, read, type Key } from '../data/access.js';
import { clone, equal } from '../data/compare.js';
import type { Spec } from '../definition/spec.js';
import type { Environment } from '../expressions/environment.js';
import type { Cause } from '../fields/cause.js';
import type { FieldNode } from '../fields/node.js';

/** A `matchWhen` that holds outweighs any number of keys. */
const MATCHED = 1e6;

/** The paths in an object that a shape edits. A set stops a shape that holds itself. */
export function pathsOf(shape: Spec): (readonly Key[])[] {
  const specs = new Set(shape.children);
  for (const { keys, children = [] } of specs)
    if (!keys.length) for (const child of children) specs.add(child);
  return [...specs].map(({ keys }) => keys).filter((keys) => keys.length);
}

/** The value that a new item or shape starts from, before the defaults of its fields. */
export function startingValue(spec: Spec): unknown {
  const specs = new Set([spec]);
  for (const { rules, kind, children, options, liveDefault } of specs) {
    if (rules.default !== undefined && !liveDefault) return clone(rules.default);
    if (kind.shape !== 'variant' || !children?.[0])
      return clone(kind.blank ?? (options?.length === 1 ? options[0]!.value : null));
    if (rules.discriminator) return {};
    specs.add(children[0]);
  }
  return null;
}

/** Knows which shape each variant shows. */
export class Variants {
  readonly #chosen = new WeakMap<FieldNode, number>();
  readonly #environmentIn: (node: FieldNode) => Environment;

  /** `environmentIn` gives what an expression sees whose names are a field's own keys. */
  constructor(environmentIn: (node: FieldNode) => Environment) {
    this.#environmentIn = environmentIn;
  }

  /** -1 where no shape fits. */
  indexOf(node: FieldNode): number {
    return this.#chosen.get(node) ?? -1;
  }

  choose(node: FieldNode, index: number): void {
    this.#chosen.set(node, index);
  }

  /** Chooses the shape that the data has. An edit leaves a shape only for a value that it cannot show. */
  follow(node: FieldNode, cause: Cause): void {
    const { value } = node.place;
    const { children: shapes = [], rules } = node.spec;
    const index = cause.kind === 'open' ? -1 : this.indexOf(node);
    if (rules.discriminator) {
      const tag = own(value, rules.discriminator) ?? NaN;
      const tagged = shapes.findIndex((shape) => equal(shape.rules.tag, tag));
      return this.choose(node, tagged);
    }
    const shown = shapes[index];
    if (shown && cause.edited?.isWithin(node) && (isBlank(value) || this.#fit(node, shown) >= 0)) return;
    const scores = shapes.map((shape) => (value === undefined ? 0 : this.#fit(node, shape)));
    const best = Math.max(...scores);
    this.choose(node, scores[index] === best ? index : scores.indexOf(best));
  }

  /** How well the value fits a shape. Below zero, the shape cannot show it. */
  #fit(node: FieldNode, shape: Spec): number {
    const { value } = node.place;
    const { kind, rules, options, expressions } = shape;
    if (kind.accepts?.(value, rules) === false) return -1;
    let score = kind.accepts ? 1 : 0;
    if (options && !Array.isArray(value))
      score += options.some((option) => equal(option.value, value)) ? 2 : -0.5;
    for (const keys of pathsOf(shape)) if (read(value, keys) !== undefined) score++;
    return expressions?.matchWhen?.(this.#environmentIn(node)) ? score + MATCHED : score;
  }
}
