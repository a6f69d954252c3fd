/** The ways in which programs keep true and false in SQLite. */
import type { Cell } from '../cell.js';

const WORDS: [yes: string, no: string][] = [
  ['t', 'f'],
  ['true', 'false'],
  ['y', 'n'],
  ['yes', 'no'],
  ['on', 'off'],
  ['1', '0'],
];

export function readFlag(cell: Cell): boolean | undefined {
  if (typeof cell === 'bigint') return cell >= -1n && cell <= 1n ? cell !== 0n : undefined;
  const word = typeof cell === 'string' ? cell.toLowerCase() : '';
  const pair = WORDS.find((words) => words.includes(word));
  return pair && pair[0] === word;
}

/** Spells a flag as most of the models do, and as 1 or 0 if there is none. */
export function spellFlag(flag: boolean, models: readonly Cell[]): Cell {
  const flags = models.filter((cell) => readFlag(cell) !== undefined);
  const words = flags.filter((cell) => typeof cell === 'string');
  const [model] = words;
  if (model === undefined || words.length * 2 < flags.length) {
    const yes = flags.includes(-1n) ? -1n : 1n;
    return flag ? yes : 0n;
  }
  const word = WORDS.find((pair) => pair.includes(model.toLowerCase()))?.[flag ? 0 : 1] ?? '';
  if (model === model.toLowerCase()) return word;
  return model === model.toUpperCase() ? word.toUpperCase() : word.charAt(0).toUpperCase() + word.slice(1);
}
