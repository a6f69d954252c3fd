import { isRecord, keysOf, own } from '../../core/data/access.js';
import { fingerprint } from '../../core/data/compare.js';
import { asText } from '../../core/definition/options.js';
import type { FieldConfig } from '../../core/index.js';
import type { Builder } from './builder.js';
import { conditionalsOf, type Conditional, type Test } from './conditions.js';
import type { Merged } from './merged.js';
import { entriesOf, listOf } from './schema.js';

export const modelOf = (key: string): string | string[] => (/^[\w$-]+$/.test(key) ? key : [key]);

/** The field for one property, without its `model`. */
export function propertyField(
  builder: Builder,
  schema: Merged,
  required: boolean,
  inline = false,
): FieldConfig {
  const field = builder.field(schema, inline);
  const type = String(field.type);
  if (required) {
    field.required = 'present';
    // A new record should not need a click to say what can only be one thing, "no" or "none".
    if (schema.options?.length === 1) field.default ??= schema.options[0]!.value;
    const empty = own({ boolean: false, array: [], object: {} }, schema.types.join());
    if (empty !== undefined && !schema.alternatives) field.default ??= empty;
  } else if (
    !field.nullable &&
    (field.minLength || field.minItems || schema.text('pattern') || schema.text('format'))
  ) {
    // Its empty value would be refused, so clearing it has to take the key away.
    field.emptyAs = 'absent';
  }
  // Named types that hold named types would otherwise all unfold at once.
  if (!required && builder.inNamedType && /^\w*_\d+$/.test(type) && !schema.types.includes('array'))
    field.onRequest = true;
  return field;
}

/** Whether a conditional schema asks for another control than the property has anyway. */
const reshapes = (schema: Merged): boolean =>
  !!(schema.options ?? schema.alternatives) ||
  ['type', 'properties', 'items'].some((keyword) => schema.all(keyword).length);

/** One field for the property, and one more for each condition under which it has another shape. At most one shows. */
function propertyFields(
  builder: Builder,
  object: Merged,
  key: string,
  conditionals: Conditional[],
): FieldConfig[] {
  const base = object.propertySchemas(key);
  const cases = conditionals.filter(({ schema }) => {
    const own = object.of(...schema.propertySchemas(key));
    return own.sources.length && !own.forbidden && (!base.length || reshapes(own));
  });
  const demands = conditionals.filter(({ schema }) => schema.requires(key)).map(({ test }) => test);
  const requiredWhen: Test = (data) => demands.some((test) => test(data));
  const build = (sources: unknown[]): FieldConfig => ({
    model: modelOf(key),
    ...propertyField(builder, object.of(...sources), object.requires(key)),
    ...(demands.length > 0 && { requiredWhen }),
  });
  if (!cases.length) return [build(base)];

  const shown = (data: Parameters<Test>[0]): number => {
    const index = cases.findIndex(({ test }) => test(data));
    if (index >= 0 || base.length) return index;
    // A value that is there stays in view, so that it can be mended.
    return own(data, key) !== undefined || object.requires(key) || requiredWhen(data) ? 0 : NaN;
  };
  const fields = cases.map(({ schema }, index): FieldConfig => {
    const field = build([...schema.propertySchemas(key), ...base]);
    // In `create` mode the default of a case that does not hold would be written too.
    return {
      ...field,
      default: object.of(...base).first('default'),
      visibleWhen: (data) => shown(data) === index,
    };
  });
  return base.length ? [{ ...build(base), visibleWhen: (data) => shown(data) < 0 }, ...fields] : fields;
}

/** The keys that the schema does not name: a map for each pattern, and one for the rest. */
function mapFields(builder: Builder, schema: Merged, omitKeys: string[], isTop: boolean): FieldConfig[] {
  const mapOf = (sources: unknown[], keyPattern?: string): FieldConfig => {
    const item = builder.field(schema.of(...sources));
    return {
      model: [],
      type: `map<${item.type ?? 'string'}>`,
      item,
      omitKeys,
      keyPattern,
      checkedBy: 'schema',
    };
  };
  const patterns = schema
    .all('patternProperties')
    .flatMap(entriesOf)
    .filter(([, part]) => part !== false);
  const maps = patterns.map(([pattern, part]) => ({
    ...mapOf([part], pattern),
    caption: schema.of(part).text('title'),
  }));
  const rest = [...schema.all('additionalProperties'), ...schema.all('unevaluatedProperties')];
  const unmatched = patterns.length
    ? `^(?![^]*?(?:${patterns.map(([pattern]) => pattern.replace(/\(\?<\w+>/g, '(')).join('|')}))`
    : undefined;
  const other = mapOf(rest.filter(isRecord), unmatched);
  if (!omitKeys.length && !maps.length) return [other];
  // At the top of a record, what the schema is silent on is usually the app's own, such as an id.
  if (!rest.length && isTop) return maps;
  other.caption = 'Other values';
  if (rest.length && !rest.includes(false)) return [...maps, other];
  // Keys that the schema does not invite get a place only while there are some, to be mended or removed.
  const isOther = new RegExp(unmatched ?? '', 'u');
  const visibleWhen: Test = (data) =>
    isRecord(data) && keysOf(data).some((key) => !omitKeys.includes(key) && isOther.test(key));
  return [...maps, { ...other, addCaption: false, visibleWhen }];
}

/** The property that has one value of its own in every branch. */
function discriminatorOf(branches: Merged[]): [key: string, tags: unknown[]] | undefined {
  for (const key of branches[0]!.propertyNames) {
    const lists = branches.map((branch) => branch.of(...branch.propertySchemas(key)).options ?? []);
    const tags = lists.map(([only]) => only?.value);
    const distinct = new Set(tags.map((tag) => fingerprint(tag))).size === tags.length;
    if (
      distinct &&
      lists.every((list) => list.length === 1 && list[0]!.value !== null && list[0]!.value !== '')
    )
      return [key, tags];
  }
  return undefined;
}

function namedFields(
  builder: Builder,
  schema: Merged,
  skipped: readonly string[],
): [FieldConfig[], string[]] {
  const conditionals = conditionalsOf(builder.documents, schema);
  const named = [schema, ...conditionals.map((one) => one.schema)].flatMap((one) => one.propertyNames);
  const required = [schema, ...conditionals.map((one) => one.schema)].flatMap((one) =>
    one.all('required').flatMap(listOf),
  );
  const keys = [...new Set([...named, ...required.map(asText)])].filter(
    (key) => !skipped.includes(key) && !schema.of(...schema.propertySchemas(key)).forbidden,
  );
  return [keys.flatMap((key) => propertyFields(builder, schema, key, conditionals)), keys];
}

/** The field for an object: its properties, then a variant for its alternatives, then maps for its other keys. */
export function objectField(builder: Builder, schema: Merged): FieldConfig {
  const { alternatives = [] } = schema;
  const branches = alternatives.map((alternative) => schema.of(alternative));
  const [discriminator, tags] = (branches.length > 1 && discriminatorOf(branches)) || [];
  const skipped = discriminator === undefined ? [] : [discriminator];
  const [fields, keys] = namedFields(builder, schema, skipped);
  const known = [...keys, ...skipped];

  const adds = (branch: Merged): boolean =>
    !!branch.alternatives || branch.propertyNames.some((key) => !keys.includes(key));
  if (discriminator !== undefined || branches.some(adds)) {
    const alone = !keys.length && discriminator === undefined;
    if (alone) return builder.variant(schema, alternatives, (branch) => builder.field(branch));
    const taken = [...known];
    const variant = builder.variant(schema, alternatives, ({ sources: [own] }) => {
      const [shapeFields, shapeKeys] = namedFields(builder, schema.of(own), taken);
      known.push(...shapeKeys);
      return { type: 'object', fields: shapeFields, checkedBy: 'schema' };
    });
    if (tags) {
      const shapes = variant.fields!.map((shape, index) => ({
        ...shape,
        tag: tags[index],
        caption: branches[index]!.text('title') ?? asText(tags[index]),
      }));
      Object.assign(variant, { discriminator, fields: shapes });
    }
    if (!keys.length) return variant;
    fields.push({ ...variant, caption: discriminator ?? 'Details', checkedBy: 'schema' });
  }

  const maps = mapFields(builder, schema, known, builder.isAtTop);
  if (fields.length || maps.length > 1) return { type: 'object', fields: [...fields, ...maps] };
  const { type = 'map<any>', item, keyPattern } = maps[0] ?? {};
  return { type, item, keyPattern };
}
