/** Turns rows into what the list draws. */
import type { FieldConfig } from 'dynamic-table-form/core';
import type { Row, SeenRow, Values } from '../../shared/api.js';
import { columnOf, entryFor, type TableForm } from '../../shared/columns.js';
import { cellText, headingOf, sizeText } from '../cell-text.js';
import { incomingLinks, type Link, outgoingLinks } from '../links.js';
import { rowUrl } from '../routes.js';
import { titleOf } from '../row-title.js';

const NUMERIC = new Set(['integer', 'bigint', 'decimal', 'number']);

export interface Column {
  name: string;
  heading: string;
  isNumeric: boolean;
}

interface Cell {
  text: string;
  /** The value itself, where the text is the name of the row that it refers to. */
  detail?: string;
  isNull: boolean;
  isNumeric: boolean;
  link?: Pick<Link, 'table' | 'url'>;
}

export interface Line extends SeenRow {
  url: string;
  title: string;
  cells: Cell[];
  referrers: { caption: string; url: string }[];
}

export function columnsOf(form: TableForm, chosen?: string[]): Column[] {
  return chosenFields(form, chosen).map((field) => ({
    name: columnOf(field),
    heading: headingOf(field),
    isNumeric: isNumeric(field),
  }));
}

/** A row's values, with text in place of the cells that its preview has cut. */
export function shownValues({ values, cut = {} }: Row): Values {
  const starts = Object.entries(cut).map(([column, { bytes, start }]) => [
    column,
    start === undefined ? sizeText(bytes) : `${start}…`,
  ]);
  return { ...values, ...Object.fromEntries(starts) };
}

export function lineOf(table: string, form: TableForm, row: Row, chosen?: string[]): Line {
  const { key, etag = '' } = row;
  const values = shownValues(row);
  const outgoing = outgoingLinks(form, row.values);
  const incoming = incomingLinks(form, row.values);
  const cells = chosenFields(form, chosen).map((field): Cell => {
    const column = columnOf(field);
    const text = cellText(values[column], fieldForCell(form, row, field));
    const cell = { text, isNull: values[column] == null, isNumeric: isNumeric(field) };
    const referred = entryFor(row.refers, column);
    if (!referred) return { ...cell, link: outgoing.find(({ columns }) => columns.includes(column)) };
    const link = { table: referred.table, url: rowUrl(referred.table, referred.key) };
    const hasName = referred.name !== '' && referred.name !== text.trim();
    return { ...cell, link, ...(hasName && { text: cellText(referred.name), detail: text }) };
  });
  const referrers = incoming.map((link) => {
    const isAmbiguous = incoming.some((other) => other !== link && other.table === link.table);
    return {
      caption: isAmbiguous ? `${link.table} (${link.columns.join(', ')})` : link.table,
      url: link.url,
    };
  });
  return { key, etag, url: rowUrl(table, key), title: titleOf(form, values), cells, referrers };
}

/** None for a cell that is to be shown as plain text. */
function fieldForCell(
  { traits }: TableForm,
  { cut, holds }: Row,
  field: FieldConfig,
): FieldConfig | undefined {
  const holding = entryFor(holds, columnOf(field));
  if (entryFor(cut, columnOf(field))) return undefined;
  if (entryFor(traits, columnOf(field))?.hex) return { template: 'hex' };
  if (holding === 'binary') return { type: 'binary' };
  return holding ? undefined : field;
}

function isNumeric({ type, references }: FieldConfig): boolean {
  return NUMERIC.has(String(type)) && !references;
}

/** All of them, if an address names none that the table has. */
function chosenFields(form: TableForm, chosen: string[] = []): FieldConfig[] {
  const fields = shownFields(form).filter((field) => chosen.includes(columnOf(field)));
  return fields.length > 0 ? fields : shownFields(form);
}

export function shownFields({ fields, traits }: TableForm): FieldConfig[] {
  return fields.filter((field) => !field.hidden && !entryFor(traits, columnOf(field))?.writeOnly);
}
