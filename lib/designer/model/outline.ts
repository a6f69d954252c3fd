import { isRecord } from '../../core/data/access.js';
import { toFlag } from '../../core/definition/loose-values.js';
import { captionFrom } from '../../core/definition/model.js';
import { asText } from '../../core/definition/options.js';
import { unlessFaulty, type Fault } from '../../core/faults.js';
import { commonLength, isUnder, startsWith, writePath, type Path } from '../../versions/paths.js';
import { References } from '../../versions/references/references.js';
import { decoded, headOf, propertyOf, type Address } from '../../versions/written/access.js';
import {
  itemsByCollection,
  occurrencesIn,
  settingOf,
  writtenIn,
  type Occurrence,
} from '../../versions/written/occurrences.js';
import type { Page } from '../page.js';
import { addressOf, faultsOf } from './faults.js';

/** A list of fields that others can be put into. */
export interface Container {
  address: Address;
  /** Its entries are the shapes of a variant or the places of a tuple, which have no `model`. */
  holdsParts: boolean;
  /** The value that the models in it start from. */
  holder: Path;
  scopes: readonly Path[];
}

/** The form itself, or one of the fields that are written in it. */
export interface Item {
  readonly address: Address;
  /** Missing for the form. */
  readonly field?: Occurrence;
  readonly parent?: Item;
  readonly depth: number;
  readonly container: Container | undefined;
  readonly children: Item[];
  fault?: Fault;
}

const keyOf = (address: Address): string => address.join();

function containerOf(field: Occurrence | undefined): Container | undefined {
  if (!field || !['object', 'variant', 'tuple'].includes(field.shape)) return undefined;
  const address =
    writtenIn(field.layers, 'fields')?.address ?? (field.role !== 'item' && [...field.address, 'fields']);
  // The fields of a named type are not this field's to change.
  if (!address || address[0] !== 'fields' || field.address[0] !== 'fields') return undefined;
  if (field.shape === 'tuple' && !settingOf(field, 'fields')) return undefined;
  return { address, holdsParts: field.shape !== 'object', holder: field.path, scopes: field.innerScopes };
}

/** The last name in a field's `model`. */
function nameOf({ model }: Occurrence): string | undefined {
  return model?.findLast((step) => typeof step === 'string');
}

/** The expression that a field's `dynamic` has for a property. */
export function dynamicOf(field: Occurrence, name: string): unknown {
  return propertyOf(decoded(settingOf(field, 'dynamic')), name);
}

/** Whether its `required` is on, in any of the ways that it can be. */
export function isRequired(field: Occurrence): boolean {
  return toFlag(settingOf(field, 'required') ?? false) !== false;
}

export function captionOf(field: Occurrence): string {
  const written = settingOf(field, 'caption');
  const name = nameOf(field);
  if (written && typeof written !== 'object') return asText(written);
  return name ? captionFrom(name) : asText(settingOf(field, 'tag') ?? settingOf(field, 'description') ?? '');
}

/** What can be told of one version of a definition. */
export class Outline {
  readonly root: Item;
  /** The form first, then its fields in order. */
  readonly items: Item[];
  /** With those of named types, and the items of collections. */
  readonly fields: readonly Occurrence[];
  /** Its named types hold each other in too many ways to follow, so not all references are known. */
  readonly isPartial: boolean;
  readonly #byAddress = new Map<string, Item>();
  #references: References | undefined;

  constructor(
    readonly definition: unknown,
    page: Page,
  ) {
    const written = decoded(propertyOf(headOf(definition), 'fields') ?? []);
    const container = Array.isArray(written)
      ? { address: ['fields'], holdsParts: false, holder: [], scopes: [[]] }
      : undefined;
    this.root = { address: [], depth: 0, container, children: [] };
    this.items = [this.root];
    const { types } = page.registered.settings;
    const all = unlessFaulty(() => occurrencesIn(definition, types));
    this.isPartial = !all;
    this.fields = all ?? unlessFaulty(() => occurrencesIn(definition, types, false)) ?? [];
    this.#addItems();
    for (const fault of faultsOf(definition, page)) this.nearest(addressOf(fault)).fault ??= fault;
  }

  get references(): References {
    this.#references ??= new References(this.fields);
    return this.#references;
  }

  /** The item at an address, or else the nearest one around it. */
  nearest(address: Address): Item {
    return address.length
      ? (this.#byAddress.get(keyOf(address)) ?? this.nearest(address.slice(0, -1)))
      : this.root;
  }

  /** The item that edits a place in the data, or else the nearest one around it. */
  editing(keys: Path): Item | undefined {
    const around = this.items.filter(({ field }) => field?.model?.length && isUnder(keys, field.path));
    return around.toSorted((a, b) => b.field!.path.length - a.field!.path.length)[0];
  }

  /** The item of a collection. */
  itemOf(field: Occurrence): Occurrence | undefined {
    return this.fields.find(({ parent, role }) => parent === field && role === 'item');
  }

  /** A field and all that is in it. */
  within(outer: Occurrence): Occurrence[] {
    const inside = new Set([outer]);
    for (const field of this.fields) if (field.parent && inside.has(field.parent)) inside.add(field);
    return [...inside];
  }

  /** The fields that give keys to the object that a field is in: itself, or those in it if it only groups. */
  keyedIn(outer: Occurrence): Occurrence[] {
    return this.within(outer).filter(
      ({ model, holder }) => model?.length && holder.length === outer.holder.length,
    );
  }

  #addItems(): void {
    const items = itemsByCollection(this.fields);
    for (const field of this.fields) {
      const { address, role } = field;
      if (role === 'item' || address[0] !== 'fields' || this.#byAddress.has(keyOf(address))) continue;
      const parent = this.nearest(address);
      let inner = field;
      while (items.has(inner)) inner = items.get(inner)!;
      const item: Item = {
        address,
        field,
        parent,
        depth: parent.depth + 1,
        container: containerOf(inner),
        children: [],
      };
      parent.children.push(item);
      this.items.push(item);
      this.#byAddress.set(keyOf(address), item);
    }
  }
}

export const writtenConfigOf = ({ field }: Item): Record<string, unknown> => {
  const written = field?.layers[0]!.value;
  return isRecord(written) ? written : {};
};

export const modelText = ({ model }: Occurrence): string => (model ? writePath(model) : '');

export const isInside = (inner: Item, outer: Item): boolean => startsWith(inner.address, outer.address);

/** Where an address is after an entry of a list has been taken out. */
export function afterRemoval(address: Address, removed: Address): Address {
  const last = removed.length - 1;
  const isLater = commonLength(address, removed) === last && Number(address[last]) > Number(removed[last]);
  return isLater ? address.with(last, Number(address[last]) - 1) : address;
}
