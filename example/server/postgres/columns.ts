import type { ColumnTraits } from '../../shared/columns.js';
import { type Bulk, type Column, HEAD_LENGTH } from '../column.js';
import { name, type Sql, sql } from '../sql.js';
import type { ColumnInfo } from './catalogue.js';
import { postgresCodec } from './codec.js';

/** Booleans, dates, enums, addresses, numbers, ranges, strings, intervals and bits. */
const ORDERED_CATEGORIES = /[BDEINRSTV]/;
const OTHER_ORDERED_TYPES = /^(uuid|bytea|jsonb|macaddr8?|pg_lsn|ltree)$/;

export function toColumn(info: ColumnInfo): Column {
  return {
    name: info.name,
    nullable: info.nullable,
    hasDefault: info.hasDefault,
    comparable: comparable(info),
    can: { read: info.canRead, insert: info.canInsert, update: info.canUpdate },
    traits: {
      multiline: info.category === 'S' && info.type !== 'name' && info.type !== 'bpchar',
      specials: specialsOf(info.type),
      // A foreign key that was declared serial by mistake still has to point at the same row.
      fresh: !info.refers && (info.isSerial || (info.isUnique && info.hasComputedDefault)),
    },
    bulk: info.isBulky ? bulkOf(info) : undefined,
    codec: postgresCodec(info),
  };
}

function specialsOf(type: string): ColumnTraits['specials'] {
  if (/^(date|timestamp(tz)?|interval)$/.test(type)) return 'moments';
  return /^(float[48]|numeric)$/.test(type) ? 'numbers' : undefined;
}

function bulkOf(info: ColumnInfo): Bulk {
  const column = name(info.name);
  if (info.type === 'bytea' && !info.isArray)
    return {
      size: sql`octet_length(${column})`,
      start: () => sql`NULL::text`,
      head: sql`substr(${column}, 1, ${HEAD_LENGTH})`,
    };
  // The cast costs nothing for text, whose size is known without reading it.
  return {
    size: sql`octet_length(${column}::text)`,
    start: (length) => sql`substr(${column}::text, 1, ${length})`,
    head: sql`substr(${column}::text, 1, ${HEAD_LENGTH})`,
  };
}

function comparable(info: ColumnInfo): Sql {
  const column = name(info.name);
  const isOrdered = ORDERED_CATEGORIES.test(info.category) || OTHER_ORDERED_TYPES.test(info.type);
  if (!isOrdered) return sql`${column}::text`;
  // The operators of an enum do not accept a domain over it.
  const hidesEnum = info.category === 'E' && info.inDomain && !info.isArray;
  return hidesEnum ? sql`${column}::${name(info.typeSchema, info.type)}` : column;
}
