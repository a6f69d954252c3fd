import type { Syntax } from '../database.js';
import { allEqual, anyOf, likePattern, list, type Sql, sql } from '../sql.js';

const asText = (value: Sql): Sql => sql`CONVERT(${value} USING utf8mb4)`;

export const syntax: Syntax = {
  nullsFirst: true,
  sortsFirst: true,
  noValues: sql`() VALUES ()`,
  asText,
  // A comparison of whole rows would read the index from its start.
  comesAfter: (values, cells) =>
    anyOf(
      values.map(
        (value, at) => sql`${allEqual(values.slice(0, at), cells)} AND ${value} > ${cells[at] ?? null}`,
      ),
    ),
  // A column's own collation may tell cases apart, or take one letter for another.
  anyContains(columns, text) {
    const pattern = sql`LOWER(${likePattern(text)}) COLLATE utf8mb4_bin`;
    return anyOf(columns.map((column) => sql`LOWER(${asText(column)}) LIKE ${pattern} ESCAPE '!'`));
  },
  jsonArray: (items) => asText(sql`JSON_ARRAY(${list(items)})`),
  // Of each value's own bytes, so that no collation has a say.
  digest: (values) =>
    sql`SHA2(CONCAT(${list(values.map((value) => sql`COALESCE(SHA2(${value}, 256), '-')`))}), 256)`,
};
