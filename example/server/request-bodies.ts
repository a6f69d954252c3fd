/** The bodies that name several rows, checked for their shape. */
import {
  type Batch,
  type ChildWrite,
  type ChildWrites,
  type FamilySave,
  MAX_BATCH_ROWS,
  type RowBody,
  type SeenRow,
  type Values,
} from '../shared/api.js';
import type { DesignSave } from '../shared/design.js';
import { isObject } from '../shared/json.js';
import { Refusal } from './refusal.js';

export function readAddresses(body: Values): string[] {
  return listAt(body, 'keys', isText, 'the keys of rows');
}

export function readBatch(body: Values): Batch {
  const rows = listAt(body, 'rows', isObject, 'rows, each { key, etag }').map(readSeenRow);
  if (rows.length === 0) throw new Refusal(400, '"rows" is empty.');
  if (body.action === 'delete') return { action: 'delete', rows };
  if (body.action !== 'update') throw new Refusal(400, '"action" must be update or delete.');
  const given = readRowBody(body);
  if (Object.keys(given.values).length === 0) throw new Refusal(400, '"values" names no column to set.');
  return { action: 'update', rows, ...given };
}

export function readFamilySave(body: Values): FamilySave {
  const children = listAt(body, 'children', isObject, 'lists, each { id, rows }').map(readChildWrites);
  if (body.key !== undefined) return { ...readSeenRow(body), ...readRowBody(body), children };
  if (children.some(({ rows }) => rows.some(({ action }) => action !== 'insert'))) {
    throw new Refusal(400, 'A new row has no children to update or delete.');
  }
  return { ...readRowBody(body), children };
}

export function readDesignSave({ definition, etag }: Values): DesignSave {
  if (!isText(etag) || !etag) throw new Refusal(428, 'Send the "etag" of the design that was edited.');
  return { definition, etag };
}

function readChildWrites(given: Values): ChildWrites {
  const { id, mark } = given;
  if (!isText(id)) throw new Refusal(400, `Each of "children" needs the "id" of one of the form's children.`);
  if (mark !== undefined && !isText(mark)) throw new Refusal(400, '"mark" must be text.');
  return {
    id,
    mark,
    rows: listAt(given, 'rows', isObject, 'writes, each with an "action"').map(readChildWrite),
  };
}

function readChildWrite(given: Values): ChildWrite {
  const { action } = given;
  if (action === 'insert') return { action, ...readRowBody(given) };
  if (action === 'update') return { action, ...readSeenRow(given), ...readRowBody(given) };
  if (action === 'delete') return { action, ...readSeenRow(given) };
  throw new Refusal(400, 'The "action" of a child must be insert, update or delete.');
}

function readSeenRow({ key, etag }: Values): SeenRow {
  if (!isText(key)) throw new Refusal(400, 'A row needs its "key", as text.');
  if (!isText(etag) || !etag) throw new Refusal(428, 'Send each row\'s ETag as its "etag".');
  return { key, etag };
}

function readRowBody({ values = {}, exact = [] }: Values): RowBody {
  if (!isObject(values))
    throw new Refusal(400, '"values" must be a JSON object of columns and their values.');
  if (!Array.isArray(exact) || !exact.every(isText))
    throw new Refusal(400, '"exact" must be a list of column names.');
  return { values, exact };
}

function listAt<Item>(
  body: Values,
  key: string,
  isItem: (item: unknown) => item is Item,
  what: string,
): Item[] {
  const items = body[key];
  if (Array.isArray(items) && items.every(isItem) && items.length <= MAX_BATCH_ROWS) return items;
  throw new Refusal(400, `"${key}" must be a list of up to ${MAX_BATCH_ROWS} ${what}.`);
}

function isText(value: unknown): value is string {
  return typeof value === 'string';
}
