import { isBlank, isKey, isRecord, own, type Bag, type Key } from '../../core/data/access.js';
import { fromJson, toText } from '../../core/definition/loose-values.js';
import type { Conversion } from '../importing/conversion.js';
import { Draft } from '../importing/draft.js';
import { Properties, type Report } from '../importing/properties.js';
import { formatPath, keysOfPath, type Path, type Scope } from '../importing/scope.js';
import type { Dialect } from './dialect.js';

/** Where in the form a field stands. */
export interface Situation {
  conversion: Conversion;
  dialect: Dialect;
  scope: Scope;
  /** What script calls `model` here. */
  model: Path;
  /** The `model` of `field.parent`, of its parent, and so on. */
  parents: readonly Path[];
  /** A condition hides one of the enclosing fields. */
  mayHide: boolean;
}

/** One formly field, while it is converted. */
export interface Part {
  situation: Situation;
  field: Properties;
  /** Its `props` or `templateOptions`. */
  props: Properties;
  /** Its `expressions` or `expressionProperties`. */
  expressions: Properties;
  /** Where its value is, from the scope. Empty if it has none. */
  keys: Path;
  /** What its own script calls `model`. */
  model: Path;
  draft: Draft;
  report: Report;
}

function keysOf({ key }: Bag): Path {
  if (!Array.isArray(key)) return keysOfPath(toText(key) ?? '');
  return key.map((part: unknown) => (isKey(part) ? part : String(part)));
}

/** angular-formly's `model` can name the object that a field edits in the place of the form's. */
function baseOf({ model }: Bag): Path | undefined {
  return typeof model === 'string' && /^model(\.\w+)*$/.test(model) ? model.split('.').slice(1) : undefined;
}

/** What a report calls a field that has no value. */
function nameOf(raw: Bag): string {
  const label = own(fromJson(raw.props ?? raw.templateOptions), 'label');
  return toText(label) || toText(raw.type) || (raw.fieldGroup ? 'fieldGroup' : 'template');
}

/** ngx-formly reads an older spelling beside the newer one. */
function withSpellingsMerged(raw: Bag): Bag {
  const merged = { ...raw };
  for (const [older, newer] of [
    ['templateOptions', 'props'],
    ['expressionProperties', 'expressions'],
  ] as const) {
    if (!isRecord(raw[older]) || !isRecord(raw[newer])) continue;
    merged[newer] = { ...raw[older], ...raw[newer] };
    delete merged[older];
  }
  return merged;
}

/** An item of a list has no key of its own, and is told its `itemKeys`. */
export function openPart(raw: Bag, situation: Situation, itemKeys?: Path): Part {
  const { conversion, scope, dialect } = situation;
  const base = baseOf(raw);
  const written = keysOf(raw);
  const holdsFields = !isBlank(raw.fieldGroup) || !isBlank(raw.fieldArray);
  const keys = itemKeys ?? (written.length || holdsFields ? [...(base ?? []), ...written] : []);
  const path = [...scope.path, ...keys];
  const report = conversion.reportFor(keys.length ? formatPath(path) : nameOf(raw));
  const field = new Properties(withSpellingsMerged(raw), report);
  field.pass('key');
  if (base) field.pass('model');
  // In ngx-formly, the `model` of a group with a key is its own value.
  const isOwnModel = holdsFields && !dialect.isAngularJs && !!keys.length && !itemKeys;
  const model = isOwnModel ? path : [...situation.model, ...(base ?? [])];
  const props = field.inner(field.spelling('props', 'templateOptions'));
  const expressions = field.inner(field.spelling('expressions', 'expressionProperties'));
  return { situation, field, props, expressions, keys, model, draft: new Draft(), report };
}

/** The situation of the fields that a part holds, at these keys below its own. */
export function inside({ situation, keys, draft }: Part, ...below: Key[]): Situation {
  const scope = keys.length ? situation.scope.inside([...keys, ...below]) : situation.scope;
  const model = keys.length ? [...situation.scope.path, ...keys] : situation.model;
  const mayHide = situation.mayHide || draft.isConditional;
  return { ...situation, scope, model, parents: [model, ...situation.parents], mayHide };
}
