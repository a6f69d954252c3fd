import { fork } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createRequire } from 'node:module';

// The driver is the example's dependency, not the library's.
const { Client } = createRequire(new URL('../../example/package.json', import.meta.url))('pg');

/** PGlite has one session, so it cannot show locks, logins or lost connections. */
export const isRealServer = Boolean(process.env.DATABASE_URL);

const EMPTY_THE_DATABASE = `
  DO $$
  DECLARE name text;
  BEGIN
    FOR name IN SELECT nspname FROM pg_namespace WHERE nspname !~ '^pg_|^information_schema$' LOOP
      EXECUTE format('DROP SCHEMA IF EXISTS %I CASCADE', name);
    END LOOP;
    CREATE SCHEMA public;
  END $$`;

// PGlite takes seconds to start, so one that is done with is emptied and used again.
const idlePglites = [];

/** Creates a throwaway database that has run `script`: on the server in DATABASE_URL, or else on PGlite. */
export async function createPostgres(script) {
  const { url, release } = await (isRealServer ? onServer(process.env.DATABASE_URL) : onPglite());
  const client = await connect(url);

  async function drop() {
    await client.end();
    await release();
  }

  try {
    await client.query(script);
    // A dump sets the search path and more, which must not outlast it.
    await client.query('RESET ALL');
  } catch (error) {
    await drop();
    throw error;
  }
  return { url, query: async (sql, params) => (await client.query(sql, params)).rows, drop };
}

/** Opens a connection of its own, as another program would. */
export async function connect(url) {
  const client = new Client(url);
  await client.connect();
  return client;
}

async function runOnce(url, sql) {
  const client = await connect(url);
  await client.query(sql).finally(() => client.end());
}

async function onServer(serverUrl) {
  const name = `dtf_test_${randomUUID().replaceAll('-', '')}`;
  await runOnce(serverUrl, `CREATE DATABASE ${name} TEMPLATE template0 ENCODING 'UTF8'`);
  const url = Object.assign(new URL(serverUrl), { pathname: `/${name}` }).href;
  return { url, release: () => runOnce(serverUrl, `DROP DATABASE ${name} WITH (FORCE)`) };
}

async function onPglite() {
  const url = idlePglites.pop() ?? (await startPglite());
  async function release() {
    await runOnce(url, EMPTY_THE_DATABASE);
    idlePglites.push(url);
  }
  return { url, release };
}

async function startPglite() {
  const child = fork(new URL('pglite-server.js', import.meta.url), { execArgv: [] });
  const [address] = await Promise.race([once(child, 'message'), once(child, 'exit')]);
  if (typeof address !== 'string') throw new Error('PGlite did not start.');
  child.unref();
  child.channel.unref();
  return `postgres://postgres@${address}/postgres`;
}
