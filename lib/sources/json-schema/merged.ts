import { isRecord, own } from '../../core/data/access.js';
import { equal } from '../../core/data/compare.js';
import type { Documents, SchemaFault } from './documents/documents.js';
import { entriesOf, listOf, nameInRef, textOf, type Schema } from './schema.js';

/** The keywords that suggest a type, where a schema names none. */
const HINTS: [type: string, keywords: string[]][] = [
  ['object', ['properties', 'additionalProperties', 'patternProperties']],
  ['array', ['items', 'prefixItems']],
  ['string', ['pattern', 'format', 'minLength', 'maxLength']],
  ['number', ['minimum', 'maximum', 'multipleOf']],
];

/** All the schemas that apply to one value, through `$ref` and `allOf`, read as one. The nearest comes first. */
export class Merged {
  readonly parts: Schema[] = [];
  /** The first reference in it. */
  readonly ref: string | undefined;
  readonly forbidden: boolean;

  constructor(
    private readonly documents: Documents,
    readonly sources: readonly unknown[],
    /** The lists of alternatives of which one has been chosen, and is among the sources. */
    readonly settled: readonly unknown[] = [],
  ) {
    const reached = new Set(sources);
    for (const source of reached) {
      const schema = documents.original(source);
      if (!isRecord(schema)) continue;
      this.parts.push(schema);
      this.ref ??= textOf(schema.$ref) ?? textOf(schema.$recursiveRef);
      for (const part of [documents.target(schema), ...listOf(schema.allOf)]) reached.add(part);
    }
    this.forbidden = reached.has(false);
  }

  /** The name of the first definition that it refers to. */
  get refName(): string | undefined {
    return this.ref && nameInRef(this.ref);
  }

  get faults(): [Schema, SchemaFault][] {
    const { faults } = this.documents;
    return this.parts.filter((part) => faults.has(part)).map((part) => [part, faults.get(part)!]);
  }

  /** The same value, once one of its alternatives has been chosen. */
  with(branch: unknown, alternatives: unknown): Merged {
    return new Merged(this.documents, [branch, ...this.sources], [...this.settled, alternatives]);
  }

  /** The same value, with one more schema that is farther from it than the others. */
  and(source: unknown, settled = this.settled): Merged {
    return new Merged(this.documents, [...this.sources, source], settled);
  }

  /** Another value's schemas. */
  of(...sources: unknown[]): Merged {
    return new Merged(this.documents, sources);
  }

  accepts(value: unknown): boolean {
    return this.sources.every((source) => this.documents.accepts(source, value));
  }

  all(keyword: string): unknown[] {
    return this.parts.map((part) => own(part, keyword)).filter((value) => value !== undefined);
  }

  has(keyword: string): boolean {
    return this.all(keyword).length > 0;
  }

  first(keyword: string): unknown {
    return this.all(keyword)[0];
  }

  text(keyword: string): string | undefined {
    return textOf(this.first(keyword));
  }

  /** The first `oneOf` or `anyOf` that is still open. */
  get alternatives(): unknown[] | undefined {
    const lists = [...this.all('oneOf'), ...this.all('anyOf')].map(listOf);
    return lists.find((list) => list.length && !this.settled.includes(list));
  }

  /** The open alternatives that allow a value other than `null`, each with all that applies beside it. */
  get branches(): Merged[] {
    const { alternatives = [] } = this;
    const all = alternatives.map((alternative) => this.with(alternative, alternatives));
    return all.filter((branch) => !branch.forbidden && !branch.isNull);
  }

  /** The types that every part allows, or else the one that its keywords suggest. Empty when nothing says. */
  get types(): string[] {
    const declared = this.all('type').map((type) => [type].flat().map(String));
    if (!declared.length) {
      const hint = HINTS.find(([, keywords]) => keywords.some((keyword) => this.has(keyword)));
      return hint ? [hint[0]] : [];
    }
    const isAllowed = (type: string): boolean =>
      declared.every((types) => types.includes(type) || (type === 'integer' && types.includes('number')));
    const common = [...new Set(declared.flat())].filter(isAllowed);
    return common.filter((type) => type !== 'integer' || !common.includes('number'));
  }

  get isNull(): boolean {
    return this.types.join() === 'null';
  }

  /** Its values, when it lists them. */
  get values(): unknown[] | undefined {
    const constants = this.all('const').map((value) => [value]);
    const [first, ...others] = [...constants, ...this.all('enum').map(listOf)];
    return first?.filter((value) => others.every((list) => list.some((other) => equal(other, value))));
  }

  get propertyNames(): string[] {
    const names = this.all('properties').flatMap((properties) => Object.keys(properties as object));
    return [...new Set(names)];
  }

  get requiredNames(): string[] {
    return [...new Set(this.all('required').flatMap(listOf).map(String))];
  }

  /** The schemas that name this key. */
  property(key: string): Merged {
    const schemas = this.all('properties').map((properties) => own(properties, key));
    return this.of(...schemas.filter((schema) => schema !== undefined));
  }

  /** The schemas for a key that `properties` does not name. */
  unnamedProperty(key: string): Merged {
    const patterns = this.all('patternProperties').flatMap(entriesOf);
    const matching = patterns.filter(([pattern]) => new RegExp(pattern, 'u').test(key));
    const schemas = matching.length ? matching.map(([, schema]) => schema) : this.all('additionalProperties');
    return this.of(...schemas.filter(isRecord));
  }

  requires(key: string): boolean {
    return this.all('required').some((keys) => listOf(keys).includes(key));
  }
}
