import {
  dereference,
  validate,
  type OutputUnit,
  type Schema as ValidatorSchema,
} from '@cfworker/json-schema';
import { isRecord } from '../../core/data/access.js';
import { clone } from '../../core/data/compare.js';
import { FaultError, LIMITS, pastLimit, quote, reasonOf } from '../../core/faults.js';
import { repair } from './repairs.js';
import { inParts, inPlace, textOf, type Schema } from './schema.js';

export type Resolve = (uri: string) => unknown;

/** The base of a schema that has no `$id`. It is never shown, and `resolve` gets a relative `$ref` as a relative one. */
const BASE = 'https://schema.invalid/';
const MOST_DOCUMENTS = 1000;

/** The validator keeps absolute URIs on each schema, under these names. */
const URI = '__absolute_uri__';
const REF = '__absolute_ref__';

const shorten = (uri: string): string => uri.replace(BASE, '');

export function readJson(input: unknown): unknown {
  // The validator writes to the schemas that it is given.
  return typeof input === 'string' ? JSON.parse(input.trim()) : clone(input);
}

function withoutInnerIds(value: unknown, isRoot = true): unknown {
  if (Array.isArray(value)) return value.map((item) => withoutInnerIds(item, false));
  if (!isRecord(value)) return value;
  const kept = Object.entries(value).filter(
    ([key, part]) => isRoot || !/^\$?id$/.test(key) || typeof part !== 'string',
  );
  return Object.fromEntries(
    kept.map(([key, part]) => [
      key,
      /^(default|const|enum)$/.test(key) ? clone(part) : withoutInnerIds(part, false),
    ]),
  );
}

/** A schema with all that it refers to, ready for the validator. */
export class Documents {
  /** What is wrong with a schema that the root uses, with its place. */
  readonly faults = new Map<Schema, string>();
  /** Up to draft 7, a `$ref` hides the keywords beside it. */
  readonly refHidesSiblings: boolean;
  private readonly lookup = Object.create(null) as Record<string, Schema | boolean>;
  private readonly failures = new Map<string, string>();
  private steps = 0;
  private readonly meteredLookup = new Proxy(this.lookup, {
    get: (lookup, uri: string) => {
      if (this.steps-- < 0) throw new FaultError('limit', 'The schema takes too long to check.');
      return lookup[uri];
    },
  });

  constructor(readonly root: Schema | boolean) {
    const { $schema, definitions } = Object(root) as Schema;
    this.refHidesSiblings = $schema ? /draft-0[3-7]/.test(String($schema)) : !!definitions;
    try {
      this.register(root, BASE);
    } catch {
      // Old generators gave every property an id, often the same one.
      this.root = withoutInnerIds(root) as Schema;
      try {
        this.register(this.root, BASE);
      } catch (error) {
        throw new FaultError(
          'bad-definition',
          `A $id or $ref of the schema is not usable: ${shorten(reasonOf(error))}`,
        );
      }
    }
  }

  /** Fetches and repairs every schema that can be reached from the root. */
  async load(resolve: Resolve | undefined): Promise<void> {
    const reached = new Set([this.root].filter(isRecord));
    for (const schema of reached) {
      const faults = repair(schema);
      if (typeof schema.$dynamicRef === 'string') await this.bindDynamicRef(schema, resolve);
      if (schema.$ref !== undefined) {
        const uri = String(schema[REF]);
        const failure = await this.fetch(uri, resolve);
        if (this.lookup[uri] === undefined) {
          faults.push(`The $ref ${quote(schema.$ref, 300)} cannot be resolved${failure && ` (${failure})`}`);
          delete schema.$ref;
        }
      }
      if (faults.length)
        this.faults.set(schema, `${faults.join('. ')}, at ${shorten(String(schema[URI] ?? '')) || '#'}.`);
      for (const next of [...inPlace(schema), ...inParts(schema), this.target(schema)])
        if (isRecord(next)) reached.add(next);
    }
    this.checkExpansion(reached);
  }

  target(schema: Schema): Schema | boolean | undefined {
    if (schema.$recursiveRef === '#' && schema.$ref === undefined)
      return this.lookup[String(schema.__absolute_recursive_ref__).replace(/#$/, '')];
    return schema.$ref === undefined ? undefined : this.lookup[String(schema[REF])];
  }

  /** Alternatives inside a recursive schema can take time that doubles with each level, hence the allowance of steps. */
  errors(value: unknown, schema: unknown, allowance: number, firstOnly = false): OutputUnit[] {
    this.steps = allowance;
    const draft = this.refHidesSiblings ? '7' : '2020-12';
    return validate(value, schema as ValidatorSchema, draft, this.meteredLookup as never, firstOnly).errors;
  }

  accepts(schema: unknown, value: unknown): boolean {
    try {
      return !this.errors(value, schema, 2000, true).length;
    } catch {
      // Not JSON, such as `undefined`.
      return false;
    }
  }

  private register(document: unknown, uri: string): void {
    const found = dereference(document as ValidatorSchema, undefined, new URL(uri));
    for (const [name, schema] of Object.entries(found as Record<string, Schema | boolean>)) {
      this.lookup[name] ??= schema;
      const anchor = isRecord(schema) && textOf(schema.$dynamicAnchor);
      if (anchor) this.lookup[new URL(`#${anchor}`, String(schema[URI])).href] ??= schema;
    }
    // A document can be asked for by one URI and name itself by another.
    const own = isRecord(document) ? String(document[URI]) : uri;
    for (const [name, schema] of Object.entries(found as Record<string, Schema>)) {
      if (name === own || name.startsWith(`${own}#`)) this.lookup[uri + name.slice(own.length)] ??= schema;
    }
  }

  /** Gives the reason if the document that holds `uri` cannot be had. */
  private async fetch(uri: string, resolve: Resolve | undefined): Promise<string> {
    const document = uri.split('#')[0]!;
    if (this.lookup[uri] !== undefined || this.lookup[document] !== undefined) return '';
    if (!this.failures.has(document)) {
      if (this.failures.set(document, '').size > MOST_DOCUMENTS)
        throw pastLimit('The schema', MOST_DOCUMENTS, 'documents');
      try {
        if (!resolve) throw new Error('pass "resolve" to load other documents');
        this.register(readJson(await resolve(shorten(document))), document);
      } catch (error) {
        this.failures.set(document, reasonOf(error));
      }
    }
    return this.failures.get(document)!;
  }

  /** The validator has no `$dynamicRef`. It becomes a `$ref`: to the root's anchor if the root has one, which is its common use. */
  private async bindDynamicRef(schema: Schema, resolve: Resolve | undefined): Promise<void> {
    const { href, hash } = new URL(String(schema.$dynamicRef), String(schema[URI]));
    const uri = href.replace(/#$/, '');
    await this.fetch(uri, resolve);
    const outermost = new URL(hash, String((this.root as Schema)[URI])).href;
    const isDynamic = (name: string): boolean =>
      `#${String((this.lookup[name] as Schema | undefined)?.$dynamicAnchor)}` === hash;
    const reference = {
      $ref: schema.$dynamicRef,
      [REF]: isDynamic(uri) && isDynamic(outermost) ? outermost : uri,
    };
    schema.allOf = [...((schema.allOf as unknown[] | undefined) ?? []), reference];
  }

  /** Refuses `$ref`s that come back to the same value, or multiply, since checking one value would then not end. */
  private checkExpansion(schemas: Iterable<Schema>): void {
    const sizes = new Map<Schema, number>();
    const measure = (schema: Schema, depth: number): number => {
      if (depth > LIMITS.dataDepth)
        throw new FaultError(
          'cycle',
          `The $ref at ${shorten(String(schema[URI])) || '#'} leads back to itself.`,
        );
      if (!sizes.has(schema)) {
        const parts = [...inPlace(schema), this.target(schema)].filter(isRecord);
        sizes.set(
          schema,
          parts.reduce((size, part) => size + measure(part, depth + 1), 1),
        );
      }
      if (sizes.get(schema)! > LIMITS.fields)
        throw pastLimit('With its $refs expanded, the schema', LIMITS.fields, 'parts');
      return sizes.get(schema)!;
    };
    for (const schema of schemas) measure(schema, 0);
  }
}
