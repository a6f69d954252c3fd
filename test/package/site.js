import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { text } from 'node:stream/consumers';

const TYPES = { '.js': 'text/javascript', '.css': 'text/css' };

/**
 * Serves pages under a strict CSP. The function that it gives opens one, with scripts and styles from a folder.
 * `answer(method, url, body)` gives `[status, json]` for a request to /api.
 */
export function useSite(tab, answer) {
  let current;
  const server = createServer(async (request, response) => {
    const { method, url } = request;
    if (url.startsWith('/api/')) {
      const [status, json] = answer(method, url, JSON.parse((await text(request)) || 'null'));
      return response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(json));
    }
    const type = TYPES[extname(url)];
    const body = type ? await readFile(join(current.folder, url)).catch(() => undefined) : current.html;
    response.writeHead(body === undefined ? 404 : 200, {
      'Content-Type': `${type ?? 'text/html'}; charset=utf-8`,
      // Angular Material adds styles of its own, and only an app with `ngCspNonce` knows the nonce for them.
      'Content-Security-Policy': "default-src 'self'; style-src 'self' 'nonce-material'",
    });
    response.end(body);
  });
  before((done) => void server.listen(0, '127.0.0.1', done));
  after(() => void server.close());

  const tag = (file) =>
    file.endsWith('.css') ? `<link rel="stylesheet" href="/${file}">` : `<script src="/${file}"></script>`;
  return async (folder, body, files) => {
    const html = `<!doctype html><html lang="en" ng-csp><title>Form</title>${body}${files.map(tag).join('')}`;
    current = { folder, html };
    await tab.page.goto(`http://127.0.0.1:${server.address().port}/`);
  };
}
