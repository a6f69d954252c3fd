import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { CONTENDERS, PEERS } from './contenders/index.js';
import { WORKLOAD_NAME } from './page/workload.js';

const PAIR = ['product', 'static'];

/** What the targets need. The peers that take many seconds on the large forms run there only when named. */
const USUAL = {
  flat50: { whole: PAIR },
  flat500: { whole: [...PAIR, ...PEERS] },
  flat2000: { whole: [...PAIR, 'product-built-in', 'product-conditions', 'rjsf'] },
  array1000: { whole: PAIR, renderOnly: ['rjsf', 'jsonforms'] },
  flat20000: { whole: ['product'] },
};

const OPTIONS = {
  contenders: { type: 'string' },
  workloads: { type: 'string', default: Object.keys(USUAL).join() },
  repeats: { type: 'string', default: '5' },
  out: { type: 'string' },
};

function refuse(message) {
  console.error(message);
  process.exit(2);
}

function readFlags(args) {
  try {
    return parseArgs({ args, options: OPTIONS }).values;
  } catch (error) {
    return refuse(`${error.message}\nThe options are --${Object.keys(OPTIONS).join(', --')}.`);
  }
}

const listOf = (text) => [...new Set(text.split(','))];

function readContenders(text) {
  const known = Object.keys(CONTENDERS);
  const names = text === 'all' ? known : listOf(text);
  for (const name of names) {
    if (!known.includes(name))
      refuse(`There is no contender "${name}". Use "all" or any of ${known.join(', ')}.`);
  }
  return names;
}

/** Turns the command line into groups of cases: one group for each workload, one case for each contender. */
export function readPlan(args) {
  const flags = readFlags(args);
  if (!/^[1-9]\d*$/.test(flags.repeats))
    refuse(`--repeats is "${flags.repeats}". Give a whole number from 1.`);
  const named = flags.contenders === undefined ? undefined : { whole: readContenders(flags.contenders) };

  const groups = listOf(flags.workloads).map((workload) => {
    if (!WORKLOAD_NAME.test(workload))
      refuse(`There is no workload "${workload}". Use flat<fields> or array<items>.`);
    const { whole, renderOnly = [] } = named ?? USUAL[workload] ?? { whole: PAIR };
    const fits = (name) => workload.startsWith('flat') || !CONTENDERS[name].isFlatOnly;
    return [...whole, ...renderOnly].filter(fits).map((contender) => ({
      workload,
      contender,
      isRenderOnly: renderOnly.includes(contender),
      samples: [],
    }));
  });
  // npm runs scripts in the package's folder, but a relative path means the one where the command was typed.
  const out = flags.out && resolve(process.env.INIT_CWD ?? '.', flags.out);
  return { groups, repeats: Number(flags.repeats), out };
}
