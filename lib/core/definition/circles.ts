import { addTo } from '../data/grouping.js';
import type { Evaluator } from '../expressions/environment.js';
import { FaultError, toFault } from '../faults.js';
import type { Spec } from './spec.js';

const MOST_NAMES = 12;

/** `names` are the fields of the circle, from the faulty one on. */
export function circleError({ expressions }: Spec, names: readonly string[]): FaultError {
  const shown = names.length > MOST_NAMES ? [...names.slice(0, MOST_NAMES), '…'] : names;
  const property = expressions?.compute ? 'compute' : 'default';
  return new FaultError(
    'cycle',
    `Its "${property}" depends on its own result. Make one field of the cycle an ordinary one: ${[...shown, names[0]].join(' → ')}.`,
  );
}

/** The expression that gives a field its value. */
const sourceOf = (spec: Spec): Evaluator | undefined =>
  spec.expressions?.compute ?? (spec.hasDynamicDefault ? spec.liveDefault : undefined);

/** The fields of one object that have such an expression, with those inside its groups. */
function derivedIn(specs: readonly Spec[]): Spec[] {
  return specs.flatMap((spec) => {
    if (sourceOf(spec)) return spec.keys.length === 1 ? spec : [];
    return spec.kind.shape === 'object' && !spec.keys.length && !spec.lazy
      ? derivedIn(spec.children ?? [])
      : [];
  });
}

interface Edge {
  reader: Spec;
  input: Spec;
}

/** Takes away, time and again, the edges that lead `to` a field which no edge leads on `from`. */
function peel(edges: readonly Edge[], from: keyof Edge, to: keyof Edge): readonly Edge[] {
  const degree = new Map<Spec, number>();
  const followers = new Map<Spec, Spec[]>();
  for (const edge of edges) {
    degree.set(edge[from], (degree.get(edge[from]) ?? 0) + 1);
    addTo(followers, edge[to], edge[from]);
  }
  const peeled = new Set([...followers.keys()].filter((spec) => !degree.has(spec)));
  for (const spec of peeled) {
    for (const next of followers.get(spec) ?? []) {
      const left = degree.get(next)! - 1;
      degree.set(next, left);
      if (!left) peeled.add(next);
    }
  }
  return edges.filter((edge) => !peeled.has(edge[to]));
}

/** What is left without the fields that have no derived input, and those that feed none, holds the circles. */
function edgesInCircles(edges: readonly Edge[]): readonly Edge[] {
  return peel(peel(edges, 'reader', 'input'), 'input', 'reader');
}

/** The shortest way from a field back to itself. Of a long circle, or a way into one, it gives the start. */
function circleFrom(start: Spec, inputs: ReadonlyMap<Spec, readonly Spec[]>): readonly Spec[] {
  const ways = new Map<Spec, readonly Spec[]>([[start, [start]]]);
  for (const [spec, way] of ways) {
    if (way.length > MOST_NAMES || inputs.get(spec)!.includes(start)) return way;
    for (const input of inputs.get(spec)!) if (!ways.has(input)) ways.set(input, [...way, input]);
  }
  return [...ways.keys()];
}

/** Faults sibling fields that get their values from each other. Circles across objects are caught as the form runs. */
export function checkCircles(specs: readonly Spec[]): void {
  if (!specs.some(sourceOf)) return;
  for (const children of new Set(specs.map((spec) => spec.children ?? []))) {
    const derived = new Map(derivedIn(children).map((spec) => [spec.keys[0], spec]));
    const edges = [...derived.values()].flatMap((spec) =>
      (sourceOf(spec)!.names ?? []).flatMap((name): Edge[] =>
        derived.has(name) ? [{ reader: spec, input: derived.get(name)! }] : [],
      ),
    );
    const inputs = new Map<Spec, Spec[]>();
    for (const { reader, input } of edgesInCircles(edges)) addTo(inputs, reader, input);
    for (const spec of inputs.keys()) {
      const names = circleFrom(spec, inputs).map(({ keys }) => String(keys[0]));
      spec.fault ??= toFault(circleError(spec, names), spec.where, spec.config.caption);
    }
  }
}
