// Script as form authors write it, over a few fields of known kinds.
import { expect } from 'chai';
import fc from 'fast-check';

export const SEED = Number(process.env.SEED ?? 20261224);

const pick = (...choices) => fc.constantFrom(...choices);

/** A template whose holes are arbitraries. */
export const written = (texts, ...holes) =>
  fc.tuple(...holes).map((parts) => texts.reduce((all, text, at) => all + parts[at - 1] + text));

export const WORDS = ['a', 'ab', 'abc', 'Abc', '12', '7', 'yes'];
export const word = pick(...WORDS);
export const smallNumber = pick(-2.5, -1, 0, 0.5, 1, 2, 3, 7, 12);

/** Conditions and numbers that read `text`, `count`, `size`, `flag`, `choice` and `many` from one of `holders`. */
export function scriptsOver(holders, { hasGlobals }) {
  const holder = pick(...holders);
  const [text, flag, choice, many] = ['text', 'flag', 'choice', 'many'].map(
    (key) => written`${holder}.${pick(key)}`,
  );
  const place = written`${holder}.${pick('count', 'size')}`;
  const order = pick('<', '<=', '>', '>=');
  const equals = pick('==', '===', '!=', '!==');

  const { number, condition } = fc.letrec((tie) => ({
    number: fc.oneof(
      { maxDepth: 2 },
      written`(${place} || ${smallNumber})`,
      written`(${tie('number')} ${pick('+', '-', '*')} ${tie('number')})`,
      written`(${tie('number')} / ${pick(2, 4)})`,
      written`(${tie('condition')} ? ${tie('number')} : ${smallNumber})`,
      written`(${many} || []).length`,
      ...(hasGlobals
        ? [
            written`Math.${pick('round', 'floor', 'ceil', 'abs')}(${tie('number')})`,
            written`Math.${pick('min', 'max')}(${tie('number')}, ${smallNumber})`,
            written`(parseFloat(${text}) || 0)`,
            written`(parseInt(${place}, 10) || 1)`,
          ]
        : []),
    ),
    condition: fc.oneof(
      { maxDepth: 2 },
      fc.oneof(
        written`${pick('', '!', '!!')}${fc.oneof(text, flag, choice, place)}`,
        written`${fc.oneof(text, choice)} ${equals} '${fc.oneof(word, pick(''))}'`,
        written`${place} ${fc.oneof(order, equals)} ${smallNumber}`,
        written`${smallNumber} ${order} ${place}`,
        written`${text} ${fc.oneof(order, pick('==', '!='))} ${smallNumber}`,
        written`${flag} ${equals} ${pick('true', 'false', '1', '0', "'true'")}`,
        written`${fc.oneof(text, place)} ${equals} ${pick('null', 'undefined')}`,
        written`(${text} || '').length ${order} ${pick(1, 2)}`,
        written`(${many} || []).indexOf('${word}') ${pick('> -1', '=== -1', '>= 0', '!= -1')}`,
        written`['a', 'yes'].includes(${choice})`,
        written`(${text} || '').toLowerCase() === 'abc'`,
      ),
      written`(${tie('condition')} ${pick('&&', '||')} ${tie('condition')})`,
      written`!(${tie('condition')})`,
      written`${tie('number')} ${fc.oneof(order, equals)} ${tie('number')}`,
    ),
  }));
  return { number, condition };
}

/** The values of those fields. Each may be absent, or hold what its library stores for a cleared one. */
export const inputs = fc.record(
  {
    text: fc.oneof(word, word, pick('')),
    count: fc.oneof(smallNumber, smallNumber, pick(null)),
    size: smallNumber,
    flag: fc.boolean(),
    choice: pick('a', 'ab', 'yes'),
    many: fc.subarray(['a', 'ab', 'yes']),
  },
  { requiredKeys: [], noNullPrototype: true },
);

/** Fails with the first field that only one side finds wrong, since the whole form is too long to read. */
export function expectSamePaths(errors, theirs, form, data) {
  const ours = [...new Set(errors.map(({ path }) => path))];
  const odd = [...ours, ...theirs].find((path) => ours.includes(path) !== theirs.includes(path));
  if (!odd) return;
  const inner = (fields) =>
    fields.flatMap((one) =>
      one.key && !/panel/.test(one.key) ? one : [one, ...(one.components ?? one.fieldGroup)],
    );
  const steps = odd.split('/').filter((key) => /[a-z]/.test(key));
  const step = (holder, key) =>
    inner(holder.components ?? holder.fieldGroup ?? [holder]).find((one) => one.key?.startsWith(key)) ??
    holder;
  const config = steps.reduce(step, { components: form.components ?? form });
  const ownErrors = errors.filter(({ path }) => path === odd);
  expect.fail(`The verdicts on ${odd} differ. ${JSON.stringify({ ownErrors, config, data })}`);
}
