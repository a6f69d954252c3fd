import { listTables } from 'dynamic-table-form/sql';
import { type Context, Hono } from 'hono';
import { telltaleValues } from '../shared/alike.js';
import { HEADERS, type TableSummary, type UnseenRow } from '../shared/api.js';
import type { Change, Database, Session } from './database.js';
import { listOptions } from './lookup-options.js';
import { Refusal } from './refusal.js';
import { etagOf, expectedVersions, readInput, rowFormatOf } from './requests.js';
import { cellsToInsert, cellsToUpdate, type RowInput } from './row-input.js';
import { isAlike, listAlike, listRows, markAlike } from './row-list.js';
import { openedRow, type RowFormat } from './row-output.js';
import { refuseRepeat } from './rows/alike.js';
import { type FoundRow, requireCurrent, requireRow, StaleRow } from './rows/find.js';
import { commitWrites, deleteRow, insertRow, updateRow } from './rows/write.js';
import { findConfigTable } from './stored-configs.js';
import { openTable, type TableEditor } from './table-editor.js';
import { describeTable } from './table-form.js';

type Work = (editor: TableEditor) => Promise<Response>;

const UNSEEN: UnseenRow = { key: null, values: {} };

/** Each request is one transaction, and nothing is kept from one to the next. */
export function apiRoutes(database: Database): Hono {
  function reading(c: Context, work: Work): Promise<Response> {
    return database.transact('read', async (session) => work(await requestedTable(c, session)));
  }

  function readingJson(c: Context, read: (editor: TableEditor) => Promise<object>): Promise<Response> {
    return reading(c, async (editor) => c.json(await read(editor)));
  }

  /** Answers 412, with the row as it is now, if the client's version of it turns out to be stale. */
  function writing(c: Context, action: Change['action'], work: Work): Promise<Response> {
    if (database.readOnly) throw new Refusal(403, 'The database was opened with --read-only.');
    return database.transact('write', async (session) => {
      const editor = await requestedTable(c, session);
      const { table, can, readOnlyReason } = editor.layout;
      if (table.kind === 'view') throw new Refusal(403, 'A view cannot be edited.');
      if (readOnlyReason) throw new Refusal(403, readOnlyReason);
      if (!can[action]) throw new Refusal(403, `This connection may not ${action} rows of "${table.name}".`);
      try {
        return await work(editor);
      } catch (error) {
        if (error instanceof StaleRow) return sendRow(editor, error.current, rowFormatOf(c), 412);
        throw error;
      }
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
    .get('/tables/:table/form', (c) => readingJson(c, describeTable))
    .get('/tables/:table/options/:column', (c) =>
      readingJson(c, (editor) => listOptions(editor, c.req.param('column'), c.req.query())),
    )
    .get('/tables/:table/rows', (c) =>
      readingJson(c, (editor) => listRows(editor, c.req.query(), rowFormatOf(c))),
    )
    .get('/tables/:table/alike', (c) =>
      readingJson(c, (editor) => listAlike(editor, c.req.query(), rowFormatOf(c))),
    )
    .get('/tables/:table/mark', (c) =>
      readingJson(c, async (editor) => ({ mark: await markAlike(editor, c.req.query(), rowFormatOf(c)) })),
    )
    .get('/tables/:table/rows/:key', (c) =>
      reading(c, async (editor) => {
        const row = await requireRow(editor.session, editor.layout, c.req.param('key'));
        return sendRow(editor, row, rowFormatOf(c), 200);
      }),
    )
    .post('/tables/:table/rows', async (c) => {
      const input = await readInput(c);
      return writing(c, 'insert', (editor) => create(c, editor, input));
    })
    .patch('/tables/:table/rows/:key', async (c) => {
      const input = await readInput(c);
      return writing(c, 'update', (editor) => update(c, editor, input));
    })
    .delete('/tables/:table/rows/:key', (c) => writing(c, 'delete', (editor) => remove(c, editor)));
}

async function create(c: Context, editor: TableEditor, input: RowInput): Promise<Response> {
  const { session, layout } = editor;
  const cells = await cellsToInsert(editor, input);
  const mark = c.req.header(HEADERS.mark);
  if (mark !== undefined) {
    const plain = Object.entries(input.values).filter(([column]) => !input.exact.has(column));
    const where = isAlike(editor, telltaleValues(Object.fromEntries(plain)), input.rowFormat);
    await refuseRepeat(session, layout, where, mark);
  }
  return commitWrites(session, [await insertRow(session, layout, cells)], async ([row]) => {
    if (!row) return Response.json(UNSEEN, { status: 201 });
    const location = `/api/tables/${encodeURIComponent(layout.table.name)}/rows/${row.key}`;
    return sendRow(editor, row, input.rowFormat, 201, { Location: location });
  });
}

async function update(c: Context, editor: TableEditor, input: RowInput): Promise<Response> {
  const { session, layout } = editor;
  const before = await currentRow(c, editor);
  const cells = await cellsToUpdate(editor, input, before.cells);
  if (cells.size === 0) return sendRow(editor, before, input.rowFormat, 200);
  return commitWrites(session, [await updateRow(session, layout, before, cells)], async ([row]) =>
    row ? sendRow(editor, row, input.rowFormat, 200) : Response.json(UNSEEN),
  );
}

async function remove(c: Context, editor: TableEditor): Promise<Response> {
  const { session, layout } = editor;
  const rowFormat = rowFormatOf(c);
  const before = await currentRow(c, editor);
  // A rule or a trigger may keep the row and mark it instead, which a form has to show.
  return commitWrites(session, [await deleteRow(session, layout, before)], async ([kept]) =>
    kept && rowFormat === 'form'
      ? sendRow(editor, kept, rowFormat, 200)
      : new Response(null, { status: 204 }),
  );
}

function requestedTable(c: Context, session: Session): Promise<TableEditor> {
  return openTable(session, c.req.param('table') ?? '');
}

function currentRow(c: Context, { session, layout }: TableEditor): Promise<FoundRow> {
  return requireCurrent(session, layout, c.req.param('key') ?? '', expectedVersions(c));
}

// Not through the context, which would pass these headers on to the refusal of a commit that fails.
async function sendRow(
  editor: TableEditor,
  row: FoundRow,
  rowFormat: RowFormat,
  status: 200 | 201 | 412,
  headers: Record<string, string> = {},
): Promise<Response> {
  const body = await openedRow(editor, row, rowFormat);
  return Response.json(body, { status, headers: { ...headers, ETag: etagOf(row.version) } });
}
