import { isRecord, own, type Bag } from '../../core/data/access.js';
import type { FieldConfig } from '../../core/index.js';
import { annotate, formOf, splitAnnotations } from './annotations.js';
import { arrange, type FieldsByPath } from './arrangement.js';
import { withDiscriminators } from './discriminators.js';
import { linksOf } from './links.js';
import { Place, siblingExpression } from './place.js';
import { mongooseRules } from './rules.js';
import { elementOf, listedPaths, type Schema, type SchemaType } from './schema.js';

const OBJECT_ID: FieldConfig = { type: 'string', pattern: '^[0-9a-fA-F]{24}$', emptyAs: 'absent' };

const SCALARS: Record<string, FieldConfig> = {
  String: { type: 'string' },
  Number: { type: 'number' },
  Double: { type: 'number' },
  Int32: { type: 'integer', min: -(2 ** 31), max: 2 ** 31 - 1 },
  BigInt: { type: 'bigint' },
  Boolean: { type: 'boolean' },
  Date: { type: 'datetime', offset: true },
  Decimal128: { type: 'decimal' },
  Buffer: { type: 'binary' },
  ObjectId: OBJECT_ID,
  ObjectID: OBJECT_ID,
  UUID: {
    type: 'string',
    pattern: '^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$',
    emptyAs: 'absent',
  },
};

function withReference(field: FieldConfig, { ref }: Bag): FieldConfig {
  const source = typeof ref === 'string' ? ref : (ref as { modelName?: string } | undefined)?.modelName;
  return source ? { ...field, type: 'lookup', optionsFrom: { source } } : field;
}

/** forms-angular's `subkey`: in place of a list, one field for each item that a `keyList` picks. */
function splitBySubkey(list: FieldConfig, options: Bag): FieldConfig[] {
  const { item, model, tab, visibleWhen } = list;
  const written = [formOf(options).subkey ?? options.subkey].flat();
  const subkeys = written.filter(isRecord).filter(({ keyList }) => isRecord(keyList));
  if (!subkeys.length || !item) return [list];
  return subkeys.map(({ keyList, title }) => ({
    ...item,
    model,
    tab,
    visibleWhen,
    caption: String(title ?? Object.values(keyList as Bag).join(' ')),
    subkey: keyList as Bag,
    fields: item.fields?.filter((part) => own(keyList, String(part.model?.[0])) === undefined),
  }));
}

/** Turns the paths of a schema, and of the schemas in it, into fields. */
export class FieldMaker {
  readonly types: Record<string, FieldConfig> = {};
  /** The sub-schemas that are being read, and the type names of those that turned out to hold themselves. */
  private readonly open = new Set<Schema>();
  private readonly names = new Map<Schema, string>();

  /** The fields of a schema's paths, and of those of its discriminators. */
  paths(schema: Schema, place = Place.top()): FieldsByPath {
    return withDiscriminators(schema, (one) => this.ownPaths(one, place));
  }

  /** Mongoose's own bookkeeping is left out, and stays in the data. */
  private ownPaths(schema: Schema, place: Place): FieldsByPath {
    const fields: FieldsByPath = new Map();
    for (const [name, path] of Object.entries(schema.paths)) {
      const isVersion = name === (schema.options?.versionKey ?? '__v');
      const isAutomaticId = name === '_id' && path.options.auto;
      if (!name.includes('$*') && !isVersion && !isAutomaticId)
        fields.set(name, this.fieldsFor(name, path, place));
    }
    return fields;
  }

  private fieldsFor(name: string, path: SchemaType, ofSchema: Place): FieldConfig[] {
    const model = name.split('.');
    const place = model.slice(0, -1).reduce((outer, key) => outer.inside(key), ofSchema);
    const field = this.field(path, place.inside(model.at(-1)!));
    // On an array of plain values, an annotation may stand beside the type of its items.
    const ofItems = path.schema ? {} : elementOf(path)?.options;
    const { links, mistakes } = linksOf({ ...ofItems, ...path.options }, place);
    const faults = mistakes.map((fault) => ({ caption: name, fault, tab: field.tab }));
    return [...splitBySubkey({ ...links, ...field, model }, path.options), ...faults];
  }

  /** `place` is that of the fields in it, if it has any. */
  private field(path: SchemaType, place: Place): FieldConfig {
    const { options, instance, schema } = path;
    if (instance === 'Array' || instance === 'Map') return this.collection(path, place.asItem());
    const base = schema
      ? this.object(schema, place)
      : (own<FieldConfig>(SCALARS, instance) ?? { type: 'json' });
    const parts = base.fields ?? [];
    const demandsParts = parts.some((part) => part.required);
    const field = { ...base, ...mongooseRules(path, demandsParts) };
    // In `create` mode a default would create the sub-document, and the form would then demand the rest of it.
    if (!field.required && demandsParts && parts.some((part) => part.default !== undefined))
      field.onRequest = true;
    return annotate(withReference(field, options), options);
  }

  private collection(path: SchemaType, ofItems: Place): FieldConfig {
    const { options, instance, schema } = path;
    const { ofItem, ofWhole } = schema ? { ofItem: {}, ofWhole: options } : splitAnnotations(options);
    const item = schema ? this.object(schema, ofItems) : annotate(this.element(path, ofItems), ofItem);
    const names = schema ? listedPaths(schema) : [];
    const itemCaption = names.length ? names.map(siblingExpression).join(" + ' ' + ") : undefined;
    const isTicked =
      instance === 'Array' && item.type === 'choice' && item.options && item.limitToOptions !== false;
    const base = isTicked
      ? { type: 'choices', options: item.options }
      : { type: `${instance.toLowerCase()}<${item.type}>`, item, itemCaption };
    // An `enum` on the array itself is about its items, and Mongoose has copied it there.
    return annotate({ ...mongooseRules(path), options: undefined, ...base }, ofWhole);
  }

  private element(collection: SchemaType, place: Place): FieldConfig {
    const element = elementOf(collection);
    return element ? withReference(this.field(element, place), collection.options) : { type: 'json' };
  }

  private object(schema: Schema, place: Place): FieldConfig {
    if (this.open.has(schema) && !this.names.has(schema))
      this.names.set(schema, `Schema${this.names.size + 1}`);
    if (this.names.has(schema)) return { type: this.names.get(schema) };
    this.open.add(schema);
    const object = { type: 'object', fields: arrange([...this.paths(schema, place).values()].flat()) };
    this.open.delete(schema);
    const name = this.names.get(schema);
    if (name) this.types[name] = object;
    return name ? { type: name } : object;
  }
}
