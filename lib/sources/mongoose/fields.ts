import { isRecord, own, type Bag } from '../../core/data/access.js';
import type { FieldConfig } from '../../core/index.js';
import { annotate, controlAnnotations, siblingExpression } from './annotations.js';
import { mongooseRules } from './rules.js';
import type { Schema, SchemaType } from './schema.js';
import { addTo } from '../../core/data/grouping.js';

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

/** The paths that forms-angular names a record or an item by. */
export function listedPaths(schema: Schema): string[] {
  return Object.keys(schema.paths).filter((name) => schema.paths[name]!.options.list);
}

/** Turns the paths of a schema, and of the schemas in it, into fields. */
export class FieldMaker {
  readonly types: Record<string, FieldConfig> = {};
  /** The sub-schemas that are being read, and the type names of those that turned out to hold themselves. */
  private readonly open = new Set<Schema>();
  private readonly names = new Map<Schema, string>();

  /** The fields of a schema's paths, by path. Mongoose's own bookkeeping is left out, and stays in the data. */
  paths(schema: Schema): Map<string, FieldConfig[]> {
    const isOwn = ([name, path]: [string, SchemaType]): boolean =>
      !name.includes('$*') &&
      name !== (schema.options?.versionKey ?? '__v') &&
      !(name === '_id' && path.options.auto);
    return new Map(
      Object.entries(schema.paths)
        .filter(isOwn)
        .map(([name, path]) => [name, this.fieldsFor(name, path)]),
    );
  }

  /** Gathers nested paths under their parent, and fields that name a `tab` or `pane` in tabs. */
  arrange(fields: readonly FieldConfig[]): FieldConfig[] {
    const tabs = new Map<unknown, FieldConfig[]>();
    for (const field of fields) addTo(tabs, field.tab, field);
    const pages = [...tabs]
      .filter(([tab]) => tab !== undefined)
      .map(([tab, members]) => ({ caption: String(tab), fields: this.nest(members) }));
    return [
      ...this.nest(tabs.get(undefined) ?? []),
      ...(pages.length ? [{ type: 'tabs', fields: pages }] : []),
    ];
  }

  /** To Mongoose a nested path is not optional as a whole, so a required field in it makes its parent required. */
  private nest(fields: readonly FieldConfig[]): FieldConfig[] {
    const groups = new Map<unknown, FieldConfig[]>();
    for (const field of fields) {
      const key = (field.model?.length ?? 0) > 1 && Array.isArray(field.model) ? field.model[0] : field;
      addTo(groups, key, field);
    }
    return [...groups].map(([key, members]) => {
      if (typeof key !== 'string') return members[0]!;
      const inner = this.nest(members.map((field) => ({ ...field, model: field.model!.slice(1) })));
      const required = members.some((field) => field.required) || undefined;
      return { model: [key], type: 'object', required, fields: inner };
    });
  }

  private fieldsFor(name: string, path: SchemaType): FieldConfig[] {
    const model = name.includes('.') ? name.split('.') : [name];
    const field: FieldConfig = { ...this.field(path), model };
    const subkeys = [own(path.options.form, 'subkey') ?? path.options.subkey]
      .flat()
      .filter(isRecord)
      .filter(({ keyList }) => isRecord(keyList));
    if (!subkeys.length || !field.item) return [field];
    return subkeys.map(({ keyList, title }) => ({
      ...field.item,
      model,
      tab: field.tab,
      caption: String(title ?? Object.values(keyList as Bag).join(' ')),
      subkey: keyList as Bag,
      fields: field.item!.fields?.filter((part) => own(keyList, String(part.model?.[0])) === undefined),
    }));
  }

  private field(path: SchemaType): FieldConfig {
    const { options, instance, schema } = path;
    const rules = mongooseRules(path);
    const element = path.embeddedSchemaType ?? path.$embeddedSchemaType ?? path.$__schemaType ?? path.caster;
    if (instance !== 'Array' && instance !== 'Map') {
      const base = schema ? this.object(schema) : (own<FieldConfig>(SCALARS, instance) ?? { type: 'json' });
      // In `create` mode a default would create the sub-document, and the form would then demand the rest of it.
      const parts = base.fields ?? [];
      if (
        !rules.required &&
        parts.some((part) => part.required) &&
        parts.some((part) => part.default !== undefined)
      )
        rules.onRequest = true;
      return annotate(this.withReference({ ...base, ...rules }, options), options);
    }
    const [ofItem, ofWhole] = schema ? [{}, options] : controlAnnotations(options);
    const plain = element ? this.withReference(this.field(element), options) : { type: 'json' };
    const item = schema ? this.object(schema) : annotate(plain, ofItem);
    const names = schema ? listedPaths(schema) : [];
    const itemCaption = names.length ? names.map(siblingExpression).join(" + ' ' + ") : undefined;
    const isTicked =
      instance === 'Array' && item.type === 'choice' && item.options && item.limitToOptions !== false;
    const base = isTicked
      ? { type: 'choices', options: item.options }
      : { type: `${instance.toLowerCase()}<${item.type}>`, item, itemCaption };
    // An `enum` on the array itself is about its items, and Mongoose has copied it there.
    return annotate({ ...rules, options: undefined, ...base }, ofWhole);
  }

  private withReference(field: FieldConfig, { ref }: Bag): FieldConfig {
    const source = typeof ref === 'string' ? ref : (ref as { modelName?: string } | undefined)?.modelName;
    return source ? { ...field, type: 'lookup', optionsFrom: { source } } : field;
  }

  private object(schema: Schema): FieldConfig {
    if (this.open.has(schema) && !this.names.has(schema))
      this.names.set(schema, `Schema${this.names.size + 1}`);
    if (this.names.has(schema)) return { type: this.names.get(schema) };
    this.open.add(schema);
    const object = { type: 'object', fields: this.arrange([...this.paths(schema).values()].flat()) };
    this.open.delete(schema);
    const name = this.names.get(schema);
    if (name) this.types[name] = object;
    return name ? { type: name } : object;
  }
}
