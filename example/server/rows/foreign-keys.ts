import type { SqlTable } from 'dynamic-table-form/sql';
import type { Session } from '../database.js';

export interface ForeignKey {
  child: SqlTable;
  parent: SqlTable;
  columns: [child: string, parent: string][];
}

/** The foreign keys that start or end at `table`, among the listed tables. */
export async function foreignKeysOf(
  session: Session,
  table: SqlTable,
  tables: SqlTable[],
): Promise<ForeignKey[]> {
  const listed = (schema: string, name: string): SqlTable | undefined =>
    tables.find((one) => one.schema === schema && one.table === name);
  const keys = new Map<string, ForeignKey>();
  for (const part of await session.foreignKeyParts(table)) {
    const child = listed(part.childSchema, part.childTable);
    const parent = listed(part.parentSchema, part.parentTable);
    if (!child || !parent) continue;
    const key = keys.get(part.id) ?? { child, parent, columns: [] };
    key.columns.push([part.childColumn, part.parentColumn]);
    keys.set(part.id, key);
  }
  // Each partition of a table may declare the same key.
  return [...new Map([...keys.values()].map((key) => [JSON.stringify(key), key])).values()];
}
