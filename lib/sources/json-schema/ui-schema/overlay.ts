import { equal } from '../../../core/data/compare.js';
import type { FieldConfig } from '../../../core/index.js';
import { pathTo } from '../../field-path.js';
import { withSoleBranch } from '../fields/annotations.js';
import { definedOnly } from '../schema.js';
import { splitOpenTuple } from './open-tuples.js';
import { startingLength } from './options/defaults.js';
import { withOptions } from './options/index.js';
import { aList, inOrder } from './options/order.js';
import { isMap } from './options/value-types.js';
import { keyOf, type Site } from './site.js';
import { openTupleOf, schemaOf, withoutTraces } from './tracing-builder.js';
import type { TypeCopies } from './type-copies.js';

/** Which of the schema's alternatives a shape stands for. With a discriminator, one may have several shapes. */
function alternativeOf(variant: FieldConfig, index: number, { schema }: Site): number {
  const { discriminator, fields } = variant;
  if (discriminator === undefined) return index;
  const isTag = (value: unknown): boolean => equal(value, fields![index]!.tag);
  return (schema.alternatives ?? []).findIndex((one) =>
    schema.of(one).property(discriminator).values?.some(isTag),
  );
}

/** Lays a uiSchema over the schema's own fields, which it leaves as they are. */
export class Overlay {
  constructor(private readonly types: TypeCopies) {}

  /** The rows for one value: its field, or two for a tuple with further items. */
  rows(plain: FieldConfig, outer: Site): FieldConfig[] {
    const { field, site } = this.#enter(plain, outer);
    const openTuple = openTupleOf(field);
    if (!openTuple) return [this.#convert(field, site, plain.type)];

    const { tuple, list } = splitOpenTuple(field, openTuple);
    const fixed = this.#convert(tuple, site, plain.type);
    if (fixed.hidden) return [fixed];
    const siteOfList: Site = { ...site, role: 'part', ui: site.ui.shared };
    return [fixed, this.#convert({ ...list, readOnly: fixed.readOnly }, siteOfList, plain.type)];
  }

  #field(plain: FieldConfig, outer: Site): FieldConfig {
    const { field, site } = this.#enter(plain, outer);
    return this.#convert(field, site, plain.type);
  }

  #enter(plain: FieldConfig, outer: Site): { field: FieldConfig; site: Site } {
    const written = schemaOf(plain);
    const ui = outer.ui.withDefinitions(written ? withSoleBranch(written).all('$ref') : []);
    ui.layOver(outer.path);
    const field = this.#withListedItem(this.types.spellOut(plain));
    const schema = written ? withSoleBranch(written) : outer.schema;
    return { field, site: { ...outer, schema, ui } };
  }

  /** Check boxes need the options of a list's items, also where a named type has them. */
  #withListedItem(field: FieldConfig): FieldConfig {
    const item = field.item && this.types.spellOut(field.item);
    return item?.options ? { ...field, item: { ...item, ...field.item, type: item.type } } : field;
  }

  #convert(plain: FieldConfig, site: Site, plainType: string | undefined): FieldConfig {
    if (plain.fault) return withoutTraces(plain);
    const field = definedOnly(withOptions(withoutTraces(plain), site));
    const { type, fields, item, ...use } = field;
    if (!fields && !item) return field;

    const inside: Site = {
      ...site,
      isLocked: site.isLocked || !!field.readOnly,
      roomForItems: Math.floor(site.roomForItems / (startingLength(field, site) || 1)),
    };
    if (!this.types.has(plainType)) return { ...field, ...this.#contents(field, inside) };
    // A type that holds itself would fill its lists for ever.
    const insideType = {
      ...inside,
      roomForItems: this.types.holdsItself(plainType!) ? 0 : inside.roomForItems,
    };
    const build = (): FieldConfig => this.#contents(field, insideType);
    return { ...use, type: this.types.nameFor(plainType!, field, insideType, build) };
  }

  #contents(field: FieldConfig, site: Site): FieldConfig {
    const { type, fields = [], item } = field;
    if (item) return this.#collection(field, item, site);
    if (type === 'variant')
      return { type, fields: fields.map((_, index) => this.#shape(field, index, site)) };
    if (type !== 'tuple') return { type, fields: this.#properties(fields, site) };
    const positions = fields.map((position, index) =>
      this.#field(position, {
        ...site,
        role: 'item',
        path: `${site.path}[${index}]`,
        ui: site.ui.position(index),
      }),
    );
    return { type, fields: positions };
  }

  #collection(field: FieldConfig, plain: FieldConfig, site: Site): FieldConfig {
    const { ui } = site;
    const path = `${site.path}[]`;
    if (isMap(field)) {
      const entry = this.#field(plain, {
        ...site,
        role: 'entry',
        path,
        ui: ui.child('additionalProperties'),
      });
      return { type: `map<${entry.type ?? 'string'}>`, item: entry };
    }
    const uiOfItems = ui.child(site.role === 'part' ? 'additionalItems' : 'items');
    // The item of an `array<any>` may have no type of its own.
    const item = this.#field({ type: 'any', ...plain }, { ...site, role: 'item', path, ui: uiOfItems });
    return { type: `array<${item.type}>`, item };
  }

  #shape(variant: FieldConfig, index: number, site: Site): FieldConfig {
    const at = alternativeOf(variant, index, site);
    const alternative = site.schema.alternatives?.[at];
    const refs = site.schema.of(alternative).all('$ref');
    const ui = site.ui.alternative(at).withDefinitions(refs);
    const schema = alternative === undefined ? site.schema : site.schema.of(alternative);
    if (variant.discriminator !== undefined) acceptPicker(variant.discriminator, { ...site, ui });
    return this.#field(variant.fields![index]!, { ...site, role: 'shape', schema, ui });
  }

  #properties(fields: readonly FieldConfig[], site: Site): FieldConfig[] {
    const order = site.ui.take('order', aList)?.map(String) ?? [];
    return inOrder(fields, order, keyOf).flatMap((field): FieldConfig[] => {
      const key = keyOf(field);
      if (key === undefined) return [this.#field(field, { ...site, role: 'part', ui: site.ui.shared })];
      return this.rows(field, {
        ...site,
        role: 'property',
        path: pathTo(site.path, key),
        ui: site.ui.child(key),
      });
    });
  }
}

/** A discriminator has no row: the variant's picker edits it. */
function acceptPicker(key: string, { ui, path }: Site): void {
  const uiOfKey = ui.child(key);
  uiOfKey.layOver(pathTo(path, key));
  for (const name of uiOfKey.names) {
    const isMet = name === 'widget' && /^(hidden|select)$/.test(String(uiOfKey.peek(name)));
    if (isMet) uiOfKey.accept(name);
    else
      uiOfKey.refuse(name, 'The picker of the alternatives edits this key. Give their variant a "template".');
  }
}
