import type { Syntax } from '../database.js';
import { list, sql } from '../sql.js';

export const syntax: Syntax = {
  nullsFirst: false,
  anyContains(columns, text) {
    const pattern = `%${text.replace(/[!%_]/g, '!$&')}%`;
    // ILIKE refuses a column whose collation is not deterministic.
    const tests = columns.map((one) => sql`${one}::text COLLATE "default" ILIKE ${pattern} ESCAPE '!'`);
    return list(tests, ' OR ');
  },
  jsonArray: (items) => sql`json_build_array(${list(items)})`,
  digest: (values) => sql`encode(sha256(textsend(ROW(${list(values)})::text)), 'hex')`,
};
