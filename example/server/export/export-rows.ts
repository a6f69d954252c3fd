/** A whole list as a file, which is made while it is read. */
import { parseJson } from '../../shared/json.js';
import { formatOf } from '../column-format.js';
import { type ColumnFormat, readCell, selectedCell } from '../column.js';
import { Refusal } from '../refusal.js';
import { listConditions, type RowQuery, sortOf } from '../row-list.js';
import { orderOf } from '../rows/page.js';
import { allOf, sql } from '../sql.js';
import type { TableEditor } from '../table-editor.js';
import type { Download } from './download.js';
import { FILE_FORMATS } from './file-formats.js';

export type ExportQuery = RowQuery & Partial<Record<'format' | 'columns', string>>;

export async function exportRows(editor: TableEditor, query: ExportQuery): Promise<Download> {
  const { session, layout } = editor;
  const { format: extension = 'csv' } = query;
  const file = FILE_FORMATS.get(extension);
  if (!file)
    throw new Refusal(400, `format is "${extension}". Use ${[...FILE_FORMATS.keys()].join(' or ')}.`);
  const formats = exportedColumns(editor, query.columns);
  const names = formats.map(({ name }) => name);
  const where = allOf(await listConditions(editor, query, 'form'));
  const clauses = sql`FROM ${layout.source} WHERE ${where} ORDER BY ${orderOf(layout, await sortOf(editor, query))}`;

  const texts = async function* (): AsyncGenerator<string> {
    // The start waits for the first rows, so that what the database has against the query comes before any text.
    let start = file.start(names);
    let areFirst = true;
    for await (const batch of session.scan(formats.map(selectedCell), clauses)) {
      if (batch.length === 0) continue;
      const rows = batch.map((cells) =>
        formats.map((format, at) => format.codec.toValue(readCell(format, cells[at] ?? null), format)),
      );
      yield start + file.rows(rows, names, areFirst);
      start = '';
      areFirst = false;
    }
    yield start + file.end;
  };
  return { name: `${layout.table.name}.${extension}`, mediaType: file.mediaType, texts: texts() };
}

/** As the catalogue has them: a stored config may have its field spell a value in another way. */
function exportedColumns({ formats }: TableEditor, text?: string): ColumnFormat[] {
  const readable = [...formats.values()].filter(({ can }) => can.read);
  const chosen = (text ? readNames(text) : readable.map(({ name }) => name)).map((name) => {
    const format = readable.find((one) => one.name === name);
    if (!format) throw new Refusal(400, `The table has no column ${JSON.stringify(name)} to export.`);
    return format;
  });
  return [...new Set(chosen)].map((format) => formatOf(format, format.declared, format.declared));
}

function readNames(text: string): unknown[] {
  const names = parseJson(text);
  if (Array.isArray(names) && names.length > 0) return names;
  throw new Refusal(400, '"columns" must be a JSON list of column names.');
}
