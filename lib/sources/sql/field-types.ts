import type { FieldConfig } from '../../core/index.js';
import type { Dialect } from './dialect.js';

export const NUMBER = /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const TEMPORAL = /^\d\d(\d\d-\d\d-|:)\d\d/;
const FLAGS = new Map(Object.entries({ 1: true, t: true, true: true, 0: false, f: false, false: false }));

export const holdsText = ({ type }: FieldConfig): boolean => type === 'string' || type === 'text';

export const holdsWholeNumber = ({ type }: FieldConfig): boolean => type === 'integer' || type === 'bigint';

/** A literal's text as the value that a field of this type holds, or nothing if it has no such value. */
export function toValue(text: string, { type }: FieldConfig, dialect: Dialect): unknown {
  switch (type) {
    case 'string':
    case 'text':
    case 'choice':
    case 'json':
      return text;
    case 'choices':
      return text ? text.split(',') : [];
    case 'boolean':
      return FLAGS.get(text.toLowerCase());
    case 'integer':
    case 'bigint':
      if (!/^-?\d+$/.test(text)) return undefined;
      return (type === 'bigint' && dialect.bigintsAsText) || !Number.isSafeInteger(Number(text))
        ? text
        : Number(text);
    case 'number':
      return NUMBER.test(text) ? Number(text) : undefined;
    case 'decimal':
      return NUMBER.test(text) ? text : undefined;
    case 'date':
    case 'time':
    case 'datetime':
      return TEMPORAL.test(text) ? text : undefined;
    default:
      return undefined;
  }
}
