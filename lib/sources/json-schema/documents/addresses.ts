import { isRecord, own } from '../../../core/data/access.js';
import { toKeys, toPointer } from '../../../core/data/paths.js';
import { SCHEMA_KEYWORDS, SCHEMA_MAP_KEYWORDS, textOf, type Schema } from '../schema.js';

/** The base of a schema that has no `$id`. It is never shown, and `resolve` gets a relative `$ref` as a relative one. */
export const BASE = 'https://schema.invalid/';

/** Keywords that hold data, whose `id` and `$ref` mean nothing. */
const DATA_KEYWORD = /^(default|const|enum)$|example/i;

export const shorten = (uri: string): string => uri.replace(BASE, '');

interface Place {
  /** What a reference in the schema is relative to. */
  base: string;
  /** From the schema that `base` names. */
  pointer: string;
  /** The URI that its file was asked for by. */
  document: string;
}

interface Visit {
  value: unknown;
  place: Place;
}

function below(place: Place, ...keys: string[]): Place {
  return { ...place, pointer: place.pointer + toPointer(keys) };
}

function toUri(reference: string, base: string): string | undefined {
  try {
    return new URL(reference, base).href.replace(/#$/, '');
  } catch {
    return undefined;
  }
}

function fragmentOf(uri: string): string {
  const fragment = new URL(uri).hash.slice(1);
  try {
    return decodeURIComponent(fragment);
  } catch {
    // A `%` that is part of a name.
    return fragment;
  }
}

export const documentOf = (uri: string): string => uri.split('#')[0]!;

/**
 * Knows where each schema is, and which one a URI names. The validator's own index takes every object for a
 * schema, examples included, and every key for a keyword, those of `dependencies` included.
 */
export class Addresses {
  /** Of two that claim a URI the first keeps it: old generators gave every property the same id. */
  private readonly named = new Map<string, unknown>();
  private readonly places = new Map<unknown, Place>();

  add(document: unknown, uri: string): void {
    this.claim(uri, document);
    this.index(document, { base: uri, pointer: '', document: uri });
  }

  hasDocument(uri: string): boolean {
    return this.named.has(uri);
  }

  /** The absolute URI of a reference that is written in `schema`. */
  absolute(reference: string, schema: unknown): string | undefined {
    return toUri(reference, this.places.get(schema)?.base ?? BASE);
  }

  /** Where a schema is, for a person to read. */
  describe(schema: Schema): string {
    const { base = BASE, pointer = '' } = this.places.get(schema) ?? {};
    return shorten(pointer ? `${base}#${pointer}` : base) || '#';
  }

  /** The schema that a reference in `schema` names, if its document is here. */
  find(reference: string, schema: unknown): Schema | boolean | undefined {
    const uri = this.absolute(reference, schema);
    if (!uri) return undefined;
    const fragment = fragmentOf(uri);
    const found = this.findIn(documentOf(uri), fragment);
    // Where an id was meant as a mere name, a `#/…` below it is still about the whole file.
    if (found === undefined && reference.startsWith('#/'))
      return this.findIn(this.places.get(schema)?.document ?? BASE, fragment);
    return found;
  }

  private findIn(resourceUri: string, fragment: string): Schema | boolean | undefined {
    const resource = this.named.get(resourceUri);
    // A document can be asked for by one URI and name itself by another.
    const base = this.places.get(resource)?.base ?? resourceUri;
    const isPointer = !fragment || fragment.startsWith('/');
    const pointedAt = isPointer ? this.follow(resource, fragment) : undefined;
    const found = pointedAt ?? this.named.get(`${base}#${fragment}`);
    return isRecord(found) || typeof found === 'boolean' ? found : undefined;
  }

  /** A pointer may lead anywhere, and what it leads to is a schema from then on. */
  private follow(resource: unknown, pointer: string): unknown {
    let value = resource;
    let place = this.places.get(resource);
    for (const key of toKeys(pointer)) {
      value = own(value, key);
      place = this.places.get(value) ?? (place && below(place, String(key)));
    }
    if (place) this.index(value, place);
    return value;
  }

  /** Unknown keywords may hold schemas too, as OpenAPI's `components` does. Their ids come after the real ones. */
  private index(value: unknown, place: Place): void {
    const deferred: Visit[] = [{ value, place }];
    for (const next of deferred) this.visit(next, deferred);
  }

  private visit({ value: schema, place: outer }: Visit, deferred: Visit[]): void {
    if (!isRecord(schema) || this.places.has(schema)) return;
    const place = this.identify(schema, outer);
    this.places.set(schema, place);
    for (const [keyword, value] of Object.entries(schema)) {
      const isList = SCHEMA_KEYWORDS.has(keyword) && Array.isArray(value);
      const isMap = SCHEMA_MAP_KEYWORDS.has(keyword) && isRecord(value);
      if (isList || isMap) {
        for (const [key, part] of Object.entries(value))
          this.visit({ value: part, place: below(place, keyword, key) }, deferred);
      } else if (isRecord(value) && !DATA_KEYWORD.test(keyword)) {
        const next = { value, place: below(place, keyword) };
        if (SCHEMA_KEYWORDS.has(keyword)) this.visit(next, deferred);
        else deferred.push(next);
      }
    }
  }

  /** Records a schema's id and anchors, and gives the place that its id makes. */
  private identify(schema: Schema, outer: Place): Place {
    const id = textOf(schema.$id) ?? textOf(schema.id);
    const uri = id && toUri(id, outer.base);
    let place = outer;
    if (uri?.includes('#')) this.claim(`${documentOf(uri)}#${fragmentOf(uri)}`, schema);
    else if (uri && uri !== outer.base) {
      this.claim(uri, schema);
      place = { ...outer, base: uri, pointer: '' };
    }
    for (const anchor of [schema.$anchor, schema.$dynamicAnchor]) {
      if (textOf(anchor)) this.claim(`${place.base}#${String(anchor)}`, schema);
    }
    return place;
  }

  private claim(uri: string, schema: unknown): void {
    if (!this.named.has(uri)) this.named.set(uri, schema);
  }
}
