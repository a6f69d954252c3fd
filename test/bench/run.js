// Usage: npm run bench -- [--contenders a,b|all] [--workloads flat50,array100] [--repeats 5] [--out file.json]
import { writeFileSync } from 'node:fs';
import { installPackages, installTools } from '../../.tools/install.mjs';
import { runNode } from '../../.tools/project.mjs';
import { readPlan } from './plan.js';
import { buildReleased } from './released.js';
import { figuresTable, mediansOf, targetsTable } from './report.js';
import { judge } from './targets.js';

const { groups, repeats, out } = readPlan(process.argv.slice(2));

installTools();
installPackages('test/bench', '--ignore-scripts');
const hasAngular = groups.flat().some(({ contender }) => contender.startsWith('angular'));
if (!runNode(['esbuild.config.mjs', ...(hasAngular ? [] : ['--no-types'])])) process.exit(1);

// These two import packages that may only just have been installed.
const { serveContenders } = await import('./server.js');
const { openBrowser, takeSample } = await import('./sample.js');

const cases = groups.flat();
if (cases.some(({ contender }) => contender.startsWith('released'))) buildReleased();
const server = await serveContenders(new Set(cases.map(({ contender }) => contender)));
const { browser, context } = await openBrowser();
const started = new Date();

function results() {
  const measured = cases.map((one) => ({ ...one, medians: one.failure ? {} : mediansOf(one.samples) }));
  return { started, browser: browser.version(), targets: judge(measured, server.gzipBytes), measured };
}

try {
  for (let round = 0; round < repeats; round += 1) {
    for (const group of groups) {
      // Each round starts with another contender, so that other load on the machine falls on all of them.
      for (const index of group.keys()) {
        const one = group[(index + round) % group.length];
        if (one.failure) continue;
        console.error(`Round ${round + 1} of ${repeats}: ${one.workload}, ${one.contender}`);
        try {
          one.samples.push(await takeSample(context, server.addressOf(one.contender), one));
        } catch (error) {
          one.failure = error.message.split('\n')[0];
        }
      }
    }
    if (out) writeFileSync(out, `${JSON.stringify(results(), null, 2)}\n`);
  }
} finally {
  await browser.close();
  server.close();
}

const { measured, targets } = results();
const seconds = Math.round((Date.now() - started) / 1000);
console.log(`\nMedians of ${repeats}, with paint. Chromium ${browser.version()}, ${seconds} s.\n`);
console.log(`${figuresTable(measured)}\n\n${targetsTable(targets)}`);

// A missed target may be the machine's noise, so only a failed check fails the run.
for (const { workload, contender, failure } of cases.filter((one) => one.failure)) {
  console.error(`\n${contender} failed on ${workload}: ${failure}`);
  process.exitCode = 1;
}
