import type { Cell, Cells } from '../cell.js';
import { matchedValue } from '../column.js';
import type { Change, Effect } from '../database.js';
import { invalidValues } from '../refusal.js';
import { errorKey } from '../../shared/columns.js';
import { isAmong } from '../rows/select.js';
import { allEqual, allOf, anyOf, list, name, type Sql, sql } from '../sql.js';
import { type ColumnInfo, columnInfos, keyOf, uniqueIndexes } from './catalogue.js';
import type { Connection } from './connection.js';
import { silentChange } from './silent-changes.js';
import { namedColumns } from './violations.js';

const DATA_TRUNCATED = 1265;
const MOST_LOOKALIKES = 1000n;

export async function write(connection: Connection, change: Change, statement: Sql): Promise<Effect> {
  const { action, layout, parts } = change;
  const infos = await columnInfos(connection, layout.table);
  await refuseSilentChanges(connection, change.cells, infos);
  const key =
    keyOf(await uniqueIndexes(connection, layout.table), infos)?.columns.map((info) => info.name) ?? [];
  const serial = infos.find((info) => key.includes(info.name) && /auto_increment/i.test(info.extra));
  const isNumbered = action === 'insert' && serial !== undefined && change.cells.get(serial.name) == null;
  const isWritten = isNumbered ? undefined : await newcomer(connection, change, key);

  const { affectedRows, insertId, warningStatus } = await connection.run(statement);
  if (warningStatus > 0) await refuseTruncation(connection, change);
  const number = BigInt.asUintN(64, BigInt(insertId));
  return {
    reached: affectedRows === 0 ? 'none' : affectedRows === 1 ? 'one' : 'several',
    async *whereabouts() {
      if (isNumbered) yield sql`${name(serial.name)} = ${number}`;
      if (isWritten) yield isWritten;
      if (parts) yield allEqual(layout.identity.parts, parts);
    },
  };
}

async function refuseSilentChanges(connection: Connection, cells: Cells, infos: ColumnInfo[]): Promise<void> {
  const errors: [string, string[]][] = [];
  for (const info of infos) {
    const cell = cells.get(info.name);
    const message = cell === undefined ? undefined : await silentChange(connection, cell, info);
    if (message) errors.push([errorKey(info.name), [message]]);
  }
  if (errors.length > 0) throw invalidValues(Object.fromEntries(errors));
}

/** Even strict mode only notes that it has cut the spaces at the end of a text that is too long. */
async function refuseTruncation(connection: Connection, { cells }: Change): Promise<void> {
  const warnings = await connection.query<{ Code: number; Message: string }>('SHOW WARNINGS');
  const cut = warnings
    .filter(({ Code }) => Number(Code) === DATA_TRUNCATED)
    .flatMap(({ Message }) => namedColumns(Message, [...cells.keys()]))
    .filter((column) => String(cells.get(column)).trimEnd() !== String(cells.get(column)));
  const errors = cut.map((column) => [
    errorKey(column),
    ['This is too long, and the database would cut it.'],
  ]);
  if (errors.length > 0) throw invalidValues(Object.fromEntries(errors));
}

/**
 * MySQL cannot return a written row. It is the one that has its new key, or else its values, and that had not
 * before. Undefined if the write leaves its key alone.
 */
async function newcomer(
  connection: Connection,
  change: Change,
  key: readonly string[],
): Promise<Sql | undefined> {
  const { action, layout, cells, before } = change;
  if (action !== 'insert' && !key.some((column) => cells.has(column))) return undefined;
  const row = new Map([...before, ...cells]);
  const telling = key.every((column) => row.get(column) != null) ? key : [...cells.keys()];
  const isAlike = allOf(
    telling.flatMap((column) => {
      const readable = layout.columns.get(column);
      const cell: Cell = row.get(column) ?? null;
      // A default or a trigger may fill in for NULL.
      return readable && cell !== null ? isAmong(matchedValue(readable), [cell]) : [];
    }),
  );
  const { parts } = layout.identity;
  const others = await connection.cells(
    sql`SELECT ${list(parts)} FROM ${layout.source} WHERE ${isAlike} LIMIT ${MOST_LOOKALIKES}`,
  );
  if (others.length === Number(MOST_LOOKALIKES)) return undefined;
  return allOf([isAlike, sql`NOT (${anyOf(others.map((other) => allEqual(parts, other)))})`]);
}
