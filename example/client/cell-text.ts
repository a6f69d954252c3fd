import type { FieldConfig } from 'dynamic-table-form/core';
import { columnOf } from '../shared/columns.js';

const MAX_CHARACTERS = 160;

/** A value in one line, for a list. */
export function cellText(value: unknown, field?: FieldConfig): string {
  if (value === null || value === undefined) return 'NULL';
  if (field?.type === 'binary' && typeof value === 'string') {
    return `${Math.floor((value.replace(/=?=$/, '').length * 3) / 4)} bytes`;
  }
  const text = spell(value);
  return text.length > MAX_CHARACTERS ? `${text.slice(0, MAX_CHARACTERS)}…` : text;
}

export function headingOf(field: FieldConfig): string {
  if (typeof field.caption === 'string') return field.caption;
  const words = columnOf(field)
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replaceAll('_', ' ');
  return words.charAt(0).toUpperCase() + words.slice(1).toLowerCase();
}

function spell(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (Array.isArray(value)) return value.map(spell).join(', ');
  if (typeof value !== 'object' || value === null) return String(value);
  return Object.entries(value)
    .map(([key, item]) => `${key}: ${spell(item)}`)
    .join(' · ');
}
