import type { FieldConfig } from '../../../core/index.js';
import type { Merged } from '../merged.js';
import { taggingOf } from '../tags.js';
import { dropTwinTitles } from './captions.js';
import type { Conditional } from './conditional.js';
import { conditionalsOf } from './conditions.js';
import type { FieldMaker } from './field-maker.js';
import { mapFields } from './maps.js';
import { propertyFields } from './properties.js';
import { taggedVariantField, variantField } from './variants.js';

interface NamedFields {
  fields: FieldConfig[];
  keys: string[];
}

/** The fields for the keys that an object's schema names, under any of its conditions. */
function namedFields(
  maker: FieldMaker,
  schema: Merged,
  skipped: readonly string[],
  inherited: readonly Conditional[] = [],
): NamedFields {
  const conditionals = [...conditionalsOf(schema), ...inherited];
  const schemas = [schema, ...conditionals.map((conditional) => conditional.schema)];
  const names = [
    ...schemas.flatMap((one) => one.propertyNames),
    ...schemas.flatMap((one) => one.requiredNames),
  ];
  const keys = [...new Set(names)].filter((key) => !skipped.includes(key) && !schema.property(key).forbidden);
  const fields = keys.flatMap((key) => propertyFields(maker, schema, key, conditionals));
  dropTwinTitles(fields);
  return { fields, keys };
}

/** The field for an object: its properties, then a variant for its alternatives, then maps for its other keys. */
export function objectField(
  maker: FieldMaker,
  schema: Merged,
  inherited: readonly Conditional[] = [],
): FieldConfig {
  const { alternatives = [] } = schema;
  const tagging = taggingOf(schema, alternatives);
  const skipped = tagging ? [tagging.key] : [];
  const { fields, keys } = namedFields(maker, schema, skipped, inherited);
  const taken = [...keys, ...skipped];
  const known = [...taken];

  function addsFields(alternative: unknown): boolean {
    const branch = schema.of(alternative);
    return !!branch.alternatives || branch.propertyNames.some((key) => !keys.includes(key));
  }

  function shapeOf(branch: Merged): FieldConfig {
    const added = namedFields(maker, schema.of(branch.sources[0]), taken);
    known.push(...added.keys);
    return { type: 'object', fields: added.fields, checkedBy: 'schema' };
  }

  if (tagging) {
    const variant = taggedVariantField(schema, alternatives, tagging, shapeOf);
    if (!keys.length) return variant;
    fields.push({ ...variant, caption: tagging.key, checkedBy: 'schema' });
  } else if (alternatives.some(addsFields)) {
    if (!keys.length) return variantField(schema, alternatives, (branch) => maker.field(branch));
    fields.push({ ...variantField(schema, alternatives, shapeOf), caption: 'Details', checkedBy: 'schema' });
  }

  const maps = mapFields(maker, schema, known);
  if (fields.length || maps.length > 1) return { type: 'object', fields: [...fields, ...maps] };
  const { type = 'map<any>', item, keyPattern } = maps[0] ?? {};
  return { type, item, keyPattern };
}
