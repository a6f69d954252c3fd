// A definition as JSON text and back. What JSON cannot hold, such as a function, has a marker in its place.
import { isContainer, isRawNumber, isRecord, keysOf, put, type Bag } from '../../core/data/access.js';
import { deeper } from '../../core/data/compare.js';
import { decoded } from '../../versions/written/access.js';

const MARKER = /^⟨in code (\d+)⟩$/;

function isCode(value: unknown): boolean {
  if (typeof value !== 'object' || !value) return typeof value === 'function' || typeof value === 'bigint';
  return !isRawNumber(value) && (!isContainer(value) || '~standard' in value);
}

function mapParts(value: unknown, change: (part: unknown) => unknown, depth = 0): unknown {
  const changed = change(value);
  if (changed !== value) return changed;
  if (Array.isArray(value)) return value.map((item) => mapParts(item, change, deeper(depth)));
  if (!isRecord(value)) return value;
  const copy: Bag = {};
  for (const key of keysOf(value)) put(copy, key, mapParts(value[key], change, deeper(depth)));
  return copy;
}

export class DefinitionText {
  readonly #code: unknown[] = [];

  write(definition: unknown): string {
    const value = decoded(definition);
    if (typeof value === 'string') return value;
    const mark = (part: unknown): unknown => {
      if (!isCode(part)) return part;
      if (!this.#code.includes(part)) this.#code.push(part);
      return `⟨in code ${this.#code.indexOf(part) + 1}⟩`;
    };
    return JSON.stringify(mapParts(value, mark), null, 2) ?? '';
  }

  /** Puts back what the markers in a parsed text stand for. */
  revive(parsed: unknown): unknown {
    return mapParts(
      parsed,
      (part) => (typeof part === 'string' && this.#code[Number(MARKER.exec(part)?.[1]) - 1]) || part,
    );
  }
}
