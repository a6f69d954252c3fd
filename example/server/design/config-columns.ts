/** The columns of the table of configs, and which values each can give back as they were meant. */
import { fromSqlTable } from 'dynamic-table-form/sql';
import { columnOf } from '../../shared/columns.js';
import { isLiteral, plainKey, structureIn } from '../../shared/field-edits.js';
import type { Cell } from '../cell.js';
import { formatOf } from '../column-format.js';
import type { ColumnFormat } from '../column.js';
import type { Session } from '../database.js';
import type { Layout } from '../layout.js';

export type ConfigColumns = ReadonlyMap<string, ColumnFormat>;

const TEXT = /^(string|text|choice|any)$/;
const WHOLE = /^(integer|bigint)$/;
const FRACTIONAL = /^(number|decimal)$/;

/** Those that the connection may read, since no other has a say in a form. */
export async function readConfigColumns(session: Session, layout: Layout): Promise<ConfigColumns> {
  const { fields } = await fromSqlTable(session.catalogue, layout.table, { optionsFrom: () => ({}) });
  const formats = fields.flatMap((field) => {
    const column = layout.columns.get(columnOf(field));
    return column ? formatOf(column, field, field) : [];
  });
  return new Map(formats.map((format) => [format.name, format]));
}

export function holdsText({ declaredAs }: ColumnFormat): boolean {
  return TEXT.test(declaredAs);
}

/** A property's value as its own column would hold it. Undefined if it would be read back as something else. */
export function cellFor(column: ColumnFormat, value: unknown): Cell | undefined {
  if (value == null) return undefined;
  if (typeof value === 'string' && holdsText(column)) return value || undefined;
  if (typeof value === 'boolean') return flagCell(column, value);
  const { name, declaredAs } = column;
  if (typeof value === 'number') {
    const isNumeric = FRACTIONAL.test(declaredAs) || (WHOLE.test(declaredAs) && Number.isSafeInteger(value));
    if (isNumeric || (declaredAs === 'boolean' && (value === 0 || value === 1))) return value;
  }
  if (isLiteral(name) || !(holdsText(column) || declaredAs === 'json')) return undefined;
  if (typeof value === 'string') return structureIn(value) && value;
  return JSON.stringify(value);
}

function flagCell(column: ColumnFormat, flag: boolean): Cell | undefined {
  // There, "false" would be shown as a word.
  if (isLiteral(column.name) || plainKey(column.name).endsWith('caption')) return undefined;
  if (column.declaredAs === 'boolean' || WHOLE.test(column.declaredAs)) return Number(flag);
  return holdsText(column) ? String(flag) : undefined;
}
