/** Forms from the tables of a SQL database, read through the caller's own `query` function. */
export { fromSqlTable, listTables, namingColumns } from './tables.js';
export type { SqlDatabase, SqlTable } from './dialect.js';
export type { SqlFormOptions, SqlReference } from './references.js';
