import { expect } from 'chai';
import { chromium } from 'playwright-core';
import { findBrowser, quietFlags } from './find-browser.js';

/**
 * Gives each test of the enclosing suite a new page, as `tab.page`. A test fails if its page throws, logs an
 * error or breaks the content security policy. `tab.options` are Playwright's, for the page.
 */
export function useBrowserTab(...flags) {
  const tab = { options: {} };
  let browser;
  let errors;

  before(async () => {
    const { executablePath, env } = await findBrowser();
    browser = await chromium.launch({
      executablePath,
      args: [...quietFlags, ...flags],
      env: { ...process.env, ...env },
    });
  });

  beforeEach(async () => {
    errors = [];
    tab.page = await browser.newPage({ locale: 'en-GB', ...tab.options });
    tab.page.setDefaultTimeout(10_000);
    tab.page.on('pageerror', (error) => errors.push(error.message));
    tab.page.on('console', (message) => {
      // Chromium logs every 4xx answer, and tests provoke those on purpose.
      const isApiAnswer =
        message.text().startsWith('Failed to load') && message.location().url.includes('/api/');
      if (message.type() === 'error' && !isApiAnswer) errors.push(message.text());
    });
  });

  afterEach(async () => {
    await tab.page.close();
    expect(errors, errors.join('\n')).to.deep.equal([]);
  });

  after(() => browser?.close());
  return tab;
}
