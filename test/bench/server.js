import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { root } from '../../.tools/project.mjs';
import { aheadOfTime } from '../support/angular-bundle.js';
import { CONTENDERS, DIST } from './contenders/index.js';

const folder = join(root, 'test/bench');
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };
// An isolated page gets a finer performance.now(), which a keystroke needs.
const ISOLATION = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

const read = (path) => readFileSync(join(folder, path));

async function bundleOf({ adapter, isCompiled, settings = {} }) {
  const file = `./contenders/${adapter}.${isCompiled ? 'ts' : 'js'}`;
  const contents = `import { createForm } from '${file}';
    import { createSteps } from './page/steps.js';
    window.prepare = (workload) => createSteps(createForm, workload, ${JSON.stringify(settings)});`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: folder },
    define: { 'process.env.NODE_ENV': '"production"', ngDevMode: 'false' },
    plugins: isCompiled ? aheadOfTime([join(folder, file)]) : [],
    bundle: true,
    minify: true,
    write: false,
    logLevel: 'error',
  });
  return outputFiles[0].text;
}

const tagOf = (address) =>
  address.endsWith('.css')
    ? `<link rel="stylesheet" href="${address}">`
    : `<script src="${address}"></script>`;

async function filesOf(name) {
  const paths = ['page/clock.js', ...(CONTENDERS[name].loads ?? [])];
  const assets = paths.map((path, index) => [`/${name}/${index}${extname(path)}`, read(path)]);
  assets.push([`/${name}/steps.js`, await bundleOf(CONTENDERS[name])]);
  const tags = assets.map(([address]) => tagOf(address)).join('');
  return [...assets, [`/${name}.html`, `<!doctype html><html lang="en"><main></main>${tags}`]];
}

/** Serves a page for each contender from memory, so that a rebuild during the run changes nothing. */
export async function serveContenders(names) {
  const files = new Map((await Promise.all([...names].map(filesOf))).flat());
  const server = createServer(({ url }, response) => {
    // A 404 for the icon would be logged, and so count as the contender's error.
    if (!files.has(url)) return response.writeHead(204).end();
    response.writeHead(200, { 'Content-Type': `${TYPES[extname(url)]}; charset=utf-8`, ...ISOLATION });
    response.end(files.get(url));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    gzipBytes: (script) => gzipSync(read(`${DIST}/${script}`), { level: 9 }).length,
    addressOf: (name) => `http://127.0.0.1:${server.address().port}/${name}.html`,
    close: () => server.close(),
  };
}
