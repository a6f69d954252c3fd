import { put, type Bag } from '../data/access.js';
import { LIMITS } from '../faults.js';
import { fitsNumber } from './decimal.js';
import { unparsable, type Kind, type Parsed } from './kind.js';

const { rawJSON } = JSON as { rawJSON?: (text: string) => unknown };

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
  const take = (mark: string): boolean => current === mark && (advance(), true);
  const expect = (holds: boolean): void => {
    if (!holds) throw new SyntaxError();
  };

  function parse(depth: number): unknown {
    expect(depth < LIMITS.dataDepth);
    const close = take('[') ? ']' : take('{') ? '}' : '';
    if (!close) {
      let value: unknown = JSON.parse(current);
      if (typeof value === 'number' && !fitsNumber(current)) {
        rounded ||= !rawJSON;
        value = rawJSON?.(current) ?? value;
      }
      advance();
      return value;
    }
    const container = (close === ']' ? [] : {}) as Bag;
    if (take(close)) return container;
    do {
      const isList = Array.isArray(container);
      expect(isList || current[0] === '"');
      const key = isList ? container.length : (parse(depth) as string);
      expect(isList || take(':'));
      put(container, key, parse(depth + 1));
    } while (take(','));
    expect(take(close));
    return container;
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

const format: Kind['format'] = (value, { config }) =>
  config.asText && typeof value === 'string'
    ? value
    : JSON.stringify(
        value,
        (_, part: unknown) => (typeof part === 'bigint' ? (rawJSON ?? String)(`${part}`) : part),
        2,
      );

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
