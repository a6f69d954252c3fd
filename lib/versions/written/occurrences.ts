// Finds each field of a definition at each place in the data that it edits.
import { isBlank, isRecord, own, type Bag } from '../../core/data/access.js';
import type { Step } from '../../core/data/paths.js';
import { isUnusedEntry } from '../../core/definition/loose-values.js';
import { readModel } from '../../core/definition/model.js';
import { parseType, type FieldType } from '../../core/definition/type-syntax.js';
import { LIMITS, pastLimit, unlessFaulty } from '../../core/faults.js';
import { KINDS } from '../../core/kinds/built-in.js';
import type { Shape } from '../../core/kinds/kind.js';
import { EACH, toPath, type Path } from '../paths.js';
import { decoded, headOf, propertyOf, type Address } from './access.js';

/** A value with its place in the definition. */
export interface Written<T = unknown> {
  address: Address;
  value: T;
}

/** The address of a type that the app has registered, which no edit of the definition can reach. */
export const REGISTERED = 'registered';

export interface Occurrence {
  readonly address: Address;
  readonly parent: Occurrence | undefined;
  /** An item is made by its collection. A part is a shape of a variant or a place in a tuple. */
  readonly role: 'field' | 'item' | 'part';
  /** Its own config, then those of its named types. */
  readonly layers: readonly Written[];
  /** The built-in type at the end of its named types, or else the caller's own. */
  readonly typeName: string;
  readonly shape: Shape;
  /** Its `model`, where it has one that can be read. */
  readonly model: readonly Step[] | undefined;
  /** The value that its `model` starts from. */
  readonly holder: Path;
  readonly path: Path;
  /** What a bare name, `$parent`, `$parent.$parent` and so on stand for in its expressions. */
  readonly scopes: readonly Path[];
  /** The same for the fields in it. */
  readonly innerScopes: readonly Path[];
  /** It is in a type that holds itself, so it stands for places without end. */
  readonly isRepeated: boolean;
}

export function writtenIn(layers: readonly Written[], name: string): Written | undefined {
  for (const layer of layers) {
    const value = propertyOf(layer.value, name);
    if (!isBlank(value)) return { address: [...layer.address, name], value };
  }
  return undefined;
}

/** The item of each collection among these fields. */
export function itemsByCollection(fields: readonly Occurrence[]): Map<Occurrence | undefined, Occurrence> {
  return new Map(fields.filter(({ role }) => role === 'item').map((item) => [item.parent, item]));
}

export const settingOf = ({ layers }: Occurrence, name: string): unknown => writtenIn(layers, name)?.value;

interface Placement {
  parent: Occurrence | undefined;
  role: Occurrence['role'];
  /** The key that its collection gives it. */
  key?: Path;
  type?: FieldType | undefined;
  /** The named types that it is inside. */
  within: readonly string[];
}

interface Resolved {
  layers: Written[];
  /** The named types that were followed. */
  names: string[];
  typeName: string;
  args: FieldType[];
}

class Walker {
  readonly found: Occurrence[] = [];

  constructor(
    private readonly types: ReadonlyMap<string, Written>,
    private readonly entersTypes: boolean,
  ) {}

  list(fields: Written | undefined, placement: (index: number) => Placement): void {
    const entries = decoded(fields?.value);
    if (!Array.isArray(entries)) return;
    entries.forEach((entry, index) => {
      if (!isUnusedEntry(entry))
        this.field([{ address: [...fields!.address, index], value: decoded(entry) }], placement(index));
    });
  }

  private field(own: readonly Written[], placement: Placement): void {
    const { parent, role } = placement;
    const { layers, names, typeName, args } = this.resolve(own, placement.type);
    const written = role === 'field' ? writtenIn(own, 'model') : undefined;
    const model = written && unlessFaulty(() => readModel(written.value));
    const hasSubkey = !!writtenIn(layers, 'subkey');
    const holder = parent?.path ?? [];
    const path = [...holder, ...(placement.key ?? toPath(model ?? [])), ...(hasSubkey ? [EACH] : [])];
    const shape = hasSubkey ? 'object' : shapeOf(typeName, args, layers);
    const scopes = parent?.innerScopes ?? [[]];
    const isScope = path.length > holder.length && (shape === 'object' || shape === 'variant');
    const repeats = Math.max(
      0,
      ...names.map((name) => placement.within.filter((outer) => outer === name).length),
    );
    const occurrence: Occurrence = {
      address: own[0]!.address,
      parent,
      role,
      layers,
      typeName,
      shape,
      model,
      holder,
      path,
      scopes,
      innerScopes: isScope ? [path, ...scopes] : scopes,
      isRepeated: repeats > 0 || !!parent?.isRepeated,
    };
    this.found.push(occurrence);
    if (this.found.length > LIMITS.fields * 2) throw pastLimit('The definition', LIMITS.fields, 'fields');
    if (occurrence.address.length > LIMITS.nesting * 3)
      throw pastLimit('The definition', LIMITS.nesting, 'levels');
    const isInType = occurrence.address[0] !== 'fields';
    if (repeats < 2 && (this.entersTypes || !isInType))
      this.contents(occurrence, args, [...placement.within, ...names]);
  }

  private contents(parent: Occurrence, args: readonly FieldType[], within: readonly string[]): void {
    const { layers, shape, address } = parent;
    const fields = writtenIn(layers, 'fields');
    if (shape === 'object') return this.list(fields, () => ({ parent, role: 'field', within }));
    if (shape === 'variant') return this.list(fields, () => ({ parent, role: 'part', within }));
    if (shape === 'tuple' && fields)
      return this.list(fields, (index) => ({
        parent,
        role: 'part',
        key: [index],
        type: args[index],
        within,
      }));
    if (shape === 'leaf' || shape === 'none') return;
    const item = writtenIn(layers, 'item') ?? { address: [...address, 'item'], value: {} };
    const own = [{ ...item, value: decoded(item.value) }];
    if (fields) own.push({ address: fields.address.slice(0, -1), value: { fields: fields.value } });
    if (shape !== 'tuple')
      return this.field(own, { parent, role: 'item', key: [EACH], type: args[0], within });
    args.forEach((type, index) => this.field(own, { parent, role: 'item', key: [index], type, within }));
  }

  /** Follows named types to the end. */
  private resolve(own: readonly Written[], given: FieldType | undefined): Resolved {
    const layers = [...own];
    const names: string[] = [];
    const typeIn = (some: readonly Written[]): FieldType | undefined =>
      unlessFaulty(() => parseType(String(writtenIn(some, 'type')!.value).trim()));
    const plain = (): FieldType => ({ name: writtenIn(layers, 'fields') ? 'object' : 'string', args: [] });
    let type = typeIn(own) ?? given ?? plain();
    // With a `subkey`, the field is one item of the list that its type may name.
    if (writtenIn(own, 'subkey') && type.args[0]) type = type.args[0];
    let { args } = type;
    for (;;) {
      const name = this.nameOf(type.name);
      if (name === undefined || names.includes(name)) break;
      const named = this.types.get(name)!;
      names.push(name);
      layers.push(named);
      type = typeIn([named]) ?? (KINDS.has(name) ? type : plain());
      if (!args.length) ({ args } = type);
    }
    const typeName = KINDS.has(type.name.toLowerCase()) ? type.name.toLowerCase() : type.name;
    return { layers, names, typeName, args };
  }

  private nameOf(type: string): string | undefined {
    if (this.types.has(type)) return type;
    return KINDS.has(type)
      ? undefined
      : [...this.types.keys()].find((name) => name.toLowerCase() === type.toLowerCase());
  }
}

function shapeOf(typeName: string, args: readonly FieldType[], layers: readonly Written[]): Shape {
  const kind = KINDS.get(typeName);
  if (kind && !kind.isFile) return kind.shape;
  if (args.length) return args.length > 1 ? 'tuple' : 'collection';
  return writtenIn(layers, 'fields') ? 'object' : 'leaf';
}

/** The definition, then each that it extends and holds. */
export function lineageOf(definition: unknown): Written<Bag>[] {
  const lineage = [{ address: [] as Address, value: headOf(definition) }];
  for (const { address, value } of lineage) {
    const base = decoded(propertyOf(value, 'extends'));
    if (isRecord(base) && lineage.length < LIMITS.nesting)
      lineage.push({ address: [...address, 'extends'], value: base });
  }
  return lineage;
}

export function namedTypesOf(definition: unknown, registered: Bag = {}): Map<string, Written> {
  const types = new Map<string, Written>();
  const add = (address: Address, table: unknown): void => {
    for (const name of isRecord(table) ? Object.keys(table) : [])
      if (!types.has(name))
        types.set(name, { address: [...address, name], value: decoded(own(table, name)) });
  };
  for (const { address, value } of lineageOf(definition))
    add([...address, 'types'], decoded(propertyOf(value, 'types')));
  add([REGISTERED], registered);
  return types;
}

/**
 * In the order of the form. A field of a named type occurs once for each use of that, and types that hold each
 * other may pass the limit. Without `entersTypes`, only the outermost fields of a type are found.
 */
export function occurrencesIn(definition: unknown, registeredTypes?: Bag, entersTypes = true): Occurrence[] {
  const walker = new Walker(namedTypesOf(definition, registeredTypes), entersTypes);
  for (const head of lineageOf(definition))
    walker.list(writtenIn([head], 'fields'), () => ({ parent: undefined, role: 'field', within: [] }));
  return walker.found;
}
