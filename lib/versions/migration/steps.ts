// What each sort of step does to a record, in place.
import { isRecord, type Key } from '../../core/data/access.js';
import { clone, equal } from '../../core/data/compare.js';
import { toName, toPointer } from '../../core/data/paths.js';
import type { Evaluator } from '../../core/expressions/environment.js';
import { commonLength, type Move, type Path } from '../paths.js';
import { evaluateAt } from './evaluate.js';
import { occupant, placesOf, prune, renameIn, takeOut, valueIn, writeAt } from './places.js';

/** A step that was left undone at one place, because it would have destroyed a value. */
export interface Conflict {
  /** The JSON Pointer that the step would have written to. */
  path: string;
  message: string;
}

function conflict(target: readonly Key[], inTheWay: readonly Key[], outcome: string): Conflict {
  return {
    path: toPointer(target),
    message: `${toName(inTheWay) || 'The record'} already has a value, so ${outcome}.`,
  };
}

/** What is in the way of a move, once the value itself has left. */
function obstacleTo(
  data: unknown,
  source: readonly Key[],
  target: readonly Key[],
): readonly Key[] | undefined {
  const shared = commonLength(source, target);
  if (shared === source.length) return undefined;
  const holdsOnlyIt = (_key: Key, index: number): boolean =>
    index < shared || Object.keys(valueIn(data, source.slice(0, index)) as object).length === 1;
  return shared === target.length && source.every(holdsOnlyIt) ? undefined : occupant(data, target);
}

export function moveValues(data: unknown, { from, to }: Move): Conflict[] {
  const shared = commonLength(from, to);
  return placesOf(data, from).flatMap((source) => {
    const value = valueIn(data, source);
    const target = [...source.slice(0, shared), ...(to.slice(shared) as Key[])];
    if (value === undefined || (shared === from.length && shared === to.length)) return [];
    const inTheWay = obstacleTo(data, source, target);
    if (inTheWay) return conflict(target, inTheWay, `${toName(source)} was not moved to ${toName(target)}`);
    const holder = valueIn(data, source.slice(0, -1));
    const isRenamed = isRecord(holder) && source.length === shared + 1 && target.length === shared + 1;
    if (isRenamed) renameIn(holder, source.at(-1)!, target.at(-1)!);
    else {
      takeOut(data, source);
      prune(data, source, shared);
      writeAt(data, target, value);
    }
    return [];
  });
}

/** All pairs apply at once, so two values can be swapped. */
export function mapValues(data: unknown, path: Path, pairs: readonly (readonly unknown[])[]): Conflict[] {
  const pairOf = (value: unknown): readonly unknown[] | undefined => pairs.find(([old]) => equal(old, value));
  const mapped = (value: unknown): unknown => (pairOf(value) ? clone(pairOf(value)![1]) : value);
  for (const keys of placesOf(data, path)) {
    const value = valueIn(data, keys);
    if (value !== undefined)
      writeAt(data, keys, Array.isArray(value) && !pairOf(value) ? value.map(mapped) : mapped(value));
  }
  return [];
}

/** An expression that reads the value at its place converts that. Any other may only fill an empty place. */
export function setValues(data: unknown, path: Path, evaluate: Evaluator): Conflict[] {
  const outcomes = placesOf(data, path).map((keys) => {
    const { result, readsOwn } = evaluateAt(evaluate, data, keys);
    return { keys, value: clone(result), readsOwn };
  });
  return outcomes.flatMap(({ keys, value, readsOwn }) => {
    if (value === undefined || equal(value, valueIn(data, keys))) return [];
    const inTheWay = occupant(data, keys);
    const converts = readsOwn && inTheWay?.length === keys.length;
    if (inTheWay && !converts) return conflict(keys, inTheWay, `${toName(keys)} was not set`);
    writeAt(data, keys, value);
    return [];
  });
}

export function removeValues(data: unknown, path: Path): Conflict[] {
  for (const keys of placesOf(data, path).reverse()) {
    if (valueIn(data, keys) === undefined) continue;
    const holder = valueIn(data, keys.slice(0, -1));
    if (Array.isArray(holder)) holder.splice(Number(keys.at(-1)), 1);
    else takeOut(data, keys);
  }
  return [];
}
