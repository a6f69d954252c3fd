import type { FieldConfig } from '../../../core/index.js';
import type { Merged } from '../merged.js';
import { definedOnly, listOf, type Schema } from '../schema.js';
import { readMarkdown } from '../../syntax/markdown.js';

const COUNTS = ['minLength', 'maxLength', 'minItems', 'maxItems'];
const BOUNDS = { minimum: 'min', maximum: 'max' };

/** A union of one schema with `null` is that schema, to a person. */
export function withSoleBranch(schema: Merged): Merged {
  const { branches, settled } = schema;
  if (branches.length !== 1) return schema;
  // The branch comes last, since what stands beside the union is nearer.
  const [branch] = branches[0]!.sources;
  return schema.and(branch, [...settled, schema.alternatives]);
}

/** In a config, `default: null` means that there is none, so a default of `null` is given by a function. */
export function defaultOf(schema: Merged): unknown {
  const value = schema.first('default');
  if (value !== null) return value;
  // Generators also write it for "has no default", on a type that does not allow it.
  return schema.accepts(null) ? () => null : undefined;
}

export function descriptionOf(schema: Merged): FieldConfig {
  const description = schema.text('description');
  return { description, formattedDescription: description && readMarkdown(description) };
}

/** Whether `null` is offered beside the field's own control. Among listed values it is one more option. */
function isNullable(schema: Merged): boolean {
  const offersNull = (part: Schema): boolean => part.nullable === true || listOf(part.type).includes('null');
  if (schema.isNull || schema.values?.includes(null)) return false;
  return schema.parts.some(offersNull) && schema.accepts(null);
}

function limitsOf(schema: Merged): FieldConfig {
  const limits: FieldConfig = {};
  for (const [keyword, name] of Object.entries(BOUNDS)) {
    if (Number.isFinite(schema.first(keyword))) limits[name] = schema.first(keyword);
  }
  for (const name of COUNTS) {
    const count = schema.first(name);
    if (Number.isSafeInteger(count) && Number(count) >= 0) limits[name] = count;
  }
  return limits;
}

/** What any schema says for a person to read, and its bounds, which a template may want to show. */
export function annotations(schema: Merged): FieldConfig {
  const told = withSoleBranch(schema);
  const isReadOnly = schema.first('readOnly') === true || schema.first('readonly') === true;
  return definedOnly({
    checkedBy: 'schema',
    caption: told.text('title'),
    ...descriptionOf(told),
    default: defaultOf(schema.has('default') ? schema : told),
    readOnly: isReadOnly || undefined,
    nullable: isNullable(schema) || undefined,
    ...limitsOf(schema),
  });
}
