// Finds all that names a place in the record: models, expressions, and the properties that hold paths.
import { isRecord, type Key } from '../../core/data/access.js';
import { toKeys, type Step } from '../../core/data/paths.js';
import { DYNAMIC_NAMES } from '../../core/definition/declarations.js';
import { readModel } from '../../core/definition/model.js';
import { SHARED } from '../../core/definition/properties.js';
import { EXPRESSIONS } from '../../core/definition/spec.js';
import { parseExpression } from '../../core/expressions/syntax.js';
import { unlessFaulty } from '../../core/faults.js';
import { EACH, toPath, writePath, type Path } from '../paths.js';
import { decoded, encodedLike, propertyOf, type Address } from '../written/access.js';
import { itemsByCollection, writtenIn, type Occurrence, type Written } from '../written/occurrences.js';
import { replaceSpan, replaceValue, renameKey, type Edit } from './edits.js';
import { ExpressionReader, type Chain, type Surroundings } from './expression-reader.js';
import { respellLinks, writeReference } from './spelling.js';

/** A property of a field. */
export interface Owner {
  field: Occurrence;
  property: string;
}

export interface Reference extends Owner {
  /** The same for each use of one piece of text. */
  id: string;
  bases: readonly Path[];
  steps: Path;
  /** It is a field's own `model`. */
  declares?: boolean;
  /** The scopes around it, and the one that it starts from, if it does. */
  scopes?: readonly Path[];
  level?: number | undefined;
  /** Puts these keys in the place of the steps from `first` to before `end`. Gives nothing if they cannot stand there. */
  respell(first: number, end: number, keys: readonly Key[]): Edit | undefined;
  /** In an expression: puts keys from another scope in the place of the first `count` steps. */
  reroot?(count: number, level: number, keys: readonly Key[]): Edit;
}

interface ReadExpression extends Owner, Written {
  /** Missing for a function, and for text that does not parse. */
  reader: ExpressionReader | undefined;
}

/** A shared property counts only where it has the library's shape. */
function sharedIn({ layers }: Occurrence, name: string): Written | undefined {
  const written = writtenIn(layers, name);
  return written && SHARED.get(name)!.read(written.value) !== undefined ? written : undefined;
}

function partsOf(written: Written | undefined, names?: readonly Key[]): Written[] {
  const holder = decoded(written?.value);
  if (!written || typeof holder !== 'object' || !holder) return [];
  const keys = names ?? (Array.isArray(holder) ? [...holder.keys()] : Object.keys(holder));
  return keys.map((key) => ({ address: [...written.address, key], value: propertyOf(holder, key) }));
}

const isTested = (property: string): boolean => /When$|^checks$|^on[A-Z]/.test(property);

function expressionsOf(field: Occurrence): [property: string, written: Written][] {
  const named = (property: string, parts: Written[]): [string, Written][] =>
    parts.map((part) => [property, part]);
  const dynamic = sharedIn(field, 'dynamic');
  return [
    ...EXPRESSIONS.flatMap((name) => named(name, [writtenIn(field.layers, name) ?? []].flat())),
    ...DYNAMIC_NAMES.flatMap((name) => named(`dynamic.${name}`, partsOf(dynamic, [name]))),
    ...named('derive', partsOf(sharedIn(field, 'derive'), ['from', 'value'])),
    ...named('fillOnPick', partsOf(sharedIn(field, 'fillOnPick'))),
    ...named(
      'checks',
      partsOf(sharedIn(field, 'checks')).flatMap((check) => partsOf(check, ['validWhen'])),
    ),
    ...named('optionsFrom', partsOf(partsOf(writtenIn(field.layers, 'optionsFrom'), ['params'])[0])),
  ];
}

/** `item` is the item of a collection, whose own fields are the bare names of an `itemCaption`. */
export function surroundingsOf(field: Occurrence, property: string, item?: Occurrence): Surroundings {
  if (property === 'itemCaption' && item) return { scopes: item.innerScopes, own: item.path };
  return { scopes: field.scopes, own: field.path };
}

/** The place that an expression's result is written to, if it is. `key` is the last of its address. */
function targetOf({ field, property }: Owner, key: Key): Path | undefined {
  if (property === 'fillOnPick') return [...field.scopes[0]!, ...toKeys(String(key))];
  const isOwnValue =
    ['compute', 'dynamic.default'].includes(property) || (property === 'derive' && key === 'value');
  return isOwnValue ? field.path : undefined;
}

function chainReference(owner: Owner, { address, value }: Written, chain: Chain): Reference {
  const { bases, links, level, start, headEnd } = chain;
  return {
    ...owner,
    id: JSON.stringify([address, start, links[0]?.start]),
    bases,
    steps: links.map(({ key }) => key),
    level,
    respell: (first, end, keys) =>
      replaceSpan(
        address,
        links[first]!.start,
        links[end - 1]!.end,
        respellLinks(value as string, links[first]!, keys),
      ),
    reroot: (count, newLevel, keys) =>
      replaceSpan(address, start, links[count - 1]?.end ?? headEnd, writeReference(newLevel, keys)),
  };
}

export class References {
  readonly all: Reference[] = [];
  readonly expressions: ReadExpression[] = [];

  constructor(fields: readonly Occurrence[]) {
    const items = itemsByCollection(fields);
    for (const field of fields) {
      this.#readPaths(field);
      this.#readKeys(field);
      for (const [property, written] of expressionsOf(field))
        this.#readExpression({ field, property }, written, surroundingsOf(field, property, items.get(field)));
    }
  }

  #readExpression(owner: Owner, written: Written, surroundings: Surroundings): void {
    const { value } = written;
    if (typeof value === 'function') this.expressions.push({ ...owner, ...written, reader: undefined });
    if (typeof value !== 'string') return;
    const syntax = unlessFaulty(() => parseExpression(value));
    const reader = syntax && new ExpressionReader(surroundings);
    reader?.read(syntax!, !isTested(owner.property));
    const target = targetOf(owner, written.address.at(-1)!);
    if (target) reader?.readResults(syntax!, target);
    this.expressions.push({ ...owner, ...written, reader });
    for (const chain of reader?.chains ?? [])
      this.all.push({ ...chainReference(owner, written, chain), scopes: surroundings.scopes });
  }

  #readPaths(field: Occurrence): void {
    if (field.model) {
      const model = writtenIn(field.layers, 'model')!;
      this.#addSteps({ field, property: 'model' }, model, field.holder, field.model);
    }
    for (const target of partsOf(sharedIn(field, 'copyTo'))) {
      const steps = unlessFaulty(() => readModel(target.value));
      if (steps) this.#addSteps({ field, property: 'copyTo' }, target, [], steps);
    }
    const uniqueBy = sharedIn(field, 'uniqueBy');
    const listed = partsOf(uniqueBy);
    for (const key of uniqueBy && !listed.length ? [uniqueBy] : listed) {
      if (typeof key.value === 'string')
        this.#addSteps({ field, property: 'uniqueBy' }, key, [...field.path, EACH], toKeys(key.value.trim()));
    }
    const fills = sharedIn(field, 'fillOnPick');
    for (const { address } of partsOf(fills)) {
      const name = String(address.at(-1));
      const steps = toKeys(name);
      const respell: Reference['respell'] = (first, end, keys) =>
        renameKey(fills!.address, name, writePath(steps.toSpliced(first, end - first, ...keys)));
      const id = JSON.stringify(address);
      this.all.push({
        field,
        property: 'fillOnPick',
        id,
        bases: [field.scopes[0]!],
        scopes: field.scopes,
        steps,
        level: 0,
        respell,
      });
    }
  }

  /** A path, and each path in its brackets, as in `prices[currency]`. `trail` leads to the one that is meant. */
  #addSteps(
    owner: Owner,
    written: Written,
    base: Path,
    whole: readonly Step[],
    trail: readonly number[] = [],
  ): void {
    const steps = trail.reduce((outer, index) => outer[index] as readonly Step[], whole);
    const isKeyList = (stored: unknown): boolean => Array.isArray(decoded(stored));
    const respell: Reference['respell'] = (first, end, keys) => ({
      address: written.address,
      text: writePath(keys),
      order: trail.length,
      change(stored) {
        const current = owner.property === 'uniqueBy' ? steps : readModel(stored);
        const changed = spliceAt(current, trail, first, end, keys);
        return isKeyList(stored) ? encodedLike(stored, changed) : writePath(changed);
      },
    });
    const declares = owner.property === 'model' && !trail.length;
    const id = JSON.stringify([written.address, trail]);
    this.all.push({ ...owner, id, bases: [base], steps: toPath(steps), declares, respell });
    steps.forEach((step, index) => {
      if (typeof step === 'object') this.#addSteps(owner, written, base, whole, [...trail, index]);
    });
  }

  /** The properties that name single keys of the field's own value. */
  #readKeys(field: Occurrence): void {
    const add = (property: string, address: Address, key: unknown, edit: (name: string) => Edit): void => {
      if (typeof key !== 'string') return;
      const respell: Reference['respell'] = (_first, _end, keys) =>
        keys.length === 1 ? edit(String(keys[0])) : undefined;
      this.all.push({
        field,
        property,
        id: JSON.stringify(address),
        bases: [field.path],
        steps: [key],
        respell,
      });
    };
    const discriminator = writtenIn(field.layers, 'discriminator');
    if (discriminator)
      add('discriminator', discriminator.address, discriminator.value, (name) =>
        replaceValue(discriminator.address, name),
      );
    for (const { address, value } of partsOf(writtenIn(field.layers, 'omitKeys')))
      add('omitKeys', address, value, (name) => replaceValue(address, name));
    const subkey = writtenIn(field.layers, 'subkey');
    const match = decoded(subkey?.value);
    for (const key of isRecord(match) ? Object.keys(match) : [])
      add('subkey', [...subkey!.address, key], key, (name) => renameKey(subkey!.address, key, name));
  }
}

function spliceAt(
  steps: readonly Step[],
  trail: readonly number[],
  first: number,
  end: number,
  keys: readonly Key[],
): Step[] {
  const [index, ...rest] = trail;
  if (index === undefined) return steps.toSpliced(first, end - first, ...keys);
  return steps.with(index, spliceAt(steps[index] as Step[], rest, first, end, keys));
}
