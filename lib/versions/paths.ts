// Places in a record, where one step may stand for every item of a list.
import { isKey, type Key } from '../core/data/access.js';
import { parsePath, type Step } from '../core/data/paths.js';
import { FaultError, LIMITS, quote } from '../core/faults.js';

/** Every item of a list or a map, or a key that only the data can tell. */
export const EACH = null;

export type Path = readonly (Key | typeof EACH)[];

export interface Move {
  from: Path;
  to: Path;
}

export const toPath = (steps: readonly Step[]): Path =>
  steps.map((step) => (typeof step === 'object' ? EACH : step));

export const namesOnePlace = (path: Path): path is readonly Key[] => !path.includes(EACH);

/** Reads `lines[].qty`, or a list of literal keys. */
export function readPath(source: unknown): Path {
  let steps: readonly Step[] = [];
  if (Array.isArray(source) && source.every(isKey)) steps = source;
  else if (typeof source === 'string' && source.trim()) steps = parsePath(source.trim(), true);
  const isFixed = steps.every((step) => typeof step !== 'object' || !step.length);
  if (steps.length && steps.length <= LIMITS.dataDepth && isFixed) return toPath(steps);
  throw new FaultError(
    'bad-model',
    `Expected a path such as address.city or lines[].qty, not ${quote(source)}.`,
  );
}

export const isPlainName = (key: Key): boolean => /^[\p{L}_][\p{L}\p{N}\p{M}_$]*$/u.test(String(key));

export function quoteKey(key: string, mark = "'"): string {
  const escapes: Record<string, string> = {
    '\n': '\\n',
    '\r': '\\r',
    '\t': '\\t',
    '\\': '\\\\',
    [mark]: `\\${mark}`,
  };
  return mark + key.replace(/[\n\r\t\\'"]/g, (character) => escapes[character] ?? character) + mark;
}

/** `.name`, `['any key']` or `[0]`. */
export function writeAccess(step: Step | typeof EACH): string {
  if (step === EACH) return '[]';
  if (typeof step === 'object') return `[${writeSteps(step)}]`;
  if (typeof step === 'number') return `[${step}]`;
  return isPlainName(step) || step === '$index' ? `.${step}` : `[${quoteKey(step)}]`;
}

const writeSteps = (steps: readonly (Step | typeof EACH)[]): string =>
  steps.map(writeAccess).join('').replace(/^\./, '');

/** Writes a path as `model` has it. */
export function writePath(steps: readonly (Step | typeof EACH)[]): string {
  const [first] = steps;
  const isBare = steps.length === 1 && typeof first === 'string' && /^[^.[\s/]([^.[]*[^.[\s])?$/.test(first);
  return isBare ? first : writeSteps(steps);
}

const isSameStep = (a: Path[number] | undefined, b: Path[number] | undefined): boolean =>
  a === b || (a != null && b != null && String(a) === String(b));

export function commonLength(a: Path, b: Path): number {
  const differs = a.findIndex((step, index) => !isSameStep(step, b[index]));
  return differs < 0 ? a.length : differs;
}

export const startsWith = (path: Path, start: Path): boolean => commonLength(start, path) === start.length;

export const isSamePath = (a: Path, b: Path): boolean => a.length === b.length && startsWith(a, b);

/** Whether all that `path` names is at or under what `pattern` names. */
export function isUnder(path: Path, pattern: Path): boolean {
  return (
    path.length >= pattern.length &&
    pattern.every((step, index) => step === EACH || isSameStep(step, path[index]))
  );
}

/** Whether one of the two may be at or under the other. */
export function mayMeet(a: Path, b: Path): boolean {
  return a
    .slice(0, b.length)
    .every((step, index) => step === EACH || b[index] === EACH || isSameStep(step, b[index]));
}

/** Where a place is after these moves. */
export function afterMoves(path: Path, moves: readonly Move[]): Path {
  const move = moves.find(({ from }) => isUnder(path, from));
  if (!move) return path;
  const shared = commonLength(move.from, move.to);
  return [...path.slice(0, shared), ...move.to.slice(shared), ...path.slice(move.from.length)];
}

/** A value can move only within the item that holds it. */
export function staysInItem({ from, to }: Move): boolean {
  const shared = commonLength(from, to);
  return (
    ![...from.slice(shared), ...to.slice(shared)].includes(EACH) && from.at(-1) !== EACH && to.at(-1) !== EACH
  );
}
