import { isBlank, isRecord, keysOf, own, type Bag } from '../../core/data/access.js';
import { fromJson, toFlag, toText } from '../../core/definition/loose-values.js';
import { quote } from '../../core/faults.js';
import { Untranslatable } from './untranslatable.js';

/** Lists a property of one field as not converted. */
export type Report = (property: string, reason: string) => void;

interface Leftover {
  /** With the names of the objects around it, as in `validate.minWords`. */
  property: string;
  key: string;
  value: unknown;
}

function toNumber(value: unknown): number | undefined {
  const number = Number(toText(value)?.trim() || NaN);
  return Number.isFinite(number) ? number : undefined;
}

/** It asks for nothing: it is blank, off, or a list or object of such. */
export function isIdle(value: unknown): boolean {
  if (Array.isArray(value)) return value.every(isIdle);
  return isRecord(value) ? Object.values(value).every(isIdle) : isBlank(value) || value === false;
}

/** An object in another library's definition. It remembers what was read, so that the rest can be listed. */
export class Properties {
  readonly #taken = new Set<string>();
  readonly #inner = new Map<string, Properties>();

  constructor(
    private readonly bag: Bag,
    private readonly report: Report,
    private readonly prefix = '',
  ) {}

  get keys(): string[] {
    return keysOf(this.bag);
  }

  /** A blank value counts as none. */
  peek(key: string): unknown {
    const value = own(this.bag, key);
    return isBlank(value) ? undefined : value;
  }

  /** The first of these spellings that has a value. */
  spelling(...keys: [string, ...string[]]): string {
    return keys.find((key) => this.peek(key) !== undefined) ?? keys[0];
  }

  take(key: string): unknown {
    this.#taken.add(key);
    return this.peek(key);
  }

  /** For properties that ask for nothing that the form does not do anyway. */
  pass(...keys: string[]): void {
    for (const key of keys) this.#taken.add(key);
  }

  text(key: string): string | undefined {
    return this.#read(key, 'text', toText);
  }

  flag(key: string): boolean | undefined {
    return this.#read(key, 'true or false', toFlag);
  }

  number(key: string): number | undefined {
    return this.#read(key, 'a number', toNumber);
  }

  count(key: string): number | undefined {
    return this.#read(key, 'a whole number', (value) => {
      const number = toNumber(value);
      return Number.isSafeInteger(number) && number! >= 0 ? number : undefined;
    });
  }

  list(key: string): unknown[] | undefined {
    return this.#read(key, 'a list', (value) => {
      const list = fromJson(value);
      return Array.isArray(list) ? list : undefined;
    });
  }

  inner(key: string): Properties {
    let inner = this.#inner.get(key);
    if (inner) return inner;
    const bag = this.#read(key, 'an object', (value) => {
      const record = isIdle(value) && !isRecord(value) ? {} : fromJson(value);
      return isRecord(record) ? record : undefined;
    });
    inner = new Properties(bag ?? {}, this.report, `${this.prefix}${key}.`);
    this.#inner.set(key, inner);
    return inner;
  }

  leaveOut(key: string, reason: string): void {
    this.#taken.add(key);
    this.report(this.prefix + key, reason);
  }

  /** Converts a property that may hold more than ours can say. Tells whether it was there, and was converted. */
  attempt(key: string, remedy: string, convert: (value: unknown) => void): boolean {
    const value = this.take(key);
    return value !== undefined && this.guard(key, remedy, () => convert(value));
  }

  /** Lists the property if what follows from it cannot be said. Tells whether it could. */
  guard(key: string, remedy: string, convert: () => void): boolean {
    try {
      convert();
      return true;
    } catch (error) {
      if (!(error instanceof Untranslatable)) throw error;
      this.leaveOut(key, `${error.message} ${remedy}`);
      return false;
    }
  }

  /** What nobody has read, here and in the objects that were opened. */
  leftovers(): Leftover[] {
    const here = this.keys
      .filter((key) => !this.#taken.has(key))
      .map((key) => ({ property: this.prefix + key, key, value: this.bag[key] }));
    return [...here, ...[...this.#inner.values()].flatMap((inner) => inner.leftovers())];
  }

  #read<T>(key: string, expected: string, read: (value: unknown) => T | undefined): T | undefined {
    const value = this.take(key);
    const result = value === undefined ? undefined : read(value);
    if (result === undefined && !isIdle(value))
      this.leaveOut(key, `It is ${quote(value)}. Write ${expected}.`);
    return result;
  }
}
