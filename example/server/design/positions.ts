/** Finds the fewest positions to store, so that fields sort into a new order. */

/** Fields sort by their position, and those that share one by their column's number. */
export interface Placed {
  /** Its column's number, which is its position unless one is stored. */
  number: number;
  position: number;
}

/** A field that is at a position of its own, with the best way to place those before it. */
interface Anchor extends Placed {
  index: number;
  cost: number;
  previous?: Anchor;
}

/** A position for each field, so that they sort as they are given. No new one is below `lowest`. */
export function positionsFor(fields: readonly Placed[], lowest = -Infinity): number[] {
  const numbers = fields.map(({ number }) => number);
  if (numbers.every((number, index) => number > (numbers[index - 1] ?? 0))) return numbers;

  const anchors = cheapestAnchors(fields, lowest);
  const [first] = anchors.values();
  const placed: Placed[] = [];
  for (const [index, field] of fields.entries()) {
    placed.push(anchors.get(index) ?? justAfter(placed.at(-1) ?? { number: 0, position: lowest }, field));
  }
  // Those before the first anchor close up to it, since the lowest position may be far off.
  for (let index = (first?.index ?? 0) - 1; index >= 0; index -= 1) {
    placed[index] = justBefore(placed[index + 1]!, fields[index]!);
  }
  return placed.map(({ position }) => position);
}

/** The fields that stay where they are or go back to their column's number, by their index. */
function cheapestAnchors(fields: readonly Placed[], lowest: number): Map<number, Anchor> {
  // To remove a position is a write too, but the better of two.
  const removal = 1 - 1 / (fields.length + 1);
  const choices = fields.map(({ number, position }, index) =>
    [...new Set([position, number])]
      .filter(Number.isFinite)
      .map((one): Anchor => ({ number, position: one, index, cost: Infinity })),
  );
  const start: Anchor = { number: 0, position: lowest, index: -1, cost: 0 };
  const end: Anchor = { number: 0, position: Infinity, index: fields.length, cost: Infinity };

  for (const from of [start, ...choices.flat()]) {
    let last: Placed = from;
    for (let index = from.index + 1; index <= fields.length; index += 1) {
      const field = fields[index];
      const moved = index - from.index - 1;
      for (const to of choices[index] ?? [end]) {
        const cost = from.cost + moved + (field && to.position !== field.position ? removal : 0);
        if (cost < to.cost && sortsBefore(last, to)) Object.assign(to, { cost, previous: from });
      }
      if (field) last = justAfter(last, field);
    }
  }

  const chain: Anchor[] = [];
  for (let anchor = end.previous; anchor?.previous; anchor = anchor.previous) chain.unshift(anchor);
  return new Map(chain.map((anchor) => [anchor.index, anchor]));
}

function sortsBefore(a: Placed, b: Placed): boolean {
  return a.position === b.position ? a.number < b.number : a.position < b.position;
}

function justAfter(other: Placed, { number }: Placed): Placed {
  const beside = { number, position: Math.floor(other.position) };
  return sortsBefore(other, beside) ? beside : { number, position: beside.position + 1 };
}

function justBefore(other: Placed, { number }: Placed): Placed {
  const beside = { number, position: Math.ceil(other.position) };
  return sortsBefore(beside, other) ? beside : { number, position: beside.position - 1 };
}
