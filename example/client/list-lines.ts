/** Turns rows into what the list draws. */
import type { FieldConfig } from 'dynamic-table-form/core';
import type { Row } from '../shared/api.js';
import { columnOf, type TableForm } from '../shared/columns.js';
import { cellText, headingOf } from './cell-text.js';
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

export function lineOf(table: string, form: TableForm, { key, values }: Row): Line {
  const outgoing = outgoingLinks(form, values);
  const incoming = incomingLinks(form, values);
  const cells = shownFields(form).map((field) => ({
    text: cellText(values[columnOf(field)], field),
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

function shownFields({ fields }: TableForm): FieldConfig[] {
  return fields.filter((field) => !field.hidden);
}
