import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';

const TYPES = { '.js': 'text/javascript', '.css': 'text/css' };

/** Serves pages under a strict CSP. The function that it gives opens one, with scripts and styles from a folder. */
export function useSite(tab) {
  let current;
  const server = createServer(async ({ url }, response) => {
    const type = TYPES[extname(url)];
    const body = type ? await readFile(join(current.folder, url)).catch(() => undefined) : current.html;
    response.writeHead(body === undefined ? 404 : 200, {
      'Content-Type': `${type ?? 'text/html'}; charset=utf-8`,
      'Content-Security-Policy': "default-src 'self'",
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
