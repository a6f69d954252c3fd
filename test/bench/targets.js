import { PEERS } from './contenders/index.js';

const HOSTS = ['product-built-in', 'element'];
const PROGRESSIVE = ['product-progressive', 'element-progressive'];
const SIZE_LIMITS = { 'dynamic-table-form.min.js': 80, 'element.min.js': 70 };

/** Each is a figure, the figure that it is held against, and the highest ratio. A figure is "measure workload contender". */
const RATIOS = [
  ...PROGRESSIVE.flatMap((host) => [
    [`firstFrame flat2000 ${host}`, `firstFrame flat50 ${host}`, 1.5],
    [`firstFrame plain10000 ${host}`, `firstFrame plain20 ${host}`, 3],
    [`longestTask flat2000 ${host}`, `firstFrame flat50 ${host}`, 0.5],
    [`longestTask plain10000 ${host}`, `firstFrame flat50 ${host}`, 0.5],
  ]),
  ['keystroke flat5000 element', 'keystroke flat50 element', 2],
  ['keystroke table2000 element', 'keystroke table20 element', 4],
  ['keystroke table2000 element-rules', 'keystroke table20 element-rules', 4],
  ['idle share1000 product-built-in', 'idle plain1000 product-built-in', 1.5],
  ...HOSTS.flatMap((host) => [
    [`keystroke share1000 ${host}`, `keystroke share100 ${host}`, 12],
    [`render choice1000 ${host}`, `render plain1000 ${host}`, 1.5],
    [`render flat2000 ${host}`, 'render flat2000 static', 0.2],
    [`render flat2000 ${host}`, 'render flat2000 peer', 0.4],
    [`render flat50 ${host}`, 'render flat50 static', 0.75],
    [`heap flat2000 ${host}`, 'heap flat2000 static', 0.5],
  ]),
  ...['angular', 'angular-templates'].flatMap((host) =>
    ['render flat500', 'render flat2000', 'keystroke flat500', 'keystroke flat2000'].map((figure) => [
      `${figure} ${host}`,
      `${figure} ngx-formly`,
      1,
    ]),
  ),
  ...['', '-built-in'].flatMap((controls) =>
    ['flat50', 'flat2000', 'array1000'].flatMap((workload) =>
      ['render', 'keystroke', 'swap', ...(workload === 'array1000' ? ['append'] : [])].map((measure) => [
        `${measure} ${workload} product${controls}`,
        `${measure} ${workload} released${controls}`,
        1,
      ]),
    ),
  ),
];

function resultOf({ value, limit }) {
  if (value === undefined) return 'not measured';
  return value <= limit ? 'met' : 'missed';
}

/** Holds the medians of one run against the project's targets. */
export function judge(measured, gzipBytes) {
  function medianOf(figure) {
    const [measure, workload, contender] = figure.split(' ');
    const names = contender === 'peer' ? PEERS : [contender];
    const medians = measured
      .filter((one) => one.workload === workload && names.includes(one.contender))
      .flatMap((one) => one.medians[measure] ?? []);
    return medians.length ? Math.min(...medians) : undefined;
  }

  const ratios = RATIOS.map(([name, against, limit]) => {
    const value = medianOf(name) / medianOf(against);
    return { name, against, limit, unit: ' x', value: Number.isNaN(value) ? undefined : value };
  });
  const sizes = Object.entries(SIZE_LIMITS).map(([script, limit]) => ({
    name: `gzip ${script}`,
    against: '',
    limit,
    unit: ' kB',
    value: gzipBytes(script) / 1000,
  }));
  return [...ratios, ...sizes].map((target) => ({ ...target, result: resultOf(target) }));
}
