import type { Database } from 'better-sqlite3';
import type { SqlDatabase, SqlTable } from 'dynamic-table-form/sql';
import { Refusal } from '../refusal.js';
import { decodeKey, encodeKey, versionOf } from '../row-key.js';
import { type Cell, type Cells, type PageRequest, StaleRow, type Store, type StoredRow } from '../store.js';
import { type Layout, layoutOf, quote } from './layout.js';
import { type Clause, pageQuery } from './page-query.js';
import { type AttemptedWrite, explainFailure } from './violations.js';

export class SqliteStore implements Store {
  readonly catalogue: SqlDatabase = {
    dialect: 'sqlite',
    query: async (sql, params) => this.db.prepare<unknown[], object>(sql).all(params),
  };

  constructor(private readonly db: Database) {}

  get readOnly(): boolean {
    return this.db.readonly;
  }

  async page(table: SqlTable, request: PageRequest): Promise<{ rows: StoredRow[]; next: string | null }> {
    const layout = layoutOf(this.db, table);
    const { sortColumn, ...clause } = pageQuery(layout, request);
    const rows = this.select(layout, clause);
    const last = rows.splice(request.limit).length > 0 ? rows.at(-1) : undefined;
    if (!last) return { rows, next: null };
    if (sortColumn === undefined) return { rows, next: last.key };
    return { rows, next: `${encodeKey([last.cells.get(sortColumn) ?? null])}~${last.key}` };
  }

  async read(table: SqlTable, key: string): Promise<StoredRow | undefined> {
    return this.find(layoutOf(this.db, table), key);
  }

  async matching(table: SqlTable, column: string, value: Cell): Promise<StoredRow[]> {
    return this.select(layoutOf(this.db, table), { sql: `WHERE ${quote(column)} = ?`, params: [value] });
  }

  // OR ABORT, here and in `update`, overrules a table's ON CONFLICT REPLACE, which would delete another row.
  async insert(table: SqlTable, changes: Cells): Promise<StoredRow> {
    const layout = layoutOf(this.db, table);
    const names = [...changes.keys()].map(quote);
    const values =
      names.length > 0 ? `(${names.join()}) VALUES (${names.map(() => '?').join()})` : 'DEFAULT VALUES';
    return this.transact({ table: table.name, changes }, () =>
      this.writeOne(layout, {
        sql: `INSERT OR ABORT INTO ${layout.source} ${values}`,
        params: [...changes.values()],
      }),
    );
  }

  async update(table: SqlTable, row: StoredRow, changes: Cells): Promise<StoredRow> {
    const layout = layoutOf(this.db, table);
    const assignments = [...changes.keys()].map((name) => `${quote(name)} = ?`).join();
    return this.transact({ table: table.name, changes, before: row.cells }, () => {
      const where = this.whereUnchanged(layout, row);
      return this.writeOne(layout, {
        sql: `UPDATE OR ABORT ${layout.source} SET ${assignments} ${where.sql}`,
        params: [...changes.values(), ...where.params],
      });
    });
  }

  async remove(table: SqlTable, row: StoredRow): Promise<void> {
    const layout = layoutOf(this.db, table);
    this.transact({ table: table.name, changes: new Map() }, () => {
      const where = this.whereUnchanged(layout, row);
      const { changes } = this.db.prepare(`DELETE FROM ${layout.source} ${where.sql}`).run(where.params);
      if (changes !== 1) throw notExactlyOneRow();
    });
  }

  close(): void {
    this.db.close();
  }

  // IMMEDIATE takes the write lock first, so no other program gets between the version check and the write.
  private transact<Result>(write: AttemptedWrite, run: () => Result): Result {
    try {
      return this.db.transaction(run).immediate();
    } catch (error) {
      throw explainFailure(this.db, error, write);
    }
  }

  private whereUnchanged(layout: Layout, row: StoredRow): Clause {
    const where = whereKey(layout, row.key);
    if (!where || this.select(layout, where)[0]?.version !== row.version) throw new StaleRow();
    return where;
  }

  private writeOne(layout: Layout, { sql, params }: Clause): StoredRow {
    const [key, ...others] = this.rows(`${sql} RETURNING ${layout.key.join()}`, params);
    // Read again, because RETURNING does not see what triggers did.
    const row = key && others.length === 0 ? this.find(layout, encodeKey(key)) : undefined;
    if (!row) throw notExactlyOneRow();
    return row;
  }

  private find(layout: Layout, key: string): StoredRow | undefined {
    const where = whereKey(layout, key);
    return where && this.select(layout, where)[0];
  }

  private select({ source, columns, key }: Layout, { sql, params }: Clause): StoredRow[] {
    return this.rows(`SELECT ${[...key, ...columns.map(quote)].join()} FROM ${source} ${sql}`, params).map(
      (all) => {
        const cells = all.slice(key.length);
        return {
          key: encodeKey(all.slice(0, key.length)),
          // On demand, so that a list does not hash its blobs.
          get version() {
            return versionOf(cells);
          },
          cells: new Map(columns.map((name, index) => [name, cells[index] ?? null])),
        };
      },
    );
  }

  // Arrays, not objects, so that a column may be called `__proto__`.
  private rows(sql: string, params: Cell[]): Cell[][] {
    return this.db.prepare<[Cell[]], Cell[]>(sql).raw().all(params);
  }
}

function whereKey(layout: Layout, key: string): Clause | undefined {
  const params = decodeKey(key, layout.key.length);
  return params && { sql: `WHERE ${layout.key.map((part) => `${part} = ?`).join(' AND ')}`, params };
}

function notExactlyOneRow(): Refusal {
  return new Refusal(
    409,
    'The write did not affect exactly one row, so it was undone. A trigger may prevent it.',
  );
}
