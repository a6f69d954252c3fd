/** Turns rows into what the list draws. */
import type { FieldConfig } from 'dynamic-table-form/core';
import type { Row, Values } from '../shared/api.js';
import { columnOf, entryFor, type TableForm } from '../shared/columns.js';
import { cellText, headingOf, sizeText } from './cell-text.js';
import { incomingLinks, type Link, outgoingLinks } from './links.js';
import { rowUrl } from './routes.js';
import { titleOf } from './row-title.js';

const NUMERIC = new Set(['integer', 'bigint', 'decimal', 'number']);

export interface Column {
  name: string;
  heading: string;
  isNumeric: boolean;
}

export interface Line {
  url: string;
  title: string;
  cells: { text: string; isNull: boolean; isNumeric: boolean; link?: Link }[];
  referrers: { caption: string; url: string }[];
}

export function columnsOf(form: TableForm): Column[] {
  return shownFields(form).map((field) => ({
    name: columnOf(field),
    heading: headingOf(field),
    isNumeric: NUMERIC.has(String(field.type)),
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

export function lineOf(table: string, form: TableForm, row: Row): Line {
  const { key } = row;
  const values = shownValues(row);
  const outgoing = outgoingLinks(form, row.values);
  const incoming = incomingLinks(form, row.values);
  const cells = shownFields(form).map((field) => ({
    text: cellText(values[columnOf(field)], fieldForCell(form, row, field)),
    isNull: values[columnOf(field)] == null,
    isNumeric: NUMERIC.has(String(field.type)),
    link: outgoing.find(({ columns }) => columns.includes(columnOf(field))),
  }));
  const referrers = incoming.map((link) => {
    const isAmbiguous = incoming.some((other) => other !== link && other.table === link.table);
    return {
      caption: isAmbiguous ? `${link.table} (${link.columns.join(', ')})` : link.table,
      url: link.url,
    };
  });
  return { url: rowUrl(table, key), title: titleOf(form, values), cells, referrers };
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

function shownFields({ fields, traits }: TableForm): FieldConfig[] {
  return fields.filter((field) => !field.hidden && !entryFor(traits, columnOf(field))?.writeOnly);
}
