import type { FieldNode } from '../fields/node.js';

interface Judge<T> {
  against(item: FieldNode, twin: FieldNode): T[];
  asNew(item: FieldNode): T[];
  /** It may yet be withdrawn. */
  isTentative(objection: T): boolean;
}

/** So that a long forged list takes no long time, the search for each item's twin ends after so many comparisons. */
const MOST_COMPARISONS = 50_000;

/** How many of the stored items that are left over a doubtful one is compared with, to word its objections. */
const MOST_RIVALS = 8;

/** A person can add, copy, move, rename and remove items, so each may continue any stored one, or be new. */
export function judgeItems<T>(
  items: readonly FieldNode[],
  twins: readonly FieldNode[],
  judge: Judge<T>,
): T[] {
  const left = new Set(twins);
  const tentative = new Map<FieldNode, T[]>();
  let next = 0;
  let comparisons = 0;

  /** Looks outward from where the last twin was, since most lists keep their order. */
  function isSound(item: FieldNode): boolean {
    for (let step = 0; step < twins.length; step++) {
      const distance = step % 2 ? (step + 1) / 2 : -step / 2;
      const at = (next + distance + twins.length) % twins.length;
      const objections = judge.against(item, twins[at]!);
      if (!objections.length) {
        left.delete(twins[at]!);
        next = at + 1;
        return true;
      }
      if (!tentative.has(item) && objections.every(judge.isTentative)) tentative.set(item, objections);
      if (!step && !judge.asNew(item).length) return true;
      if (step > MOST_RIVALS && ++comparisons > MOST_COMPARISONS) return false;
    }
    return false;
  }

  const doubtful = items.filter((item) => !isSound(item));
  const rivals = [...left];
  // A stored item that nothing continues has most likely become one of these.
  return doubtful.flatMap((item) => {
    if (tentative.has(item)) return tentative.get(item)!;
    const attempts = rivals.slice(0, MOST_RIVALS).map((twin) => judge.against(item, twin));
    const [best] = attempts.toSorted((a, b) => a.length - b.length);
    if (!best) return judge.asNew(item);
    rivals.splice(attempts.indexOf(best), 1);
    return best;
  });
}
