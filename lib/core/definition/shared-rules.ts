// Turns the shared properties of a config, where they have the library's shape, into parts of its spec.
import { isBlank, own } from '../data/access.js';
import { equal } from '../data/compare.js';
import { toKeys } from '../data/paths.js';
import { compile } from '../expressions/compile.js';
import { FaultError, quote, suggestion } from '../faults.js';
import type { Expression } from './config.js';
import { DYNAMIC_NAMES } from './declarations.js';
import { readModel } from './model.js';
import { readShared, respeller } from './properties.js';
import type { Settings } from './settings.js';
import type { Fill, Spec } from './spec.js';

const respellDynamic = respeller(DYNAMIC_NAMES);

function readDynamic(spec: Spec, written: Record<string, Expression>): void {
  const { default: start, ...others } = respellDynamic(written) as Record<string, Expression | undefined>;
  const names = DYNAMIC_NAMES.filter((name) => others[name] !== undefined);
  if (names.length) spec.dynamic = names.map((name) => [name, compile(others[name]!)]);
  if (!start) return;
  spec.liveDefault = compile(start);
  spec.hasDynamicDefault = true;
}

/** Text that is no expression, beside keys that mean nothing here, shows that the caller has a `dynamic` of their own. */
function readDynamicIfOurs(spec: Spec, written: Record<string, Expression>): void {
  try {
    readDynamic(spec, written);
  } catch (error) {
    if (Object.keys(respellDynamic(written)).every((name) => DYNAMIC_NAMES.includes(name))) throw error;
    spec.dynamic = undefined;
  }
}

function readFill({ keys: ownKeys }: Spec, path: string, source: Expression): Fill {
  const keys = path.startsWith('/') ? [path] : toKeys(path);
  if (!keys.length) throw new FaultError('bad-property', '"fillOnPick" has an entry with no name.');
  if (equal(keys, ownKeys))
    throw new FaultError(
      'cycle',
      `Its "fillOnPick" sets the field itself: ${path} → ${path}. Name another field.`,
    );
  return { keys, value: compile(source) };
}

/** A server has no uploaders, and needs none. */
export function checkUploader({ kind, rules: { uploader } }: Spec, { uploaders }: Settings): void {
  if (!kind.isFile || !uploader || !uploaders || !isBlank(own(uploaders, uploader))) return;
  const hint = suggestion(uploader, Object.keys(uploaders));
  throw new FaultError('unknown-uploader', `No uploader ${quote(uploader)} is registered.${hint}`);
}

export function readSharedRules(spec: Spec, settings: Settings): void {
  const shared = readShared(spec.config);
  if (!shared) return;
  spec.rules = { ...spec.rules, ...shared };
  const { derive, copyTo, dynamic, checks, fillOnPick } = spec.rules;
  if (derive) spec.derive = { from: compile(derive.from), value: compile(derive.value) };
  spec.copyTo = copyTo?.map(readModel);
  if (dynamic) readDynamicIfOurs(spec, dynamic);
  spec.checks = checks?.map(({ validWhen, message, level }) => ({
    holds: compile(validWhen),
    message,
    isWarning: level === 'warning',
  }));
  const hasOptions = spec.options ?? spec.params ?? dynamic?.options;
  if (fillOnPick && hasOptions)
    spec.fills = Object.entries(fillOnPick).map(([path, source]) => readFill(spec, path, source));
  checkUploader(spec, settings);
}
