import type { HttpBindings } from '@hono/node-server';
import { listTables } from 'dynamic-table-form/sql';
import { type Context, Hono } from 'hono';
import { HEADERS, type TableSummary, type UnseenRow } from '../shared/api.js';
import { writeBatch } from './batch.js';
import { listChildren, markChildren } from './children.js';
import { consequencesOf } from './consequences.js';
import type { Database, Session } from './database.js';
import { describeDesign } from './design/describe.js';
import { saveDesign } from './design/save.js';
import { sendDownload } from './export/download.js';
import { exportRows } from './export/export-rows.js';
import { FamilySaver } from './family-save.js';
import { listKeyOptions } from './key-options.js';
import { listOptions } from './lookup-options.js';
import { Refusal } from './refusal.js';
import { readAddresses, readBatch, readDesignSave, readFamilySave } from './request-bodies.js';
import { etagOf, expectedVersions, readBody, readInput, rowFormatOf } from './requests.js';
import type { RowInput } from './row-input.js';
import { countListed, listAlike, listRows, markAlike } from './row-list.js';
import { openedRow, type RowFormat } from './row-output.js';
import { addRow, changeRow, requireRight } from './row-saves.js';
import { type FoundRow, requireCurrent, requireRow, StaleRow } from './rows/find.js';
import { commitWrites, deleteRow } from './rows/write.js';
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
  function writing(c: Context, work: Work): Promise<Response> {
    if (database.readOnly) throw new Refusal(403, 'The database was opened with --read-only.');
    return database.transact('write', async (session) => {
      const editor = await requestedTable(c, session);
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
      return writing(c, (editor) => create(c, editor, input));
    })
    .patch('/tables/:table/rows/:key', async (c) => {
      const input = await readInput(c);
      return writing(c, (editor) => update(c, editor, input));
    })
    .delete('/tables/:table/rows/:key', (c) => writing(c, (editor) => remove(c, editor)))
    .get('/tables/:table/count', (c) =>
      readingJson(c, (editor) => countListed(editor, c.req.query(), rowFormatOf(c))),
    )
    .get('/tables/:table/export', (c) =>
      sendDownload(database, (c.env as HttpBindings).outgoing, async (session) =>
        exportRows(await requestedTable(c, session), c.req.query()),
      ),
    )
    .get('/tables/:table/keys/:id/options', (c) =>
      readingJson(c, (editor) => listKeyOptions(editor, c.req.param('id'), c.req.query())),
    )
    .get('/tables/:table/rows/:key/children/:id', (c) =>
      readingJson(c, (editor) => listChildren(editor, c.req.param(), c.req.query())),
    )
    .get('/tables/:table/rows/:key/children/:id/mark', (c) =>
      readingJson(c, async (editor) => ({ mark: await markChildren(editor, c.req.param()) })),
    )
    .post('/tables/:table/family', async (c) => {
      const family = readFamilySave(await readBody(c, 'the row and its children'));
      return writing(c, (editor) =>
        new FamilySaver(editor, family, rowFormatOf(c)).save(c.req.header(HEADERS.mark), (row) =>
          sendSaved(editor, row, rowFormatOf(c), family.key === undefined ? 201 : 200),
        ),
      );
    })
    .post('/tables/:table/batch', async (c) => {
      const batch = readBatch(await readBody(c, 'the action and its rows'));
      return writing(c, async (editor) => c.json(await writeBatch(editor, batch, rowFormatOf(c))));
    })
    .post('/tables/:table/consequences', async (c) => {
      const addresses = readAddresses(await readBody(c, 'the keys'));
      return readingJson(c, (editor) => consequencesOf(editor, addresses));
    })
    .get('/tables/:table/design', (c) =>
      readingJson(c, (editor) => describeDesign(editor, database.readOnly)),
    )
    .put('/tables/:table/design', async (c) => {
      const save = readDesignSave(await readBody(c, 'the definition and its etag'));
      return writing(c, async (editor) => c.json(await saveDesign(editor, save)));
    });
}

async function create(c: Context, editor: TableEditor, input: RowInput): Promise<Response> {
  requireRight(editor.layout, 'insert');
  const written = await addRow(editor, input, { mark: c.req.header(HEADERS.mark) });
  return commitWrites(editor.session, [written], async () =>
    sendSaved(editor, await written.read(), input.rowFormat, 201),
  );
}

async function update(c: Context, editor: TableEditor, input: RowInput): Promise<Response> {
  requireRight(editor.layout, 'update');
  const before = await currentRow(c, editor);
  const written = await changeRow(editor, input, before);
  if (!written) return sendRow(editor, before, input.rowFormat, 200);
  return commitWrites(editor.session, [written], async () =>
    sendSaved(editor, await written.read(), input.rowFormat, 200),
  );
}

async function remove(c: Context, editor: TableEditor): Promise<Response> {
  const { session, layout } = editor;
  requireRight(layout, 'delete');
  const rowFormat = rowFormatOf(c);
  const written = await deleteRow(session, layout, await currentRow(c, editor));
  return commitWrites(session, [written], async () => {
    // A rule or a trigger may keep the row and mark it instead, which a form has to show.
    const kept = await written.read();
    return kept && rowFormat === 'form'
      ? sendRow(editor, kept, rowFormat, 200)
      : new Response(null, { status: 204 });
  });
}

async function sendSaved(
  editor: TableEditor,
  row: FoundRow | undefined,
  rowFormat: RowFormat,
  status: 200 | 201,
): Promise<Response> {
  if (!row) return Response.json(UNSEEN, { status });
  const location = `/api/tables/${encodeURIComponent(editor.layout.table.name)}/rows/${row.key}`;
  return sendRow(editor, row, rowFormat, status, status === 201 ? { Location: location } : {});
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
