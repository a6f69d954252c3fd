import { PEERS } from './contenders/index.js';

function resultOf({ value, limit, isStrict }) {
  if (value === undefined) return 'not measured';
  return (isStrict ? value < limit : value <= limit) ? 'met' : 'missed';
}

/** Holds the medians of one run against the project's targets. */
export function judge(measured, gzipBytes) {
  const medianOf = (measure, workload, contender) =>
    measured.find((one) => one.workload === workload && one.contender === contender)?.medians[measure];

  function ratio(measure, [workload, contender], base, against, limit) {
    const value = medianOf(measure, workload, contender) / medianOf(measure, ...base);
    const name = `${contender}: ${measure}, ${workload}`;
    return { name, against, limit, unit: ' x', value: Number.isNaN(value) ? undefined : value };
  }

  const toStatic = (measure, workload, limit) =>
    ratio(measure, [workload, 'product'], [workload, 'static'], 'static', limit);

  function toFastestPeer(workload, limit) {
    const render = (peer) => medianOf('render', workload, peer);
    const ranked = PEERS.filter(render).sort((a, b) => render(a) - render(b));
    const against = ranked.length ? `${ranked[0]}, fastest of ${ranked.length} measured` : 'fastest peer';
    return ratio('render', [workload, 'product'], [workload, ranked[0]], against, limit);
  }

  const toPlain = (measure, subject, against, limit) =>
    ratio(measure, subject, ['flat2000', 'product'], against, limit);

  const watchers = (workload) => ({
    name: `product: watchers a field, ${workload}`,
    against: '',
    limit: 2,
    unit: '',
    value: medianOf('watchers', workload, 'product'),
  });

  const large = ['flat2000', 'array1000'];
  return [
    ...large.flatMap((workload) => [toStatic('render', workload, 0.5), toFastestPeer(workload, 0.8)]),
    { ...toStatic('render', 'flat500', 1), isStrict: true },
    { ...toFastestPeer('flat500', 1), isStrict: true },
    toStatic('render', 'flat50', 1.25),
    toStatic('keystroke', 'flat2000', 0.25),
    ...large.map((workload) => toStatic('swap', workload, 0.5)),
    toStatic('append', 'array1000', 0.5),
    ...large.map(watchers),
    ...large.map((workload) => toStatic('heap', workload, 1.25)),
    ...['render', 'heap'].map((measure) => toPlain(measure, ['flat20000', 'product'], 'flat2000', 12)),
    ...['product-built-in', 'product-conditions'].flatMap((contender) =>
      ['render', 'keystroke'].map((measure) => toPlain(measure, ['flat2000', contender], 'product', 1.25)),
    ),
    { name: 'dynamic-table-form.min.js, gzip', against: '', limit: 35, unit: ' kB', value: gzipBytes / 1000 },
  ].map((target) => ({ ...target, result: resultOf(target) }));
}
