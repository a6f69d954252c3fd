import { type Cell, RawText } from '../cell.js';
import { type Bulk, type Column, HEAD_LENGTH } from '../column.js';
import { name, type Sql, sql } from '../sql.js';
import type { ColumnInfo } from './catalogue.js';
import { mysqlCodec } from './codec.js';
import { familyOf, isShape } from './families.js';
import { syntax } from './syntax.js';

/** The longest that an index takes. The server sorts longer text by its start alone. */
const SORTED_LENGTH = 768;
const MOST_HEX_BYTES = 64;
/** Each of their byte strings has its own text in Unicode. */
const LOSSLESS_CHARSETS = /^(utf8|latin1$)/;

export function toColumn(info: ColumnInfo, isUnique: boolean): Column {
  const { type, size = Infinity, extra, fallback, rights } = info;
  const isSerial = /auto_increment/i.test(extra);
  const hasComputedDefault = /DEFAULT_GENERATED/.test(extra) || /^\w+\(/.test(fallback ?? '');
  return {
    name: info.name,
    nullable: info.nullable === 'YES',
    hasDefault: isSerial || (fallback !== null && fallback !== 'NULL'),
    comparable: comparable(info),
    matched: type === 'json' ? syntax.asText(name(info.name)) : name(info.name),
    reading: readingOf(info),
    can: {
      read: rights.includes('select'),
      insert: rights.includes('insert'),
      update: rights.includes('update'),
    },
    traits: {
      multiline: type === 'varchar',
      specials:
        familyOf(info) === 'date' ? 'zeroDates' : /^tinyint\(1\)/.test(info.declared) ? 'flags' : undefined,
      fresh: isSerial || (isUnique && hasComputedDefault),
      hex: type.endsWith('binary') && size <= MOST_HEX_BYTES,
    },
    bulk: bulkOf(info),
    codec: mysqlCodec(info),
  };
}

/** A form in which a sort and `>` agree, and whose text tells any two cells apart unless they are long. */
function comparable(info: ColumnInfo): Sql {
  const { type, size = Infinity } = info;
  const column = name(info.name);
  // A label sorts by its position, and compares by its text.
  if (familyOf(info) === 'labels') return sql`CONCAT(${column})`;
  // As text, a FLOAT has six digits.
  if (type === 'float') return sql`(${column} + 0e0)`;
  if (!bulkOf(info) || size <= SORTED_LENGTH) return column;
  const whole = familyOf(info) === 'bytes' ? sql`CAST(${column} AS BINARY)` : column;
  return sql`LEFT(${type === 'json' ? syntax.asText(column) : whole}, 255)`;
}

function bulkOf(info: ColumnInfo): Bulk | undefined {
  const column = name(info.name);
  const size = sql`OCTET_LENGTH(${column})`;
  if (familyOf(info) === 'bytes')
    return { size, start: () => sql`NULL`, head: sql`LEFT(CAST(${column} AS BINARY), ${HEAD_LENGTH})` };
  if (!/char$|text$|^json$/.test(info.type)) return undefined;
  return {
    size,
    start: (length) => syntax.asText(sql`LEFT(${column}, ${length})`),
    head: sql`LEFT(${column}, ${HEAD_LENGTH})`,
  };
}

function readingOf(info: ColumnInfo): Column['reading'] {
  const { charset } = info;
  const column = name(info.name);
  const bytes = sql`CAST(${column} AS BINARY)`;
  // The driver would take it apart.
  if (isShape(info)) return { selected: bytes, toCell: (cell) => cell };
  if (charset === null || LOSSLESS_CHARSETS.test(charset)) return undefined;

  const text = syntax.asText(column);
  const returned = sql`CAST(CONVERT(${text} USING ${name(charset)}) AS BINARY)`;
  const lostBytes = sql`CASE WHEN ${returned} = ${bytes} THEN '' ELSE HEX(${bytes}) END`;
  return { selected: sql`CONCAT(${lostBytes}, ':', ${text})`, toCell: withOwnBytes };
}

function withOwnBytes(selected: Cell): Cell {
  const both = String(selected);
  const colon = both.indexOf(':');
  const text = both.slice(colon + 1);
  return colon === 0 ? text : new RawText(Buffer.from(both.slice(0, colon), 'hex'), text);
}
