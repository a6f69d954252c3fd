import type { Syntax } from '../database.js';
import { likePattern, list, sql, standardSyntax } from '../sql.js';

export const syntax: Syntax = {
  ...standardSyntax,
  nullsFirst: false,
  anyContains(columns, text) {
    const pattern = likePattern(text);
    // ILIKE refuses a column whose collation is not deterministic.
    const tests = columns.map((one) => sql`${one}::text COLLATE "default" ILIKE ${pattern} ESCAPE '!'`);
    return list(tests, ' OR ');
  },
  jsonArray: (items) => sql`json_build_array(${list(items)})`,
  digest: (values) => sql`encode(sha256(textsend(ROW(${list(values)})::text)), 'hex')`,
};
