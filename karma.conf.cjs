const { mkdtempSync, readdirSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { build } = require('esbuild');

const policy = "default-src 'self'; script-src 'self' 'nonce-karma'";

/** Bundles every spec into one script, and the stylesheet beside it, in a folder of this run's own. */
async function bundle() {
  const folder = mkdtempSync(join(tmpdir(), 'dtf-specs-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  const tests = join(__dirname, 'test');
  const imports = readdirSync(tests, { recursive: true })
    .filter((file) => file.endsWith('.spec.js') && !file.includes('node_modules'))
    .sort()
    .map((file) => `import ${JSON.stringify(`./${file}`)};`);
  const common = { absWorkingDir: __dirname, bundle: true, target: 'es2022' };
  const [script, style] = [join(folder, 'specs.js'), join(folder, 'style.css')];
  await Promise.all([
    build({
      ...common,
      stdin: { contents: imports.join('\n'), resolveDir: tests },
      sourcemap: 'inline',
      outfile: script,
    }),
    build({ ...common, entryPoints: ['lib/controls/style/index.css'], outfile: style }),
  ]);
  return [style, script];
}

/** Ends the run with the same lines as mocha, so that one reader can add up every suite. */
function TotalsReporter() {
  this.onRunComplete = (_browsers, { success, failed }) => {
    console.log(`\n  ${success} passing${failed > 0 ? `\n  ${failed} failing` : ''}\n`);
  };
}

module.exports = async (config) => {
  const { findBrowser, quietFlags } = await import('./test/support/find-browser.js');
  const { executablePath, env } = await findBrowser();
  // The browser inherits this environment, TZ included.
  Object.assign(process.env, env, { CHROME_BIN: executablePath });
  // Chromium's sandbox does not start as root.
  const sandbox = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

  config.set({
    plugins: ['karma-mocha', 'karma-chrome-launcher', { 'reporter:totals': ['type', TotalsReporter] }],
    frameworks: ['mocha'],
    files: await bundle(),
    customContextFile: 'test/support/karma-context.html',
    customHeaders: [{ match: 'context\\.html', name: 'Content-Security-Policy', value: policy }],
    client: { mocha: { timeout: 10_000, grep: config.grep } },
    reporters: ['dots', 'totals'],
    hostname: '127.0.0.1',
    listenAddress: '127.0.0.1',
    browsers: ['Headless'],
    customLaunchers: {
      Headless: { base: 'ChromeHeadless', flags: [...quietFlags, ...sandbox, '--window-size=1280,900'] },
    },
    pingTimeout: 120_000,
    browserNoActivityTimeout: 120_000,
    failOnEmptyTestSuite: !config.grep,
    logLevel: config.LOG_WARN,
    autoWatch: false,
    singleRun: true,
  });
};
