import { FaultError, toFault } from '../faults.js';
import type { Spec } from './spec.js';
import { addTo } from '../data/grouping.js';

export const cycleError = (): FaultError =>
  new FaultError(
    'cycle',
    'Its "compute" depends on its own result. Make one field of the cycle an ordinary one.',
  );

/** The computed fields of one object, with those inside its groups. */
function computedIn(specs: readonly Spec[]): Spec[] {
  return specs.flatMap((spec) => {
    if (spec.expressions?.compute) return spec.keys.length === 1 ? spec : [];
    return spec.kind.shape === 'object' && !spec.keys.length && !spec.lazy
      ? computedIn(spec.children ?? [])
      : [];
  });
}

/** Faults sibling fields that are computed from each other. Cycles across objects are caught as the form runs. */
export function checkComputeCycles(specs: readonly Spec[]): void {
  if (!specs.some((spec) => spec.expressions?.compute)) return;
  for (const children of new Set(specs.map((spec) => spec.children ?? []))) {
    const computed = new Map(computedIn(children).map((spec) => [spec.keys[0], spec]));
    const edges = [...computed.values()].flatMap((spec) =>
      (spec.expressions!.compute!.names ?? []).flatMap((name) => {
        const input = computed.get(name);
        return input ? [[spec, input] as const] : [];
      }),
    );
    // What is left after peeling off the fields with no computed input, then those that feed none, is the cycles.
    let remaining = edges;
    for (const [from, to] of [[0, 1] as const, [1, 0] as const]) {
      const degree = new Map<Spec, number>();
      const followers = new Map<Spec, Spec[]>();
      for (const edge of remaining) {
        degree.set(edge[from], (degree.get(edge[from]) ?? 0) + 1);
        addTo(followers, edge[to], edge[from]);
      }
      const peeled = new Set([...followers.keys()].filter((spec) => !degree.has(spec)));
      for (const spec of peeled) {
        for (const next of followers.get(spec) ?? []) {
          if (degree.set(next, degree.get(next)! - 1).get(next) === 0) peeled.add(next);
        }
      }
      remaining = remaining.filter((edge) => !peeled.has(edge[to]));
    }
    for (const [spec] of remaining) spec.fault ??= toFault(cycleError(), spec.where, spec.config.caption);
  }
}
