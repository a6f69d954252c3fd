const otherBrowsers = require('./test/support/other-browsers.cjs');

const policy = "default-src 'self'; script-src 'self' 'nonce-karma'";

/** Ends the run with the same lines as mocha, so that one reader can add up every suite. */
function TotalsReporter() {
  this.onRunComplete = (_browsers, { success, failed }) => {
    console.log(`\n  ${success} passing${failed > 0 ? `\n  ${failed} failing` : ''}\n`);
  };
}

module.exports = async (config) => {
  const { findBrowser, quietFlags } = await import('./test/support/find-browser.js');
  const { bundleSpecs } = await import('./test/support/bundle-specs.js');
  const { executablePath, env } = await findBrowser();
  // The browser inherits this environment, TZ included.
  Object.assign(process.env, env, { CHROME_BIN: executablePath });
  // Chromium's sandbox does not start as root.
  const sandbox = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

  config.set({
    plugins: [
      'karma-mocha',
      'karma-chrome-launcher',
      otherBrowsers,
      { 'reporter:totals': ['type', TotalsReporter] },
    ],
    frameworks: ['mocha'],
    files: await bundleSpecs(process.env.SPECS_FROM, process.env.SPECS_HOST === 'angular'),
    customContextFile: 'test/support/karma-context.html',
    customHeaders: [{ match: 'context\\.html', name: 'Content-Security-Policy', value: policy }],
    // The released specs cannot be mended, and some do not wait for an image to decode. A real break fails each try.
    client: { mocha: { timeout: 10_000, grep: config.grep, retries: process.env.SPECS_FROM ? 2 : 0 } },
    reporters: ['dots', 'totals'],
    hostname: '127.0.0.1',
    listenAddress: '127.0.0.1',
    browsers: [process.env.SPECS_BROWSER ?? 'Headless'],
    captureTimeout: 120_000,
    customLaunchers: {
      Headless: { base: 'ChromeHeadless', flags: [...quietFlags, ...sandbox, '--window-size=1280,900'] },
    },
    pingTimeout: 120_000,
    browserNoActivityTimeout: 120_000,
    // The released specs always run under a filter, which leaves out the excluded ones.
    failOnEmptyTestSuite: !config.grep || Boolean(process.env.SPECS_FROM),
    logLevel: config.LOG_WARN,
    autoWatch: false,
    singleRun: true,
  });
};
