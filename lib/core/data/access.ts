export type Key = string | number;
export type Bag = Record<Key, unknown>;

const { isRawJSON } = JSON as { isRawJSON?: (value: unknown) => boolean };

/** Makes a number that serialises with exactly these digits. Not every platform has it. */
export const { rawJSON } = JSON as { rawJSON?: (text: string) => unknown };

export function isKey(key: unknown): key is Key {
  return typeof key === 'string' || (Number.isInteger(key) && Number(key) >= 0);
}

/** True for an exact number made by `JSON.rawJSON`. */
export function isRawNumber(value: unknown): value is { rawJSON: string } {
  return !!isRawJSON?.(value);
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

/** An object that is edited key by key. Dates, files, promises and the like are single values. */
export function isRecord(value: unknown): value is Bag {
  if (typeof value !== 'object' || !value) return false;
  return (
    Object.getPrototypeOf(value) === Object.prototype ||
    (Object.prototype.toString.call(value) === '[object Object]' && !isThenable(value) && !isRawNumber(value))
  );
}

/** The body of an `$http` response. Anything else stands for itself. */
export function bodyOf(answer: unknown): unknown {
  return isRecord(answer) && typeof answer.headers === 'function' ? answer.data : answer;
}

export function isContainer(value: unknown): value is Bag {
  return Array.isArray(value) || isRecord(value);
}

/** Absent, `null` or `''`. */
export function isBlank(value: unknown): value is undefined | null | '' {
  return value === undefined || value === null || value === '';
}

export function isEmpty(value: unknown): boolean {
  return isBlank(value) || (Array.isArray(value) && !value.length);
}

export function canHold(holder: unknown, key: Key): holder is Bag {
  return Array.isArray(holder) ? /^(0|[1-9]\d*)$/.test(String(key)) : isRecord(holder);
}

/** Reads own properties only, so that no key reaches a prototype. */
export function own<T = unknown>(holder: unknown, key: Key): T | undefined {
  return typeof holder === 'object' && holder && Object.hasOwn(holder, key)
    ? ((holder as Bag)[key] as T)
    : undefined;
}

export function read(holder: unknown, keys: readonly Key[], count = keys.length): unknown {
  for (let index = 0; index < count; index++) holder = own(holder, keys[index]!);
  return holder;
}

/** Writes an own property, even one named `__proto__`. */
export function put(holder: Bag, key: Key, value: unknown): void {
  if (key !== '__proto__') holder[key] = value;
  else Object.defineProperty(holder, key, { value, writable: true, enumerable: true, configurable: true });
}

/** The keys that hold data. `ng-repeat` stamps `$$hashKey` on objects that the page lists elsewhere. */
export function keysOf(record: Bag): string[] {
  return Object.keys(record).filter((key) => key !== '$$hashKey' && record[key] !== undefined);
}

/** One empty list for all that have nothing, so that its identity does not change. */
export const NONE: readonly never[] = Object.freeze([]);
