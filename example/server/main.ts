import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { serve } from '@hono/node-server';
import { createApp } from './app.js';
import type { Database } from './database.js';
import { openMysql } from './mysql/open.js';
import { mayHoldPassword, type Options, readOptions, usage } from './options.js';
import { openPostgres } from './postgres/open.js';
import { StartError } from './refusal.js';
import { ensureSample } from './sample.js';
import { openSqlite } from './sqlite/open.js';

const HOST = '127.0.0.1';
const CLOSE_WAIT_MS = 2000;

// Relative to the bundle, dist/server.js.
const publicFolder = fileURLToPath(new URL('public', import.meta.url));
const sampleFile = fileURLToPath(new URL('../.data/sample.db', import.meta.url));

async function open({ database, readOnly }: Options): Promise<Database> {
  if (database === undefined) return openSqlite(ensureSample(sampleFile), readOnly);
  if (/^postgres(ql)?:/i.test(database)) return openPostgres(database, readOnly);
  if (/^(mysql|mariadb):/i.test(database)) return openMysql(database, readOnly);
  if (mayHoldPassword(database) && !existsSync(database)) {
    throw new StartError('DATABASE is neither a SQLite file nor a postgres:// or mysql:// URL.');
  }
  return openSqlite(resolve(database), readOnly);
}

function listen(database: Database, port: number): void {
  const server = serve(
    { fetch: createApp(database, publicFolder).fetch, hostname: HOST, port },
    (address) => {
      console.log(
        `${database.readOnly ? 'Reading' : 'Editing'} ${database.label}\nOpen http://${HOST}:${address.port}/`,
      );
    },
  );
  server.on('error', (error: NodeJS.ErrnoException) => {
    void database.close();
    const reason = error.code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${error.code})`;
    fail(`Port ${port} ${reason}. Choose another with --port, or --port 0 for any free one.`);
  });
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => {
      // A long query is not waited for. The database rolls its transaction back.
      setTimeout(() => process.exit(0), CLOSE_WAIT_MS);
      void database.close().finally(() => process.exit(0));
    });
  }
}

function fail(message: string): void {
  console.error(message);
  process.exitCode = 1;
}

try {
  const options = readOptions(process.argv.slice(2));
  if (options.help) console.log(usage);
  else listen(await open(options), options.port);
} catch (error) {
  if (!(error instanceof StartError)) throw error;
  fail(error.message);
}
