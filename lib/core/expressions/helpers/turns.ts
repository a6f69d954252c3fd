// How a helper goes through a list, and how much work that may take.
import { isContainer, NONE } from '../../data/access.js';
import { LIMITS, pastLimit } from '../../faults.js';
import type { Environment, RecordReader, Turn } from '../environment.js';
import type { Term } from '../terms.js';

/** A text counts as one step for each so many characters. */
const CHARACTERS_PER_STEP = 100;

/** Reading a value is so much cheaper than a turn. */
const READS_PER_STEP = 4;

const tooMuchWork = (): Error => pastLimit('The work of its list helpers', LIMITS.listSteps, 'steps');

function spend(allowance: Turn['allowance'], steps: number): void {
  allowance.steps -= steps;
  if (allowance.steps < 0) throw tooMuchWork();
}

/** Counts a pass over a list, where that is made in each turn of another helper. */
export function countPass({ turn }: Environment, list: Term, length: number): void {
  if (!turn) return;
  // A list that is not the item's own comes again in every turn, so the outcome is known before the work is done.
  if (!list.usesItem && turn.count * length > LIMITS.listSteps) throw tooMuchWork();
  spend(turn.allowance, length);
}

/** Counts all that is in a value. Lists that hold each other twice could otherwise double with each `map`. */
export function countValue(allowance: Turn['allowance'], value: unknown): void {
  if (typeof value === 'string') spend(allowance, Math.floor(value.length / CHARACTERS_PER_STEP));
  if (!isContainer(value)) return;
  const parts = Object.values(value);
  spend(allowance, parts.length);
  for (const part of parts) countValue(allowance, part);
}

/** One turn can compare two long lists or copy a long text, so what the turns read in full is counted too. */
function counting(record: RecordReader): RecordReader {
  const allowance = { steps: LIMITS.listSteps * READS_PER_STEP };
  function whole<T>(value: T): T {
    countValue(allowance, record.whole(value));
    return value;
  }
  return Object.assign(Object.create(record) as RecordReader, { whole });
}

/** For each item of a list, the environment in which it is `$item`. Anything but a list has no items. */
export function turnsOver(environment: Environment, term: Term): readonly (Environment & { turn: Turn })[] {
  const { record, turn: outer } = environment;
  const list = term.value(environment);
  if (!Array.isArray(list)) return NONE;
  const length = record.member(list, 'length') as number;
  countPass(environment, term, length);
  const place = term.place?.(environment);
  const count = (outer?.count ?? 1) * length;
  const allowance = outer?.allowance ?? { steps: LIMITS.listSteps };
  const reader = outer ? record : counting(record);
  return Array.from({ length }, (_, index) => ({
    ...environment,
    record: reader,
    turn: { item: record.member(list, index), keys: place?.concat(index), count, allowance },
  }));
}
