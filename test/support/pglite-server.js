// A process of its own, so that it answers while a test waits for a command. It ends with its parent.
import { createRequire } from 'node:module';

const require = createRequire(new URL('../../example/package.json', import.meta.url));
const { PGlite } = require('@electric-sql/pglite');
const { PGLiteSocketServer } = require('@electric-sql/pglite-socket');

process.on('disconnect', () => process.exit());

const db = await PGlite.create();
const server = new PGLiteSocketServer({ db, host: '127.0.0.1', port: 0, maxConnections: 100 });
await server.start();
process.send(server.getServerConn());
