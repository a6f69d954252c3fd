import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { CONTENDERS, PEERS } from './contenders/index.js';
import { SHAPE_NAMES, WORKLOAD_NAME } from './page/workload.js';

const PAIR = ['product', 'static'];
const HOSTS = ['product-built-in', 'element'];
const COMPARED = [...PAIR, ...HOSTS, 'released', 'released-built-in'];
const ANGULAR = ['angular', 'angular-templates'];
const PROGRESSIVE = ['product-progressive', 'element-progressive'];
const WITH_FORMULAS = [...HOSTS, 'released-built-in', 'surveyjs', 'formio'];

/** What the targets need. The peers that take many seconds on the large forms run there only when named. */
const USUAL = {
  flat50: { whole: [...COMPARED, ...PROGRESSIVE, 'dom'] },
  flat500: { whole: [...PAIR, ...HOSTS, ...ANGULAR, ...PEERS] },
  flat2000: {
    whole: [...COMPARED, ...PROGRESSIVE, ...ANGULAR, 'product-conditions', 'dom', 'rjsf', 'ngx-formly'],
  },
  flat5000: { whole: ['element'] },
  array1000: { whole: COMPARED, renderOnly: ['rjsf', 'jsonforms'] },
  table20: { whole: ['element', 'element-rules', 'element-progressive'] },
  table100: { whole: WITH_FORMULAS },
  table2000: { whole: ['element', 'element-rules'] },
  table10000: { whole: ['element-progressive'] },
  share100: { whole: WITH_FORMULAS },
  share1000: { whole: HOSTS },
  plain20: { whole: PROGRESSIVE },
  plain1000: { whole: HOSTS },
  plain10000: { whole: PROGRESSIVE },
  choice1000: { whole: [], renderOnly: HOSTS },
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
      refuse(`There is no workload "${workload}". Use a size after any of ${SHAPE_NAMES.join(', ')}.`);
    const { whole, renderOnly = [] } = named ?? USUAL[workload] ?? { whole: [...PAIR, ...HOSTS] };
    const [, shape] = workload.match(WORKLOAD_NAME);
    const fits = (name) => (CONTENDERS[name].shapes ?? ['flat', 'array']).includes(shape);
    return [...whole, ...renderOnly].filter(fits).map((contender) => ({
      workload,
      contender,
      isRenderOnly: renderOnly.includes(contender),
      isProgressive: CONTENDERS[contender].isProgressive,
      samples: [],
    }));
  });
  // npm runs scripts in the package's folder, but a relative path means the one where the command was typed.
  const out = flags.out && resolve(process.env.INIT_CWD ?? '.', flags.out);
  return { groups, repeats: Number(flags.repeats), out };
}
