import { isRecord } from '../data/access.js';
import { compile } from '../expressions/compile.js';
import { FaultError } from '../faults.js';
import type { Expression } from './config.js';
import { spellsNumber } from './loose-values.js';
import { copyOption, entryOfOption, toOption, toOptions } from './options.js';
import type { Spec } from './spec.js';

type Reading = Pick<Spec, 'options' | 'numberOptions'> & {
  /** What templates get as `config.options`. */
  written: Spec['config']['options'];
  /** Entries such as `{ id, name }` are for the caller's own template, which alone knows their values. */
  foreign?: boolean;
};

function readList(list: NonNullable<Reading['written']>): Reading {
  const options = toOptions(list);
  if (Array.isArray(list)) {
    const written = list.map(copyOption);
    return { options, written, foreign: written.some((entry) => isRecord(entry) && !('value' in entry)) };
  }
  // The keys of a map are text, whatever the field holds.
  const areNumbers = options.every(({ value }) => spellsNumber(value));
  const numberOptions = areNumbers
    ? options.map((option) => toOption(Number(option.value), entryOfOption(option)))
    : undefined;
  return { options, written: list, numberOptions };
}

/** Reads `options` and `optionsFrom`. Fields tend to share one list of options; they then share its copies too. */
export class OptionReader {
  private readonly readings = new WeakMap<object, Reading>();

  read(spec: Spec): void {
    const { config, rules, kind } = spec;
    const { options, optionsFrom } = rules;
    const reading = options && (this.readings.get(options) ?? readList(options));
    if (reading) {
      this.readings.set(options, reading);
      config.options = reading.written;
      spec.options = reading.options;
      spec.numberOptions = reading.numberOptions;
    }
    if (optionsFrom) {
      const params = optionsFrom.params ?? {};
      if (typeof (optionsFrom.source ?? optionsFrom.url) === 'string' && isRecord(params)) {
        spec.params = Object.entries(params).map(([name, param]) => [name, compile(param as Expression)]);
      } else if (kind.builtIn) {
        throw new FaultError('bad-property', '"optionsFrom" must be { source, params } or { url, params }.');
      }
    }
    if (options || spec.params) spec.limited = !reading?.foreign && (rules.limitToOptions ?? kind.limited);
  }
}
