/** Turns the `filter` of a request into conditions. */
import { validate } from 'dynamic-table-form/core';
import { filterTypeOf, MAX_FILTER_VALUES, MAX_FILTERS } from '../shared/filters.js';
import { fitFields } from '../shared/fit-form.js';
import { isObject, parseJson } from '../shared/json.js';
import type { Cell } from './cell.js';
import { formatOf } from './column-format.js';
import { type ColumnFormat, matchedValue } from './column.js';
import { plainDecimal, survivesAsNumber } from './exact-number.js';
import { Refusal } from './refusal.js';
import { holdingsOf } from './row-output.js';
import { containing } from './rows/page.js';
import { isAmong } from './rows/select.js';
import { allOf, anyOf, name, type Sql, sql } from './sql.js';
import type { TableEditor } from './table-editor.js';

type Given = Record<string, unknown>;

interface Subject {
  editor: TableEditor;
  format: ColumnFormat;
}

interface Operator {
  /** The keys that it takes beside `column`, `op` and `not`. */
  keys: string[];
  condition(subject: Subject, given: Given): Promise<Sql>;
}

const OPERATORS = new Map<unknown, Operator>([
  ['equals', { keys: ['value'], condition: (subject, { value }) => isOneOf(subject, [value]) }],
  ['oneOf', { keys: ['values'], condition: (subject, { values }) => isOneOf(subject, values) }],
  ['contains', { keys: ['value'], condition: contains }],
  ['range', { keys: ['from', 'to'], condition: isInRange }],
  ['empty', { keys: [], condition: isEmpty }],
]);

const DAY = /^\d{4}-\d\d-\d\d$/;
const DAY_MS = 86_400_000;

export async function filterConditions(editor: TableEditor, text: string): Promise<Sql[]> {
  const conditions: Sql[] = [];
  for (const given of readFilters(text)) {
    const { column, op, not = false, ...rest } = given;
    const format = typeof column === 'string' ? editor.formats.get(column) : undefined;
    if (!format?.can.read)
      throw new Refusal(400, `The table has no column ${JSON.stringify(column)} to filter by.`);
    const subject = {
      editor,
      format: format.isDocument ? formatOf(format, format.declared, format.declared) : format,
    };
    const operator = OPERATORS.get(op);
    if (!operator) throw badFilter(subject, `"op" must be one of ${[...OPERATORS.keys()].join(', ')}.`);
    const stray = Object.keys(rest).find((key) => !operator.keys.includes(key));
    if (stray !== undefined) throw badFilter(subject, `${String(op)} takes no "${stray}".`);
    if (typeof not !== 'boolean') throw badFilter(subject, '"not" must be true or false.');
    const condition = await operator.condition(subject, given);
    conditions.push(not ? sql`(${condition}) IS NOT TRUE` : condition);
  }
  return conditions;
}

/**
 * The column whose order a list has if no other is asked for: the first with a range and an index. In key order, the
 * database would have to pass over all the rows before the range, or to sort all those in it.
 */
export async function rangedColumn(
  { session, layout }: TableEditor,
  text: string,
): Promise<string | undefined> {
  for (const { column, op, not } of readFilters(text)) {
    const isRange = op === 'range' && !not && typeof column === 'string' && layout.columns.has(column);
    if (isRange && (await session.leadsIndex(layout.table, column))) return column;
  }
  return undefined;
}

function readFilters(text: string): Given[] {
  const filters = parseJson(text);
  if (Array.isArray(filters) && filters.every(isObject) && filters.length <= MAX_FILTERS) return filters;
  const example = '[{"column":"name","op":"contains","value":"tea"}]';
  throw new Refusal(400, `"filter" must be a JSON list of up to ${MAX_FILTERS} filters, such as ${example}.`);
}

function badFilter({ format }: Subject, reason: string): Refusal {
  return new Refusal(400, `The filter on "${format.name}" cannot be used: ${reason}`);
}

async function isOneOf(subject: Subject, values: unknown): Promise<Sql> {
  if (!Array.isArray(values) || values.length === 0 || values.length > MAX_FILTER_VALUES) {
    throw badFilter(subject, `"values" must be a list of 1 to ${MAX_FILTER_VALUES} values.`);
  }
  const column = matchedValue(subject.format);
  const cells: Cell[] = [];
  const others: Sql[] = [];
  for (const value of values as unknown[]) {
    if (value === null) others.push(sql`${column} IS NULL`);
    else if (isWholeDay(subject, value)) others.push(await isInRange(subject, { from: value, to: value }));
    else cells.push(...(await cellsFor(subject, value)));
  }
  return anyOf(cells.length > 0 ? [isAmong(column, cells), ...others] : others);
}

async function contains(subject: Subject, { value }: Given): Promise<Sql> {
  if (typeof value !== 'string' || !value) throw badFilter(subject, '"value" must be the text to look for.');
  if (subject.format.declaredAs === 'binary') throw badFilter(subject, 'binary data contains no text.');
  return containing(subject.editor.session, [subject.format.name], value);
}

async function isInRange(subject: Subject, { from, to }: Given): Promise<Sql> {
  if (from == null && to == null) throw badFilter(subject, 'a range needs "from", "to" or both.');
  const { comparable } = subject.format;
  const cellFor = async (value: unknown): Promise<Cell> => (await cellsFor(subject, value))[0] ?? null;
  const conditions: Sql[] = [];
  if (from != null) conditions.push(sql`${comparable} >= ${await cellFor(from)}`);
  if (to == null) return allOf(conditions);

  const last = await cellFor(to);
  const nextDay = isWholeDay(subject, to)
    ? new Date(Date.parse(to) + DAY_MS).toJSON()?.slice(0, 10)
    : undefined;
  // No day of four digits follows 9999-12-31.
  if (nextDay && DAY.test(nextDay)) conditions.push(sql`${comparable} < ${await cellFor(nextDay)}`);
  else
    conditions.push(sql`${comparable} <= ${nextDay ? await cellFor(`${String(to)}T23:59:59.999999`) : last}`);
  return allOf(conditions);
}

async function isEmpty({ format }: Subject): Promise<Sql> {
  const { traits, bulk, declaredAs } = format;
  const column = matchedValue(format);
  const tests = [sql`${column} IS NULL`];
  if (declaredAs.startsWith('array<')) tests.push(sql`cardinality(${name(format.name)}) = 0`);
  // This can use an index, but not every type takes empty text.
  else if (traits.multiline || declaredAs === 'choices') tests.push(sql`${column} = ''`);
  else if (bulk && /^(string|text|binary|any|choice)$/.test(declaredAs)) tests.push(sql`${bulk.size} = 0`);
  return anyOf(tests);
}

/** A day stands for every time in it. */
function isWholeDay({ format }: Subject, value: unknown): value is string {
  return format.editedAs === 'datetime' && typeof value === 'string' && DAY.test(value);
}

/** The cells that a person may mean by a value, the likeliest first. */
async function cellsFor(subject: Subject, given: unknown): Promise<Cell[]> {
  const { format } = subject;
  const { codec } = format;
  const value = await checked(subject, given);
  // A day alone compares well with any spelling of a time.
  const shaped = codec.habit && !isWholeDay(subject, value) ? codec.habit.complete(value, format) : value;
  const mayBeNumber = /^(number|any)$/.test(format.declaredAs) && typeof value === 'string';
  const number = mayBeNumber && /\d/.test(value) && survivesAsNumber(value) ? [Number(value)] : [];
  const cells = [...new Set([...number, shaped, value])].flatMap((one) => codec.spellings(one, format));
  if (cells.length === 0) throw badFilter(subject, `the column cannot hold ${JSON.stringify(given)}.`);
  return cells;
}

async function checked(subject: Subject, given: unknown): Promise<unknown> {
  const { editor, format } = subject;
  if (given === undefined || typeof given === 'object') {
    throw badFilter(subject, 'a value must be text, a number, true or false.');
  }
  const type = isWholeDay(subject, given) ? 'date' : filterTypeOf({ type: format.editedAs });
  const value = typeof given === 'number' && type !== 'boolean' ? plainDecimal(given) : given;
  if (value === '' && type !== 'string' && type !== 'binary') throw badFilter(subject, 'the value is empty.');

  const values = { [format.name]: value };
  const holds = holdingsOf(editor, new Map([[format.name, null]]));
  const field = { model: [format.name], caption: JSON.stringify(given), type };
  const traits = { [format.name]: { specials: format.traits.specials } };
  const fields = fitFields([field], traits, { values, holds, isNew: false });
  const [error] = await validate(fields, values, { templates: ['lines'] });
  if (error) throw badFilter(subject, `${error.message}.`);
  return value;
}
