import { isBlank, isContainer, isRecord, type Bag } from '../data/access.js';
import { clone, fingerprint } from '../data/compare.js';
import type { Environment } from '../expressions/environment.js';
import type { OptionReader } from './option-reader.js';
import { readPattern } from './patterns.js';
import { COMMON, PARTICULAR, SHARED } from './properties.js';
import type { Settings } from './settings.js';
import type { Spec } from './spec.js';

/** A `scale` may come from the data, and a result is written out with that many digits. */
const MOST_DIGITS = 1000;

/** Options that come from the data may be half filled in, or be there twice. */
function usableOptions(result: unknown): unknown {
  if (!Array.isArray(result)) return isContainer(result) ? result : undefined;
  const valueOf = (entry: unknown): unknown => (isRecord(entry) && 'value' in entry ? entry.value : entry);
  const entries = result.filter((entry) => !isBlank(valueOf(entry)));
  return [...new Map(entries.map((entry) => [fingerprint(valueOf(entry)), entry])).values()];
}

function readResult({ rules }: Spec, name: string, result: unknown): unknown {
  if (name === 'options') return usableOptions(result) ?? (rules.options ? undefined : []);
  if (isBlank(result) || result === false) return undefined;
  if (name === 'scale' && Number(result) > MOST_DIGITS) return undefined;
  return (COMMON.get(name) ?? PARTICULAR.get(name) ?? SHARED.get(name))!.read(result);
}

/** What `dynamic` gives now. A result that is empty, or that its property cannot take, leaves the written value. */
export function dynamicValuesOf(spec: Spec, environment: Environment): Bag {
  const values: Bag = {};
  for (const [name, evaluate] of spec.dynamic!) {
    const read = (): unknown => clone(readResult(spec, name, evaluate(environment)));
    const value = evaluate.share ? evaluate.share(environment, read) : read();
    if (value !== undefined) values[name] = value;
  }
  return values;
}

/** The spec that a field would have, had these values been written in its config. */
export function withDynamicValues(
  defined: Spec,
  values: Bag,
  settings: Settings,
  options: OptionReader,
): Spec {
  const spec: Spec = {
    ...defined,
    config: { ...defined.config, ...values },
    rules: { ...defined.rules, ...values },
  };
  if (values.pattern) spec.pattern = readPattern(spec.rules.pattern!, spec.kind, settings);
  if (values.options) options.read(spec);
  return spec;
}
