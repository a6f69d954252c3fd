import { listTables } from 'dynamic-table-form/sql';
import { type Context, Hono } from 'hono';
import type { RowPage, TableSummary, Values } from '../shared/api.js';
import { Refusal } from './refusal.js';
import { StaleRow, type Store, type StoredRow } from './store.js';
import { findConfigTable } from './stored-configs.js';
import { TableEditor } from './table-editor.js';

const DEFAULT_LIMIT = 50;
const MAX_LIMIT = 1000;

export function apiRoutes(store: Store): Hono {
  const open = (c: Context): Promise<TableEditor> => TableEditor.open(store, c.req.param('table') ?? '');

  async function openForWriting(c: Context): Promise<TableEditor> {
    if (store.readOnly) throw new Refusal(403, 'The database was opened with --read-only.');
    const editor = await open(c);
    if (editor.table.kind === 'view') throw new Refusal(403, 'A view cannot be edited.');
    return editor;
  }

  async function findRow(c: Context, editor: TableEditor): Promise<StoredRow> {
    const row = await store.read(editor.table, c.req.param('key') ?? '');
    if (!row) throw new Refusal(404, 'There is no such row. It may have been deleted.');
    return row;
  }

  /** Runs `write` on the row that the client last saw, or answers 412 with the row as it is now. */
  async function ifUnchanged(
    c: Context,
    write: (editor: TableEditor, row: StoredRow) => Promise<Response>,
  ): Promise<Response> {
    const editor = await openForWriting(c);
    const expected = c.req.header('If-Match');
    if (!expected) throw new Refusal(428, "Send the row's ETag in If-Match.");
    const row = await findRow(c, editor);
    if (!expected.split(',').some((tag) => tag.trim() === etagOf(row))) return sendRow(c, editor, row, 412);
    try {
      return await write(editor, row);
    } catch (error) {
      if (error instanceof StaleRow) return sendRow(c, editor, await findRow(c, editor), 412);
      throw error;
    }
  }

  return new Hono()
    .get('/tables', async (c) => {
      const tables = await listTables(store.catalogue);
      const configTable = await findConfigTable(store, tables);
      const summaries: TableSummary[] = tables.map((table) => ({
        ...table,
        readOnly: store.readOnly || table.kind === 'view',
        holdsConfigs: table === configTable,
      }));
      return c.json(summaries);
    })
    .get('/tables/:table/form', async (c) => c.json<object>((await open(c)).form))
    .get('/tables/:table/rows', async (c) => {
      const editor = await open(c);
      const { limit, after, q, sort } = c.req.query();
      const { rows, next } = await store.page(editor.table, {
        limit: readLimit(limit),
        after,
        search: q,
        sort,
      });
      return c.json({ rows: rows.map((row) => editor.toRow(row)), next } satisfies RowPage);
    })
    .get('/tables/:table/rows/:key', async (c) => {
      const editor = await open(c);
      return sendRow(c, editor, await findRow(c, editor), 200);
    })
    .post('/tables/:table/rows', async (c) => {
      const editor = await openForWriting(c);
      const row = await store.insert(editor.table, await editor.toCells(await readChanges(c)));
      c.header('Location', `/api/tables/${encodeURIComponent(editor.table.name)}/rows/${row.key}`);
      return sendRow(c, editor, row, 201);
    })
    .patch('/tables/:table/rows/:key', (c) =>
      ifUnchanged(c, async (editor, row) => {
        const cells = await editor.toCells(await readChanges(c), row);
        return sendRow(c, editor, cells.size > 0 ? await store.update(editor.table, row, cells) : row, 200);
      }),
    )
    .delete('/tables/:table/rows/:key', (c) =>
      ifUnchanged(c, async (editor, row) => {
        await store.remove(editor.table, row);
        return c.body(null, 204);
      }),
    );
}

function etagOf(row: StoredRow): string {
  return `"${row.version}"`;
}

function sendRow(c: Context, editor: TableEditor, row: StoredRow, status: 200 | 201 | 412): Response {
  return c.json(editor.toRow(row), status, { ETag: etagOf(row) });
}

function readLimit(text: string | undefined): number {
  if (!text) return DEFAULT_LIMIT;
  if (!/^[1-9]\d*$/.test(text)) throw new Refusal(400, `limit is "${text}". Use a whole number above 0.`);
  return Math.min(Number(text), MAX_LIMIT);
}

async function readChanges(c: Context): Promise<Values> {
  if (!/^application\/([\w-]+\+)?json\b/i.test(c.req.header('Content-Type') ?? '')) {
    throw new Refusal(415, 'Send the changed columns as application/json.');
  }
  const body: unknown = await c.req.json().catch(() => undefined);
  if (typeof body === 'object' && body !== null && !Array.isArray(body)) return body as Values;
  throw new Refusal(400, 'The body must be a JSON object of the changed columns.');
}
