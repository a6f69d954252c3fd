/** What a delete would do to other rows, worked out from the foreign keys. Nothing is written to find out. */
import type { SqlTable } from 'dynamic-table-form/sql';
import type { Consequence, NamedRow } from '../shared/api.js';
import type { Cell } from './cell.js';
import type { DeleteRule, Session } from './database.js';
import type { Layout } from './layout.js';
import { Refusal } from './refusal.js';
import { namingOf } from './row-names.js';
import { isAtAddress } from './rows/address.js';
import { type ReferringKey, referringKeys } from './rows/foreign-keys.js';
import { holdsAny, selectRows, type StoredRow } from './rows/select.js';
import { anyOf, inRuns, type Sql, sql } from './sql.js';
import type { TableEditor } from './table-editor.js';

/** For each foreign key. */
const MOST_ROWS = 10_000;
const ROWS_PER_QUERY = 200;
const EXAMPLES = 3;

const EFFECTS: Record<DeleteRule, Consequence['effect']> = {
  CASCADE: 'deleted',
  'SET NULL': 'nulled',
  'SET DEFAULT': 'defaulted',
  RESTRICT: 'blocks',
  'NO ACTION': 'blocks',
};

interface Table {
  layout: Layout;
  keys: ReferringKey[];
  /** The addresses of its rows that would go. */
  deleted: Set<string>;
}

/** The rows that one foreign key reaches. There is no `table` if the connection may not read it. */
interface Reach {
  key: ReferringKey;
  table?: Table;
  rows: Set<string>;
  more: boolean;
}

export async function consequencesOf(
  editor: TableEditor,
  addresses: readonly string[],
): Promise<Consequence[]> {
  const walk = new Walk(editor.session, editor.tables);
  await walk.start(editor.layout.table, addresses);
  return walk.consequences();
}

class Walk {
  private readonly tables = new Map<string, Table>();
  private readonly reaches = new Map<string, Reach>();
  /** Rows that would go, and whose referrers are still to be looked for. */
  private readonly waiting: { table: Table; rows: StoredRow[] }[] = [];

  constructor(
    private readonly session: Session,
    private readonly listed: SqlTable[],
  ) {}

  async start(first: SqlTable, addresses: readonly string[]): Promise<void> {
    const table = await this.open(first);
    for (const run of inRuns(addresses, ROWS_PER_QUERY)) {
      const where = anyOf(run.map((address) => isAtAddress(table.layout.identity, address)));
      this.remove(table, await this.select(table, where, MOST_ROWS));
    }
    for (let next = this.waiting.shift(); next; next = this.waiting.shift()) {
      for (const key of next.table.keys) await this.follow(key, next.rows);
    }
  }

  async consequences(): Promise<Consequence[]> {
    const merged = new Map<
      string,
      Omit<Reach, 'key'> & Pick<Consequence, 'effect' | 'columns'> & { name: string }
    >();
    for (const { key, table, rows, more } of this.reaches.values()) {
      const effect = effectOf(key, table);
      const columns = effect === 'deleted' ? [] : key.columns.map(([column]) => column);
      const id = JSON.stringify([key.childName, effect, columns]);
      const earlier = merged.get(id);
      // A row that goes anyway neither blocks nor changes.
      const affected = [...rows].filter((row) => effect === 'deleted' || !table?.deleted.has(row));
      const all = new Set([...(earlier?.rows ?? []), ...affected]);
      merged.set(id, {
        name: key.childName,
        table,
        effect,
        columns,
        rows: all,
        more: more || Boolean(earlier?.more),
      });
    }

    const consequences: Consequence[] = [];
    for (const { name, table, effect, columns, rows, more } of merged.values()) {
      if (table && rows.size === 0 && !more) continue;
      const examples = table ? await this.examples(table.layout, [...rows].slice(0, EXAMPLES)) : [];
      consequences.push({ table: name, columns, effect, count: table ? rows.size : null, more, examples });
    }
    return consequences;
  }

  private async follow(key: ReferringKey, parents: readonly StoredRow[]): Promise<void> {
    const tuples = parents
      .map(({ cells }): (Cell | undefined)[] => key.columns.map(([, referred]) => cells.get(referred)))
      .filter((tuple) => !tuple.includes(null));
    if (tuples.length === 0) return;
    const reach = this.reaches.get(key.id) ?? { key, rows: new Set(), more: false };
    this.reaches.set(key.id, reach);

    const table = key.child && (await this.open(key.child).catch(unlessForbidden));
    const columns = key.columns.flatMap(([column]) => table?.layout.columns.get(column) ?? []);
    if (!table || columns.length < key.columns.length || tuples[0]?.includes(undefined)) return;
    reach.table = table;
    reach.more ||= table.layout.hidesRows;
    for (const run of inRuns(tuples as Cell[][], ROWS_PER_QUERY)) {
      const room = MOST_ROWS - reach.rows.size;
      const rows = await this.select(table, holdsAny(columns, run), room + 1);
      const isCutShort = rows.splice(room).length > 0;
      const reached = key.onDelete === 'CASCADE' ? this.remove(table, rows) : rows;
      for (const row of reached) reach.rows.add(row.key);
      reach.more ||= isCutShort;
      if (isCutShort) return;
    }
  }

  /** Gives those that were not to go already. */
  private remove(table: Table, found: readonly StoredRow[]): StoredRow[] {
    const rows = found.filter(({ key }) => !table.deleted.has(key));
    for (const { key } of rows) table.deleted.add(key);
    if (rows.length > 0) this.waiting.push({ table, rows });
    return rows;
  }

  private async open(which: SqlTable): Promise<Table> {
    const table = this.tables.get(which.name) ?? {
      layout: await this.session.layoutOf(which),
      keys: await referringKeys(this.session, which, this.listed),
      deleted: new Set(),
    };
    this.tables.set(which.name, table);
    return table;
  }

  /** With only the cells that other rows may refer to. */
  private select({ layout, keys }: Table, where: Sql, limit: number): Promise<StoredRow[]> {
    const referred = keys.flatMap((key) => key.columns.map(([, column]) => column));
    const columns = new Map([...layout.columns].filter(([name]) => referred.includes(name)));
    return selectRows(this.session, { ...layout, columns }, sql`WHERE ${where} LIMIT ${BigInt(limit)}`, {
      sought: true,
    });
  }

  private async examples({ table, primaryKey }: Layout, addresses: readonly string[]): Promise<NamedRow[]> {
    if (addresses.length === 0) return [];
    const { layout, nameOf } = await namingOf(this.session, table, primaryKey);
    const where = anyOf(addresses.map((address) => isAtAddress(layout.identity, address)));
    const rows = await selectRows(this.session, layout, sql`WHERE ${where}`, { preview: true });
    const keyOf = ({ cells }: StoredRow): string =>
      primaryKey.map((column) => spell(cells.get(column))).join(', ');
    return rows.map((row) => ({
      table: table.name,
      key: row.key,
      name: nameOf(row) || `Row ${keyOf(row)}`.trim(),
    }));
  }
}

function effectOf({ onDelete, columns }: ReferringKey, table?: Table): Consequence['effect'] {
  if (!onDelete) return 'unknown';
  const takesNoNull = columns.every(([column]) => table?.layout.columns.get(column)?.nullable === false);
  return onDelete === 'SET NULL' && takesNoNull ? 'blocks' : EFFECTS[onDelete];
}

function spell(cell: Cell = null): string {
  return cell instanceof Uint8Array ? Buffer.from(cell).toString('hex') : String(cell);
}

function unlessForbidden(error: unknown): undefined {
  if (error instanceof Refusal && error.status === 403) return undefined;
  throw error;
}
