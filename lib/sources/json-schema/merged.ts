import { isRecord, own } from '../../core/data/access.js';
import { equal } from '../../core/data/compare.js';
import type { Option } from '../../core/index.js';
import { asText } from '../../core/definition/options.js';
import type { Documents } from './documents.js';
import { listOf, textOf, type Schema } from './schema.js';

const HINTS: [type: string, keywords: string[]][] = [
  ['object', ['properties', 'additionalProperties', 'patternProperties']],
  ['array', ['items', 'prefixItems']],
  ['string', ['pattern', 'format', 'minLength', 'maxLength']],
  ['number', ['minimum', 'maximum', 'multipleOf']],
];

/** All the schemas that apply to one value, through `$ref` and `allOf`, read as one. The nearest comes first. */
export class Merged {
  readonly parts: Schema[];
  /** The name of the first definition that it refers to. */
  readonly refName: string | undefined;
  readonly forbidden: boolean;

  constructor(
    private readonly documents: Documents,
    readonly sources: readonly unknown[],
    /** The lists of alternatives of which one has been chosen, and is among the sources. */
    readonly settled: readonly unknown[] = [],
  ) {
    const all = new Set(sources);
    for (const schema of all) {
      if (!isRecord(schema)) continue;
      if (typeof schema.$ref === 'string') this.refName ??= schema.$ref.split(/[/#]/).at(-1);
      if (schema.$recursiveRef === '#') this.refName ??= '';
      for (const part of [documents.target(schema), ...listOf(schema.allOf)]) all.add(part);
    }
    this.parts = [...all].filter(isRecord);
    this.forbidden = all.has(false);
  }

  with(branch: unknown, alternatives: unknown): Merged {
    return new Merged(this.documents, [branch, ...this.sources], [...this.settled, alternatives]);
  }

  /** Another value's schemas. */
  of(...sources: unknown[]): Merged {
    return new Merged(this.documents, sources);
  }

  all(keyword: string): unknown[] {
    return this.parts.map((part) => own(part, keyword)).filter((value) => value !== undefined);
  }

  first(keyword: string): unknown {
    return this.all(keyword)[0];
  }

  text(keyword: string): string | undefined {
    return textOf(this.first(keyword));
  }

  /** The first `oneOf` or `anyOf` that is still open. */
  get alternatives(): unknown[] | undefined {
    const lists = [...this.all('oneOf'), ...this.all('anyOf')];
    return lists.find((list) => listOf(list).length && !this.settled.includes(list)) as unknown[] | undefined;
  }

  /** The types that every part allows, or else the one that its keywords suggest. Empty when nothing says. */
  get types(): string[] {
    const declared = this.all('type').map((type) => [type].flat().map(String));
    const allows = (types: string[], type: string): boolean =>
      types.includes(type) || (type === 'integer' && types.includes('number'));
    const common = [...new Set(declared.flat())].filter((type) =>
      declared.every((types) => allows(types, type)),
    );
    if (declared.length) return common.filter((type) => type !== 'integer' || !common.includes('number'));
    return HINTS.filter(([, keywords]) => keywords.some((keyword) => this.all(keyword).length))
      .slice(0, 1)
      .map(([type]) => type);
  }

  /** Its values, when it lists them. */
  get options(): Option[] | undefined {
    const lists = [...this.all('const').map((value) => [value]), ...this.all('enum').map(listOf)];
    const names = listOf(this.first('enumNames'));
    return lists[0]
      ?.map((value, index) => ({
        caption: textOf(names[index]) ?? (value === null ? 'null' : asText(value)),
        value,
      }))
      .filter(({ value }) => lists.slice(1).every((list) => list.some((other) => equal(other, value))));
  }

  propertySchemas(key: string): unknown[] {
    return this.all('properties').flatMap((properties) =>
      [own(properties, key)].filter((schema) => schema !== undefined),
    );
  }

  get propertyNames(): string[] {
    return [...new Set(this.all('properties').flatMap((properties) => Object.keys(properties as object)))];
  }

  requires(key: string): boolean {
    return this.all('required').some((keys) => listOf(keys).includes(key));
  }
}
