const HEADINGS = {
  render: 'Render, ms',
  firstFrame: 'First frame, ms',
  longestTask: 'Longest task, ms',
  keystroke: 'Keystroke, ms',
  idle: 'Idle digest, ms',
  swap: 'Swap, ms',
  append: 'Append, ms',
  watchers: 'Watchers a field',
  heap: 'JS heap, MB',
};
const MEASURES = Object.keys(HEADINGS);

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The median of each measure that the samples have. */
export function mediansOf(samples) {
  const taken = MEASURES.filter((measure) => samples[0]?.[measure] !== undefined);
  return Object.fromEntries(taken.map((measure) => [measure, median(samples.map((one) => one[measure]))]));
}

function figure(value) {
  if (value === undefined) return '';
  const digits = value < 10 ? 2 : value < 100 ? 1 : 0;
  return value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

function markdown(headings, rows) {
  const widths = headings.map((_, column) =>
    Math.max(...[headings, ...rows].map((row) => row[column].length)),
  );
  const line = (cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  return [headings, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('\n');
}

export const figuresTable = (measured) =>
  markdown(
    ['Workload', 'Contender', ...Object.values(HEADINGS)],
    measured.map(({ workload, contender, medians, failure }) => [
      workload,
      contender,
      ...MEASURES.map((measure) => (failure ? 'failed' : figure(medians[measure]))),
    ]),
  );

export const targetsTable = (targets) =>
  markdown(
    ['Target', 'Against', 'Limit', 'Measured', 'Result'],
    targets.map(({ name, against, limit, unit, value, result }) => [
      name,
      against,
      `at most ${limit}${unit}`,
      value === undefined ? '' : figure(value) + unit,
      result,
    ]),
  );
