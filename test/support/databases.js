import { startEditor } from './editor-server.js';
import { createMysql } from './mysql.js';
import { createPostgres } from './postgres.js';
import { createDatabase, Database } from './sqlite.js';

/** Each `create(script)` gives the editor's `address` for a throwaway database, with `query`, `run` and `drop`. */
export const sqlite = {
  name: 'SQLite',
  async create(script) {
    const address = createDatabase(script);
    const db = new Database(address);
    async function query(sql) {
      const statement = db.prepare(sql);
      return statement.reader ? statement.all() : void statement.run();
    }
    return { address, query, run: async (more) => void db.exec(more), drop: async () => void db.close() };
  },
};

export const postgres = {
  name: 'PostgreSQL',
  async create(script) {
    const database = await createPostgres(script);
    return { ...database, address: database.url, run: database.query };
  },
};

export const mysql = {
  name: 'MySQL',
  /** There is no stand-in for its server. */
  variable: 'MYSQL_URL',
  async create(script) {
    const database = await createMysql(script);
    return { ...database, address: database.url, run: database.query };
  },
};

const reported = new Set();

/** Skips the enclosing suite, and says so, unless the variable names a server. */
export function needs(variable) {
  before(function () {
    if (process.env[variable]) return;
    if (!reported.has(variable)) console.log(`\n  Skipped: the tests that need a server in ${variable}.`);
    reported.add(variable);
    this.skip();
  });
}

/** Gives a suite one database and one editor over it. */
export function useEditor(engine, makeScript) {
  const used = {};
  if (engine.variable) needs(engine.variable);
  before(async () => {
    used.database = await engine.create(makeScript());
    used.editor = await startEditor(used.database.address);
  });
  after(async () => {
    await used.editor?.stop();
    await used.database?.drop();
  });
  return used;
}
