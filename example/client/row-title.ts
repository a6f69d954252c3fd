import type { Values } from '../shared/api.js';
import { columnOf, entryFor, type TableForm } from '../shared/columns.js';
import { cellText } from './cell-text.js';

/** A row goes by its name or title if it has one, and otherwise by its key. */
export function titleOf({ fields, keyColumns, traits }: TableForm, values: Values): string {
  const texts = fields
    .filter((field) => (field.type === 'string' || field.type === 'text') && !field.hidden)
    .map(columnOf)
    .filter((column) => String(values[column] ?? '').trim());
  const named = (pattern: RegExp): string[] => texts.filter((column) => pattern.test(column)).slice(0, 1);
  const spell = (columns: string[]): string[] =>
    columns.map((column) =>
      cellText(values[column], entryFor(traits, column)?.hex ? { template: 'hex' } : undefined),
    );

  const person = [...named(/^first.?name$/i), ...named(/^last.?name$/i)];
  const name = person.length > 0 ? person : named(/name$|title$/i);
  if (name.length > 0) return spell(name).join(' ');
  const key = keyColumns.length > 0 ? keyColumns : fields.slice(0, 1).map(columnOf);
  const text = spell(key).join(', ');
  return key.every((column) => texts.includes(column)) ? text : `Row ${text}`;
}
