/** A column can hold more than one type of field can show, so each row has the fields that suit its values. */
import type { FieldConfig } from 'dynamic-table-form/core';
import type { Holding, Values } from './api.js';
import { columnOf, type ColumnTraits, entryFor } from './columns.js';

export interface FittedRow {
  values: Values;
  holds?: Record<string, Holding>;
  isNew: boolean;
}

const SPECIALS: Record<string, RegExp> = {
  moments: /^[+-]?infinity$| BC$/i,
  numbers: /^([+-]?inf(inity)?|nan)$/i,
  zeroDates: /^0000-|^\d{4}-(00-|\d\d-00)/,
};

const HOLDING_FIELDS: Record<Holding, FieldConfig> = {
  text: { type: 'string', template: 'lines' },
  utf8: { type: 'string', template: 'lines' },
  binary: { type: 'binary' },
  number: { type: 'decimal' },
};

/** The properties that say nothing about the type of a value. */
const GENERAL = /^(model|caption|description|nullable|required|readOnly|editOnCreate|hidden|class|\w+When)$/;

export function fitFields(
  fields: readonly FieldConfig[],
  traits: Record<string, ColumnTraits>,
  { values, holds, isNew }: FittedRow,
): FieldConfig[] {
  return fields.flatMap((field): FieldConfig[] => {
    const column = columnOf(field);
    const own = entryFor(traits, column) ?? {};
    if (own.writeOnly && !isNew) return [];
    const holding = entryFor(holds, column);
    const fitted = holding
      ? retyped(field, HOLDING_FIELDS[holding])
      : fitValue(field, entryFor(values, column), own);
    return [own.updateOnly && isNew ? { ...fitted, readOnly: true } : fitted];
  });
}

function retyped(field: FieldConfig, type: FieldConfig): FieldConfig {
  const general = Object.entries(field).filter(([property]) => GENERAL.test(property));
  return { ...Object.fromEntries(general), ...type };
}

function fitValue(field: FieldConfig, value: unknown, traits: ColumnTraits): FieldConfig {
  if (isSqlArray(field)) return fitArray(field, value, traits);
  if (traits.specials === 'flags' && field.type === 'boolean' && typeof value === 'number') {
    return retyped(field, { type: 'integer' });
  }
  if (traits.hex && field.type === 'binary') return { template: 'hex', ...field };
  if (isSpecial(value, traits) && field.type !== 'lookup') return retyped(field, { type: 'string' });
  const isPlainText = field.type === 'string' && field.template === undefined;
  return traits.multiline && isPlainText ? { ...field, template: 'lines' } : field;
}

function isSpecial(value: unknown, { specials }: ColumnTraits): boolean {
  return typeof value === 'string' && (entryFor(SPECIALS, specials ?? '')?.test(value) ?? false);
}

function isSqlArray({ type, item }: FieldConfig): boolean {
  return item?.type !== undefined && type === `array<${String(item.type)}>`;
}

// PostgreSQL does not hold an array to the number of dimensions that its column declares.
function fitArray(field: FieldConfig, value: unknown, traits: ColumnTraits): FieldConfig {
  let element = field;
  let dimensions = 0;
  for (; element.item && isSqlArray(element); element = element.item) dimensions += 1;

  const elements: unknown[] = Array.isArray(value) ? value.flat(Infinity) : [];
  if (elements.length > 0) dimensions = depthOf(value);
  let item = fitValue(element, null, traits);
  // An item that is a number, beside one that is not, must still be a valid item.
  if (elements.some((one) => isSpecial(one, traits))) {
    item = retyped(element, { type: element.type === 'number' ? 'any' : 'string' });
  }
  for (let level = 1; level < dimensions; level += 1) item = { type: `array<${String(item.type)}>`, item };
  return { ...field, type: `array<${String(item.type)}>`, item };
}

function depthOf(value: unknown): number {
  return Array.isArray(value) ? 1 + depthOf(value[0]) : 0;
}
