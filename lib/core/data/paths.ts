import { LIMITS } from '../faults.js';
import { NAME, Scanner } from '../scanner.js';
import type { Key } from './access.js';

/** A literal key, or the path of the value that gives the key, as in `prices[currency]`. */
export type Step = Key | readonly Step[];

const REMEDY = `Write a path such as address.city, lines[0] or ['any key'], with no calls or filters.`;

/** With `takesEach`, `[]` stands for every item, and is an empty step. */
export function parsePath(source: string, takesEach = false): Step[] {
  if (!/[.[]/.test(source) && source.length < LIMITS.text) return [source];
  const scanner = new Scanner(source, 'bad-model');
  const name = (): string => scanner.take(NAME) ?? scanner.fail(REMEDY);

  function bracket(): Step {
    if (takesEach && scanner.take(']')) return [];
    const index = scanner.take(/\d+/y);
    const step = index ? Number(index) : (scanner.takeQuoted() ?? scanner.nested(steps));
    scanner.expect(']');
    return step;
  }

  function steps(): Step[] {
    const path: Step[] = [scanner.take('[') ? bracket() : name()];
    for (;;) {
      if (scanner.take('.')) path.push(name());
      else if (scanner.take('[')) path.push(bracket());
      else return path;
    }
  }

  const path = steps();
  scanner.finish(REMEDY);
  return path;
}

export function toPointer(keys: readonly Key[]): string {
  let pointer = '';
  for (const key of keys) {
    const needsEscapes = typeof key === 'string' && /[~/]/.test(key);
    pointer += `/${needsEscapes ? key.replaceAll('~', '~0').replaceAll('/', '~1') : key}`;
  }
  return pointer;
}

/** Reads a JSON Pointer, or a path written like `model`. Text that is neither is one key. */
export function toKeys(path: string): Key[] {
  if (!path || path[0] === '/') {
    return path
      .split('/')
      .slice(1)
      .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
  }
  try {
    return parsePath(path).map((step) => (typeof step === 'object' ? step.join('.') : step));
  } catch {
    return [path];
  }
}

/** Keys written like `model`. Names that a form controller uses for itself get brackets. */
export function toName(keys: readonly Key[]): string {
  const plain = keys.length > 1 ? /^[\p{L}_][\p{L}\p{N}_$]*$/u : /^[^$.[][^.[]*$/;
  const parts = keys.map((key, index) => {
    if (typeof key === 'number') return `[${key}]`;
    if (plain.test(key) && (keys.length > 1 || !(key in Object.prototype))) return index ? `.${key}` : key;
    return `['${key.replace(/['\\]/g, '\\$&')}']`;
  });
  return parts.join('');
}
