import { randomUUID } from 'node:crypto';
import { editorPage } from '../example/row-editor/page.js';
import { mysql, needs, postgres, sqlite } from '../support/databases.js';
import { startEditor } from '../support/editor-server.js';

export { mysql, needs, postgres, sqlite };

/**
 * Gives a suite an editor over a database that is emptied after each test. `run` and `query` use a connection of
 * their own, as another program would. With `asClerk`, the editor has only the rights that are granted to PUBLIC.
 */
export function useWorkbench(engine, { tab, asClerk = false } = {}) {
  const clerk = `dtf_clerk_${randomUUID().replaceAll('-', '')}`;
  const bench = {
    run: (script) => bench.database.run(script),
    query: (sql) => bench.database.query(sql),
    /** Each row's cells, between bars. */
    lines: async (sql) => (await bench.query(sql)).map((row) => Object.values(row).join('|')),
    get: (path, headers) => bench.editor.request('GET', `/tables/${path}`, { headers }),
    post: (table, body) => bench.editor.request('POST', `/tables/${table}/rows`, { body }),
    rows: (table, query) => bench.editor.allRows(table, query),
    /** Writes to the row at this position of the list. */
    write: async (method, table, index, body) =>
      bench.editor.write(method, table, (await bench.rows(table))[index].key, body),
    /** Where the browser finds the editor, if not at its own address. */
    front: undefined,
    ...(tab && editorPage(tab, () => bench.front ?? bench.editor)),
  };

  if (engine === postgres) needs('DATABASE_URL');
  if (engine === mysql) needs('MYSQL_URL');
  before(async () => {
    bench.database = await engine.create('');
    let { address } = bench.database;
    if (asClerk) {
      await bench.run(`CREATE ROLE ${clerk} LOGIN PASSWORD 'clerk'`);
      address = Object.assign(new URL(address), { username: clerk, password: 'clerk' }).href;
    }
    bench.editor = await startEditor(address);
  });
  afterEach(async () => {
    if (bench.database) await EMPTIERS.get(engine)(bench);
  });
  after(async () => {
    await bench.editor?.stop();
    if (asClerk && bench.database) await bench.run(`DROP ROLE ${clerk}`);
    await bench.database?.drop();
  });
  return bench;
}

const EMPTIERS = new Map([
  [sqlite, emptySqlite],
  [postgres, emptyPostgres],
  [mysql, ({ database }) => database.empty()],
]);

function emptyPostgres({ run }) {
  return run('DROP SCHEMA public CASCADE; CREATE SCHEMA public; GRANT USAGE ON SCHEMA public TO PUBLIC');
}

async function emptySqlite({ run, query }) {
  const objects = await query(
    "SELECT type, name FROM sqlite_master WHERE type IN ('view', 'table') AND name NOT LIKE 'sqlite%'",
  );
  const drops = objects.map(({ type, name }) => `DROP ${type} "${name}";`);
  await run(`PRAGMA foreign_keys = OFF; ${drops.join('')} PRAGMA foreign_keys = ON`);
}

/** The SQL of a PL/pgSQL trigger for each row, such as `trigger('BEFORE INSERT ON t', 'RETURN NEW;')`. */
export function trigger(event, body, kind = 'TRIGGER') {
  const name = `hook_${randomUUID().slice(0, 8)}`;
  return `CREATE FUNCTION ${name}() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN ${body} END $$;
    CREATE ${kind} ${name} ${event} FOR EACH ROW EXECUTE FUNCTION ${name}();`;
}
