import { spellTemplateName } from '../../core/definition/type-syntax.js';

/** Templates by name. The first under a name stays. */
export class Shelf<T> {
  readonly #exact = new Map<string, T>();
  readonly #inAnyCase = new Map<string, T>();

  constructor(entries: Iterable<readonly [string, T]> = []) {
    for (const [name, entry] of entries) this.add(name, entry);
  }

  get names(): string[] {
    return [...this.#exact.keys()];
  }

  add(name: string, entry: T): void {
    const key = spellTemplateName(name);
    if (!this.#exact.has(key)) this.#exact.set(key, entry);
    if (!this.#inAnyCase.has(key.toLowerCase())) this.#inAnyCase.set(key.toLowerCase(), entry);
  }

  exactly(name: string): T | undefined {
    return this.#exact.get(name);
  }

  inAnyCase(name: string): T | undefined {
    return this.#inAnyCase.size ? this.#inAnyCase.get(name.toLowerCase()) : undefined;
  }
}
