/** The fields of one child row: a line of the columns that matter most, and the rest behind a disclosure. */
import type { FieldConfig } from 'dynamic-table-form/core';
import type { Row } from '../../shared/api.js';
import { columnOf, entryFor, type TableForm } from '../../shared/columns.js';
import { fitFields } from '../../shared/fit-form.js';
import { headingOf } from '../cell-text.js';

/** The key under which an item has its stored row's address. A new item has none. No column's name holds a NUL. */
export const ADDRESS = '\0address';

const IS_STORED = `!empty($this[${JSON.stringify(ADDRESS)}])`;
const IS_NEW = `empty($this[${JSON.stringify(ADDRESS)}])`;

/** The types that fit in a line, with how many of its parts each takes. A NULL button takes one more. */
const WIDTHS: [RegExp, number][] = [
  [/^(integer|boolean)$/, 2],
  [/^(bigint|decimal|number|choice|time)$/, 3],
  [/^(string|email|url|date|lookup)$/, 4],
  [/^datetime$/, 5],
];
const LINE_WIDTH = 14;

/** A field for each column but those in `link`, fitted to a stored row or else to a new one. */
export function fittedFields(form: TableForm, link: readonly string[], row?: Row): FieldConfig[] {
  const shown = form.fields.filter((field) => !link.includes(columnOf(field)) && !isSerialKey(form, field));
  // One list of fields serves new and stored rows alike, so what differs between them is a condition.
  const traits = Object.entries(form.traits).map(([column, { writeOnly, updateOnly, ...rest }]) => [
    column,
    rest,
  ]);
  const fitted = { values: row?.values ?? {}, holds: row?.holds ?? form.holds, isNew: !row };
  return fitFields(shown, Object.fromEntries(traits), fitted).map((field) => {
    if (!entryFor(row?.cut, columnOf(field))) return field;
    const description = 'Too large to edit here. Open the row for that.';
    return { model: field.model, caption: field.caption, type: 'string', readOnly: true, description };
  });
}

export function itemFields(form: TableForm, fields: readonly FieldConfig[]): FieldConfig[] {
  const all = fields.map((field) => withRights(form, field));
  const inLine = chosenForLine(all);
  const rest = all.filter((field) => !inLine.includes(field));
  const cells = inLine.map((field) => ({
    ...field,
    class: `child-width-${widthOf(field)}`,
    // The others take more room than a cell has.
    template: field.template === 'lines' ? field.template : undefined,
  }));
  const line: FieldConfig = { type: 'columns', caption: false, fields: cells };
  if (inLine.length === 0) return rest;
  const listed = rest.filter(({ hidden }) => !hidden).map(headingOf);
  if (listed.length === 0) return [line, ...rest];
  const caption = listed.length > 3 ? `${listed.length} more columns` : listed.join(', ');
  return [
    line,
    { type: 'fieldset', caption, collapsible: true, collapsed: true, class: 'child-rest', fields: rest },
  ];
}

/** As many as fit, the required ones first. */
function chosenForLine(fields: readonly FieldConfig[]): FieldConfig[] {
  const chosen = new Set<FieldConfig>();
  let room = LINE_WIDTH;
  for (const field of [
    ...fields.filter(({ required }) => required),
    ...fields.filter(({ required }) => !required),
  ]) {
    if (widthOf(field) > room) continue;
    room -= widthOf(field);
    chosen.add(field);
  }
  return fields.filter((field) => chosen.has(field));
}

function widthOf({ type, nullable, hidden }: FieldConfig): number {
  const width = hidden ? undefined : WIDTHS.find(([types]) => types.test(String(type)))?.[1];
  return (width ?? Infinity) + (nullable ? 1 : 0);
}

/** The database numbers the rows, and the link to each row leads to its number. */
function isSerialKey({ keyColumns }: TableForm, field: FieldConfig): boolean {
  const isWholeKey = keyColumns.length === 1 && keyColumns[0] === columnOf(field);
  return isWholeKey && !field.required && !field.nullable && field.default === undefined && !field.references;
}

function withRights({ can, traits }: TableForm, { editOnCreate, ...field }: FieldConfig): FieldConfig {
  const { writeOnly, updateOnly } = entryFor(traits, columnOf(field)) ?? {};
  const locks = [(editOnCreate || !can.update) && IS_STORED, updateOnly && IS_NEW, field.readOnlyWhen];
  const readOnlyWhen = locks
    .filter(Boolean)
    .map((lock) => `(${String(lock)})`)
    .join(' || ');
  return {
    feedback: false,
    ...field,
    ...(readOnlyWhen && { readOnlyWhen }),
    ...(writeOnly && { visibleWhen: IS_NEW }),
  };
}
