import { listTables } from 'dynamic-table-form/sql';
import { type Context, Hono } from 'hono';
import type { TableSummary, Values } from '../shared/api.js';
import type { Access, Database, Session } from './database.js';
import { listOptions } from './lookup-options.js';
import { Refusal } from './refusal.js';
import { listRows } from './row-list.js';
import { findRow, type StoredRow } from './rows/select.js';
import { deleteRow, insertRow, updateRow } from './rows/write.js';
import { findConfigTable } from './stored-configs.js';
import { TableEditor } from './table-editor.js';

type Work = (editor: TableEditor) => Promise<Response>;

/** Each request is one transaction, and nothing is kept from one to the next. */
export function apiRoutes(database: Database): Hono {
  function withTable(c: Context, access: Access, work: Work): Promise<Response> {
    if (access === 'write' && database.readOnly)
      throw new Refusal(403, 'The database was opened with --read-only.');
    return database.transact(access, async (session) => {
      const editor = await TableEditor.open(session, c.req.param('table') ?? '');
      if (access === 'write' && editor.layout.table.kind === 'view')
        throw new Refusal(403, 'A view cannot be edited.');
      return work(editor);
    });
  }

  /** Runs `write` on the row that the client last saw, or answers 412 with the row as it is now. */
  function ifUnchanged(
    c: Context,
    write: (editor: TableEditor, row: StoredRow) => Promise<Response>,
  ): Promise<Response> {
    return withTable(c, 'write', async (editor) => {
      const expected = c.req.header('If-Match');
      if (!expected) throw new Refusal(428, "Send the row's ETag in If-Match.");
      const row = await requestedRow(c, editor, { locked: true });
      const isCurrent = expected.split(',').some((tag) => tag.trim() === etagOf(row));
      return isCurrent ? write(editor, row) : sendRow(c, editor, row, 412);
    });
  }

  async function summarise(session: Session): Promise<TableSummary[]> {
    const tables = await listTables(session.catalogue);
    const configTable = await findConfigTable(session, tables);
    return tables.map((table) => ({
      ...table,
      readOnly: database.readOnly || table.kind === 'view',
      holdsConfigs: table === configTable?.table,
    }));
  }

  // A body is read before its transaction begins, so that a slow upload holds no lock.
  return new Hono()
    .get('/tables', async (c) => c.json(await database.transact('read', summarise)))
    .get('/tables/:table/form', (c) =>
      withTable(c, 'read', async (editor) => c.json<object>(await editor.describe())),
    )
    .get('/tables/:table/options/:column', (c) =>
      withTable(c, 'read', async (editor) =>
        c.json<object>(await listOptions(editor, c.req.param('column'), c.req.query())),
      ),
    )
    .get('/tables/:table/rows', (c) =>
      withTable(c, 'read', async (editor) => c.json<object>(await listRows(editor, c.req.query()))),
    )
    .get('/tables/:table/rows/:key', (c) =>
      withTable(c, 'read', async (editor) => sendRow(c, editor, await requestedRow(c, editor), 200)),
    )
    .post('/tables/:table/rows', async (c) => {
      const values = await readChanges(c);
      return withTable(c, 'write', async (editor) => {
        const row = await insertRow(editor.session, editor.layout, await editor.cellsToInsert(values));
        c.header('Location', `/api/tables/${encodeURIComponent(editor.layout.table.name)}/rows/${row.key}`);
        return sendRow(c, editor, row, 201);
      });
    })
    .patch('/tables/:table/rows/:key', async (c) => {
      const changes = await readChanges(c);
      return ifUnchanged(c, async (editor, row) => {
        const cells = await editor.cellsToUpdate(changes, row);
        const saved = cells.size > 0 ? await updateRow(editor.session, editor.layout, row, cells) : row;
        return sendRow(c, editor, saved, 200);
      });
    })
    .delete('/tables/:table/rows/:key', (c) =>
      ifUnchanged(c, async ({ session, layout }, row) => {
        await deleteRow(session, layout, row);
        return c.body(null, 204);
      }),
    );
}

async function requestedRow(
  c: Context,
  editor: TableEditor,
  options?: { locked: boolean },
): Promise<StoredRow> {
  const row = await findRow(editor.session, editor.layout, c.req.param('key') ?? '', options);
  if (!row)
    throw new Refusal(
      404,
      'There is no such row. It may have been deleted, or changed so that it has another address.',
    );
  return row;
}

function etagOf(row: StoredRow): string {
  return `"${row.version}"`;
}

function sendRow(c: Context, editor: TableEditor, row: StoredRow, status: 200 | 201 | 412): Response {
  return c.json(editor.toRow(row), status, { ETag: etagOf(row) });
}

async function readChanges(c: Context): Promise<Values> {
  if (!/^application\/([\w-]+\+)?json\b/i.test(c.req.header('Content-Type') ?? '')) {
    throw new Refusal(415, 'Send the changed columns as application/json.');
  }
  const body: unknown = await c.req.json().catch(() => undefined);
  if (typeof body === 'object' && body !== null && !Array.isArray(body)) return body as Values;
  throw new Refusal(400, 'The body must be a JSON object of the changed columns.');
}
