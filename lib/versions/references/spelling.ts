// Writes keys into an expression, and leaves the rest of its text as it is.
import type { Key } from '../../core/data/access.js';
import { WORDS } from '../../core/expressions/syntax.js';
import { isPlainName, quoteKey, writeAccess } from '../paths.js';
import type { Link } from './expression-reader.js';

/** Keys from a scope: 0 is the field's own object, 1 is `$parent`, and so on. */
export function writeReference(level: number, keys: readonly Key[]): string {
  const [first] = keys;
  const isBare = !level && typeof first === 'string' && isPlainName(first) && !WORDS.has(first);
  const accesses = keys.map(writeAccess).join('');
  if (isBare) return accesses.slice(1);
  return (level ? Array<string>(level).fill('$parent').join('.') : '$this') + accesses;
}

export function writeLiteral(value: unknown, mark?: string): string {
  return typeof value === 'string' ? quoteKey(value, mark) : String(value);
}

/** The text for these keys in the place of links, in the style of the first of them. */
export function respellLinks(source: string, first: Link, keys: readonly Key[]): string {
  const [key, ...rest] = keys as [Key, ...Key[]];
  const old = source.slice(first.start, first.end);
  const mark = /['"]/.exec(old)?.[0];
  if (first.sort === 'bare') return writeReference(0, keys);
  if (first.sort === 'column')
    return rest.length ? `$item${keys.map(writeAccess).join('')}` : writeLiteral(key, mark);
  const others = rest.map(writeAccess).join('');
  if (mark) return old.replace(/['"].*['"]/s, () => writeLiteral(key, mark)) + others;
  const dot = /^\??\.\s*/.exec(old)?.[0];
  return (dot && isPlainName(key) ? dot + key : writeAccess(key)) + others;
}
