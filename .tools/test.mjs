// Usage: node .tools/test.mjs SUITE... [options for mocha or karma, such as --grep TEXT]
import { installExample, installPackages, installTools } from './install.mjs';
import { karma, mocha, runNode } from './project.mjs';
import { setUpExample, setUpLibrary } from './set-up.mjs';

const conformanceIn = (browser) => ({
  needs: [installTools],
  command: [...karma, '--grep', '^in (AngularJS|the element): |^the element'],
  env: { TZ: 'America/New_York', SPECS_BROWSER: browser },
});

const suites = {
  node: {
    needs: [setUpLibrary, setUpExample],
    command: mocha('--timeout', '20000', 'test/{core,sources,versions}/**/*.test.js'),
  },
  browser: { needs: [installTools], command: karma, env: { TZ: 'America/New_York' } },
  angular: { needs: [installTools], command: karma, env: { TZ: 'America/New_York', SPECS_HOST: 'angular' } },
  dates: {
    needs: [installTools],
    command: [...karma, '--grep', 'dates and times'],
    env: { TZ: 'Pacific/Auckland' },
  },
  firefox: conformanceIn('Firefox'),
  webkit: conformanceIn('WebKit'),
  e2e: { needs: [setUpLibrary, setUpExample], command: mocha('--timeout', '60000', 'test/e2e/**/*.test.js') },
  example: {
    needs: [setUpLibrary, setUpExample],
    command: mocha('--timeout', '60000', 'test/example/**/*.test.js'),
  },
  designer: { needs: [setUpLibrary], command: mocha('--timeout', '60000', 'test/designer/*.test.js') },
  databases: {
    needs: [setUpLibrary, setUpExample],
    command: mocha('--timeout', '120000', 'test/databases/*.test.js'),
  },
  package: {
    needs: [setUpLibrary, installExample, () => installPackages('test/package')],
    command: mocha('--timeout', '300000', 'test/package/*.test.js'),
  },
  widgets: {
    needs: [setUpLibrary, () => installPackages('test/widgets', '--ignore-scripts')],
    command: mocha('--timeout', '60000', 'test/widgets/*.test.js'),
  },
  oracles: {
    needs: [setUpLibrary, () => installPackages('test/oracles/peers', '--ignore-scripts')],
    command: mocha('--timeout', '300000', 'test/oracles/*.test.js'),
  },
  released: { needs: [setUpLibrary, installExample], command: ['test/released/run.js'] },
  corpus: {
    needs: [setUpLibrary, setUpExample],
    command: mocha('--timeout', '120000', 'test/corpus/**/*.test.js'),
  },
};

const args = process.argv.slice(2);
const firstOption = args.findIndex((arg) => !Object.hasOwn(suites, arg));
const options = firstOption < 0 ? [] : args.splice(firstOption);

for (const setUp of new Set(args.flatMap((name) => suites[name].needs))) setUp();

// Every suite runs even when an earlier one fails, so one run shows all that is wrong.
const failed = args.filter((name) => {
  console.log(`\nTests: ${name}`);
  const { command, env } = suites[name];
  return !runNode([...command, ...options], env);
});
if (failed.length > 0) {
  console.error(`\nFailed suites: ${failed.join(', ')}`);
  process.exitCode = 1;
}
