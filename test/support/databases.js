import { startEditor } from './editor-server.js';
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

/** Gives a suite one database and one editor over it. */
export function useEditor(engine, makeScript) {
  const used = {};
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
