import type { FieldConfig } from '../../core/index.js';
import type { Column, SqlTable } from './dialect.js';

export function columnField(column: Column, table: SqlTable): FieldConfig {
  const readOnly = column.generated || table.kind === 'view';
  return {
    // A literal key, since a column's name may hold dots, brackets or outer spaces.
    model: [column.name],
    ...column.type,
    ...(readOnly && { readOnly }),
    ...(column.nullable && { nullable: true }),
    // NOT NULL accepts empty text, which `required: true` would not.
    ...(!readOnly && !column.nullable && !column.hasDefault && { required: 'present' as const }),
    ...(column.references !== undefined && { description: `Refers to a row of ${column.references}.` }),
  };
}
