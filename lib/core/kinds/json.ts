import { put, rawJSON, type Bag } from '../data/access.js';
import { LIMITS } from '../faults.js';
import { fitsNumber } from './decimal.js';
import { unparsable, type Kind, type Parsed } from './kind.js';

/**
 * `JSON.parse` rounds big numbers, and in some browsers does not say where it failed. Here a number
 * that would be rounded becomes `JSON.rawJSON`, which serialises exactly, or else a problem.
 */
export function parseJson(text: string): Parsed & { rounded?: boolean } {
  const token = /[ \t\r\n]*("[^"\\]*(?:\\.[^"\\]*)*"|-?\d+(?:\.\d+)?(?:e[+-]?\d+)?|[a-z]+|[^]|$)/iy;
  let current = '';
  let end = 0;
  let rounded = false;
  const advance = (): void => {
    current = token.exec(text)![1]!;
    end = token.lastIndex;
  };

  function take(mark: string): boolean {
    if (current !== mark) return false;
    advance();
    return true;
  }

  function expect(holds: boolean): void {
    if (!holds) throw new SyntaxError();
  }

  function scalar(): unknown {
    let value: unknown = JSON.parse(current);
    if (typeof value === 'number' && !fitsNumber(current)) {
      rounded ||= !rawJSON;
      value = rawJSON?.(current) ?? value;
    }
    advance();
    return value;
  }

  function list(depth: number): unknown[] {
    const items: unknown[] = [];
    if (take(']')) return items;
    do items.push(parse(depth + 1));
    while (take(','));
    expect(take(']'));
    return items;
  }

  function record(depth: number): Bag {
    const entries: Bag = {};
    if (take('}')) return entries;
    do {
      expect(current[0] === '"');
      const key = scalar() as string;
      expect(take(':'));
      put(entries, key, parse(depth + 1));
    } while (take(','));
    expect(take('}'));
    return entries;
  }

  function parse(depth: number): unknown {
    expect(depth < LIMITS.dataDepth);
    if (take('[')) return list(depth);
    return take('{') ? record(depth) : scalar();
  }

  try {
    advance();
    const value = parse(0);
    expect(!current);
    return { value, rounded };
  } catch {
    const lines = text.slice(0, end - current.length).split('\n');
    return unparsable('json', { line: lines.length, column: lines.at(-1)!.length + 1 });
  }
}

/** A `BigInt` keeps its digits: as a number where the platform can write one, and otherwise as text. */
export function writeJson(value: unknown, indent?: number): string {
  const exact = (_key: string, part: unknown): unknown =>
    typeof part === 'bigint' ? (rawJSON ?? String)(`${part}`) : part;
  return JSON.stringify(value, exact, indent);
}

const format: Kind['format'] = (value, { config }) =>
  config.asText && typeof value === 'string' ? value : writeJson(value, 2);

export const json: Kind = {
  shape: 'leaf',
  format,
  display: format,
  check(value, { asText }) {
    const problem = asText && typeof value === 'string' && parseJson(value).problem;
    return problem ? { ...problem, rule: 'type' } : undefined;
  },
  parse(text, { config }) {
    const parsed = parseJson(text);
    if (config.asText) return parsed.problem ? parsed : { value: text };
    return parsed.rounded ? unparsable('digits') : parsed;
  },
};
