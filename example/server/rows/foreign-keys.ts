import type { SqlTable } from 'dynamic-table-form/sql';
import type { DeleteRule, ForeignKeyPart, Session } from '../database.js';
import { versionOf } from './key.js';

const ID_LENGTH = 12;

export interface ForeignKey {
  /** Made from its tables and columns, so it outlasts a change to any other key. */
  id: string;
  child: SqlTable;
  parent: SqlTable;
  columns: [child: string, parent: string][];
}

/** A key that may start at a table that is not listed, since the connection may not read it. */
export interface ReferringKey
  extends Pick<ForeignKey, 'id' | 'columns'>, Partial<Pick<ForeignKey, 'child' | 'parent'>> {
  childName: string;
  onDelete?: DeleteRule;
}

/** The foreign keys that start or end at `table`, among the listed tables. */
export async function foreignKeysOf(
  session: Session,
  table: SqlTable,
  tables: SqlTable[],
): Promise<ForeignKey[]> {
  return joined(await session.foreignKeyParts(table), tables).flatMap(({ id, child, parent, columns }) =>
    child && parent ? { id, child, parent, columns } : [],
  );
}

/** Every foreign key that ends at `table`. */
export async function referringKeys(
  session: Session,
  table: SqlTable,
  tables: SqlTable[],
): Promise<ReferringKey[]> {
  return joined(await session.deleteRules(table), tables).filter(({ parent }) => parent?.name === table.name);
}

function joined(parts: readonly ForeignKeyPart[], tables: SqlTable[]): ReferringKey[] {
  const listed = (schema: string, name: string): SqlTable | undefined =>
    tables.find((one) => one.schema === schema && one.table === name);
  const firsts = parts.filter((part, index) => part.id !== parts[index - 1]?.id);
  const keys = firsts.map(
    ({ id, childSchema, childTable, parentSchema, parentTable, onDelete }): ReferringKey => {
      const columns = parts
        .filter((part) => part.id === id)
        .map((part): [string, string] => [part.childColumn, part.parentColumn]);
      const child = listed(childSchema, childTable);
      return {
        id: versionOf([childSchema, childTable, parentSchema, parentTable, ...columns.flat()]).slice(
          0,
          ID_LENGTH,
        ),
        child,
        childName: child?.name ?? `${childSchema}.${childTable}`,
        parent: listed(parentSchema, parentTable),
        columns,
        onDelete,
      };
    },
  );
  // Each partition of a table may declare the same key.
  return [...new Map(keys.map((key) => [key.id, key])).values()];
}
