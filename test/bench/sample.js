import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { findBrowser, quietFlags } from '../support/find-browser.js';

const SAMPLE_LIMIT_SECONDS = 180;
const START_UP_MS = 2000;

export async function openBrowser() {
  const { executablePath, env } = await findBrowser();
  const browser = await chromium.launch({
    executablePath,
    args: quietFlags,
    env: { ...process.env, ...env },
  });
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, locale: 'en-GB' });
  // Without a tab that stays, each sample would open a window, and share the processor with that work.
  await context.newPage();
  await sleep(START_UP_MS);
  return { browser, context };
}

async function runSteps(page, address, { workload, isRenderOnly, isProgressive }) {
  const devTools = await page.context().newCDPSession(page);
  async function heapBytes() {
    await devTools.send('HeapProfiler.collectGarbage');
    const { usedSize } = await devTools.send('Runtime.getHeapUsage');
    return usedSize;
  }

  await page.goto(address);
  const steps = await page.evaluateHandle((name) => window.prepare(name), workload);
  const run = (step) => steps.evaluate((all, name) => all[name](), step);

  if (isProgressive) return run('firstFrame');
  const emptyHeap = await heapBytes();
  const sample = { render: await run('render') };
  sample.heap = ((await heapBytes()) - emptyHeap) / 1e6;
  sample.watchers = await run('watchers');
  if (isRenderOnly) return sample;
  for (const step of ['keystroke', 'idle', 'swap', 'append']) sample[step] = await run(step);
  await run('checkConditions');
  return sample;
}

/** Measures one case in a tab of its own. Rejects if a check fails, or if the page reports an error. */
export async function takeSample(context, address, oneCase) {
  const page = await context.newPage();
  let timer;
  const trouble = new Promise((_resolve, reject) => {
    page.on('pageerror', reject);
    page.on('console', (message) => message.type() === 'error' && reject(new Error(message.text())));
    timer = setTimeout(
      reject,
      SAMPLE_LIMIT_SECONDS * 1000,
      new Error(`Not done in ${SAMPLE_LIMIT_SECONDS} s.`),
    );
  });
  try {
    return await Promise.race([runSteps(page, address, oneCase), trouble]);
  } finally {
    clearTimeout(timer);
    await page.close();
  }
}
