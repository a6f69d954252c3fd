import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { serve } from '@hono/node-server';
import { createApp } from './app.js';
import { type Options, readOptions, usage } from './options.js';
import { StartError } from './refusal.js';
import { ensureSample } from './sample.js';
import { openSqlite } from './sqlite/open.js';

const HOST = '127.0.0.1';

// Relative to the bundle, dist/server.js.
const publicFolder = fileURLToPath(new URL('public', import.meta.url));
const sampleFile = fileURLToPath(new URL('../.data/sample.db', import.meta.url));

function start({ database, port, readOnly }: Options): void {
  // The URL is not repeated, since it may hold a password.
  if (database?.includes('://'))
    throw new StartError('DATABASE is a URL. The editor opens SQLite files only.');
  const file = database === undefined ? ensureSample(sampleFile) : resolve(database);
  const store = openSqlite(file, readOnly);

  const server = serve({ fetch: createApp(store, publicFolder).fetch, hostname: HOST, port }, (address) => {
    console.log(`${readOnly ? 'Reading' : 'Editing'} ${file}\nOpen http://${HOST}:${address.port}/`);
  });
  server.on('error', (error: NodeJS.ErrnoException) => {
    store.close();
    const reason = error.code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${error.code})`;
    fail(`Port ${port} ${reason}. Choose another with --port, or --port 0 for any free one.`);
  });
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => {
      // Closing folds a write-ahead log back into the file.
      store.close();
      process.exit(0);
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
  else start(options);
} catch (error) {
  if (!(error instanceof StartError)) throw error;
  fail(error.message);
}
