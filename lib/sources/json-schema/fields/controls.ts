import { isRecord } from '../../../core/data/access.js';
import type { FieldConfig } from '../../../core/index.js';
import type { Merged } from '../merged.js';
import { listOf } from '../schema.js';
import type { FieldMaker } from './field-maker.js';
import { objectField } from './objects.js';
import { optionsOf, optionsOfBranches } from './options.js';
import { scalarField } from './scalars.js';
import { TYPE_NAMES, variantField } from './variants.js';

/** The schemas of an array's fixed positions, and the one for the items after them. */
export function tupleOf(schema: Merged): { positions: unknown[]; rest: unknown } {
  return {
    positions: listOf(schema.first('prefixItems') ?? schema.all('items').find(Array.isArray)),
    rest: schema.first(schema.has('prefixItems') ? 'items' : 'additionalItems'),
  };
}

function arrayField(maker: FieldMaker, schema: Merged): FieldConfig {
  const { positions, rest } = tupleOf(schema);
  // A tuple has no room for further items.
  if (positions.length && (isRecord(rest) || rest === true))
    return { type: 'array<any>', item: { checkedBy: 'schema' } };
  if (positions.length)
    return { type: 'tuple', fields: positions.map((position) => maker.field(schema.of(position))) };
  const item = maker.field(schema.of(...schema.all('items').filter(isRecord)));
  const isListed = item.type === 'choice' && item.limitToOptions !== false;
  if (isListed && schema.first('uniqueItems') === true) return { type: 'choices', options: item.options };
  return { type: `array<${item.type ?? 'string'}>`, item };
}

function ofType(maker: FieldMaker, schema: Merged, type: string): FieldConfig {
  if (type === 'object') return objectField(maker, schema);
  return type === 'array' ? arrayField(maker, schema) : scalarField(schema, type);
}

/** The one control that suits every branch of a union, if there is one. */
function commonControl(maker: FieldMaker, schema: Merged): FieldConfig | undefined {
  const { branches } = schema;
  if (branches.length === 1) {
    // The union's own field has these already, the nearest first.
    const {
      caption,
      description,
      formattedDescription,
      default: initial,
      ...control
    } = maker.field(branches[0]!);
    return control;
  }
  const options = optionsOfBranches(branches);
  const open = branches.filter((branch) => !branch.values);
  const kinds = new Set(open.map((branch) => (branch.alternatives ? '' : branch.types.join())));
  const [kind = ''] = kinds.size === 1 ? kinds : [];
  if (!options.length) {
    if (kind === 'object') return objectField(maker, schema);
    return /^(string|number|integer|boolean)$/.test(kind) ? scalarField(schema, kind) : undefined;
  }
  if (!open.length) return { type: 'choice', options };
  const isSuggestion = kind === 'string' && options.every(({ value }) => typeof value === 'string');
  return isSuggestion ? { type: 'choice', options, limitToOptions: false } : undefined;
}

function unionField(maker: FieldMaker, schema: Merged, alternatives: unknown[]): FieldConfig {
  if (!schema.branches.length) return { type: 'any' };
  const control = commonControl(maker, schema);
  if (!control) return variantField(schema, alternatives, (branch) => maker.field(branch));
  const hasNull = alternatives.some((alternative) => schema.with(alternative, alternatives).isNull);
  return hasNull ? { ...control, nullable: true } : control;
}

/** The type of a schema's field, with all that the type needs. */
export function controlOf(maker: FieldMaker, schema: Merged): FieldConfig {
  const options = optionsOf(schema);
  if (options) return { type: 'choice', options };
  const { alternatives } = schema;
  const types = schema.isNull ? schema.types : schema.types.filter((type) => type !== 'null');
  const hasOwnFields = types.join() === 'object' && schema.propertyNames.length > 0;
  if (alternatives && !hasOwnFields) return unionField(maker, schema, alternatives);

  if (!types.length) return schema.has('if') ? objectField(maker, schema) : { type: 'any' };
  if (types.length === 1) return ofType(maker, schema, types[0]!);
  const fields = types.map((type): FieldConfig => ({
    ...ofType(maker, schema, type),
    caption: TYPE_NAMES[type] ?? type,
    checkedBy: 'schema',
  }));
  return { type: 'variant', fields };
}
