import { serveStatic } from '@hono/node-server/serve-static';
import { Hono, type MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { secureHeaders } from 'hono/secure-headers';
import { MAX_BODY_BYTES, MAX_BODY_MEGABYTES } from '../shared/api.js';
import { apiRoutes } from './api-routes.js';
import type { Database } from './database.js';
import { Refusal } from './refusal.js';
import { uploadRoutes } from './upload-routes.js';

const contentSecurityPolicy = {
  defaultSrc: ["'self'"],
  baseUri: ["'none'"],
  formAction: ["'self'"],
  frameAncestors: ["'none'"],
};

// There is no login, so a page of another site must not get in, whether directly or by DNS rebinding.
const ownPagesOnly: MiddlewareHandler = async (c, next) => {
  const host = c.req.header('Host') ?? '';
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(host)) {
    throw new Refusal(403, 'Open the editor at 127.0.0.1 or localhost.');
  }
  const origin = c.req.header('Origin');
  if (origin !== undefined && origin !== `http://${host}`) {
    throw new Refusal(403, 'Requests from other sites are refused.');
  }
  await next();
};

const neverCached: MiddlewareHandler = async (c, next) => {
  await next();
  c.header('Cache-Control', 'no-store');
};

const limitedBody = bodyLimit({
  maxSize: MAX_BODY_BYTES,
  onError() {
    throw new Refusal(413, `A save may hold at most ${MAX_BODY_MEGABYTES} MB.`);
  },
});

export function createApp(database: Database, publicFolder: string): Hono {
  return new Hono()
    .use(secureHeaders({ contentSecurityPolicy, strictTransportSecurity: false }))
    .use(ownPagesOnly, neverCached, limitedBody)
    .route('/api', apiRoutes(database))
    .route('/api/uploads', uploadRoutes())
    .get('/gallery', (c) => c.redirect('/gallery/'))
    .get('*', serveStatic({ root: publicFolder }))
    .notFound((c) => c.json({ message: 'There is nothing at this address.' }, 404))
    .onError((error, c) => {
      if (error instanceof Refusal) return c.json({ message: error.message, ...error.details }, error.status);
      if (error.message.startsWith('[dynamic-form:unknown-table]')) {
        return c.json({ message: 'The table has just been dropped or renamed.' }, 404);
      }
      console.error(error);
      return c.json({ message: `The server failed: ${error.message}` }, 500);
    });
}
