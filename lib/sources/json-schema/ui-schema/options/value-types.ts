import type { FieldConfig } from '../../../../core/index.js';
import type { Site } from '../site.js';

export type ValueType = 'text' | 'number' | 'boolean' | 'list' | 'object' | 'any' | 'mixed';

export const isList = ({ type = '' }: FieldConfig): boolean => type.startsWith('array');
export const isMap = ({ type = '' }: FieldConfig): boolean => type.startsWith('map');

function typeOfOptions({ schema }: Site): ValueType {
  const types = schema.types.filter((type) => type !== 'null').join();
  if (types === 'integer' || types === 'number') return 'number';
  if (types === 'boolean') return types;
  return types === 'string' ? 'text' : 'mixed';
}

/** What a field holds, which decides the widgets that suit it. */
export function valueTypeOf(field: FieldConfig, site: Site): ValueType {
  const { type = 'any' } = field;
  if (isList(field) || type === 'choices' || type === 'tuple') return 'list';
  if (isMap(field) || type === 'object') return 'object';
  if (type === 'choice' || type === 'radio') return typeOfOptions(site);
  if (type === 'boolean' || type === 'any') return type;
  if (/^(variant|json|null)$/.test(type)) return 'mixed';
  return /^(integer|number|range|rating)$/.test(type) ? 'number' : 'text';
}
