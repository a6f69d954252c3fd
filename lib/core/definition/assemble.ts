import { isRecord, own, type Bag } from '../data/access.js';
import { clone } from '../data/compare.js';
import { FaultError, LIMITS, pastLimit, quote, suggestion } from '../faults.js';
import { parseJson } from '../kinds/json.js';
import type { FormDefinition } from './config.js';
import { fromJson } from './loose-values.js';
import { respellCommon, respeller } from './properties.js';
import type { Settings } from './settings.js';

const respellDefinition = respeller(['fields', 'types', 'title', 'extends', 'schema', 'translations']);

function decode(text: string, { forms = {} }: Settings): unknown {
  if (!/^[[{]|\0/.test(text)) {
    const form = own(forms, text);
    if (form) return form;
    const hint = suggestion(text, Object.keys(forms));
    throw new FaultError('unknown-form', `${quote(text)} is neither JSON nor a registered form.${hint}`);
  }
  try {
    return JSON.parse(text);
  } catch {
    const { line, column } = Object(parseJson(text).problem?.limit) as Bag;
    const cause = text.includes('\0')
      ? 'It seems to be UTF-16 read as UTF-8'
      : `See line ${line}, column ${column}`;
    throw new FaultError('bad-definition', `The definition is not valid JSON. ${cause}.`);
  }
}

/** Lays `changes` over `base`: a field with the same model is merged where it stands, and the rest are appended. */
function mergeFields(base: unknown[], changes: unknown[]): unknown[] {
  const modelOf = ({ model }: Bag): string =>
    quote(typeof model === 'string' ? [model.trim()] : model, Infinity);
  const entries = changes.map((entry) => (isRecord(entry) ? respellCommon(entry) : entry));
  const byModel = new Map(entries.filter(isRecord).map((entry) => [modelOf(entry), entry]));
  const merged = new Set<unknown>();

  const overlay = (fields: unknown[], depth: number): unknown[] =>
    fields.map((entry) => {
      if (!isRecord(entry) || depth > LIMITS.nesting) return entry;
      const field = respellCommon(entry);
      const children = fromJson(field.fields);
      if (field.model === undefined) {
        return Array.isArray(children) ? { ...field, fields: overlay(children, depth + 1) } : entry;
      }
      const change = byModel.get(modelOf(field));
      merged.add(change);
      return { ...field, ...change };
    });

  return [...overlay(base, 0), ...entries.filter((entry) => !merged.has(entry))];
}

function flatten(input: unknown, settings: Settings, depth: number): Bag {
  if (depth > LIMITS.nesting)
    throw pastLimit('The chain of "extends", which may be a cycle,', LIMITS.nesting, 'levels');
  if (typeof input === 'string') return flatten(decode(input.trim(), settings), settings, depth + 1);
  const { extends: parent, ...form } = isRecord(input)
    ? respellDefinition(input)
    : ({ fields: input } as Bag);
  const fields = fromJson(form.fields ?? (parent && []));
  if (typeof fields === 'string') decode(fields.trim(), {});
  if (!Array.isArray(fields)) {
    throw new FaultError(
      'bad-definition',
      `Expected an array of fields or { fields: […] }, not ${quote(input)}.`,
    );
  }
  const base = parent ? flatten(parent, settings, depth + 1) : {};
  const result: Bag = {
    ...base,
    ...form,
    fields: parent ? mergeFields(base.fields as unknown[], fields) : fields,
  };
  for (const name of ['types', 'translations']) {
    const value = fromJson(form[name]) ?? {};
    if (!isRecord(value))
      throw new FaultError('bad-definition', `"${name}" must be an object, not ${quote(value)}.`);
    const inherited = (base[name] ?? {}) as Bag;
    const merged = Object.entries(value).map(([key, entry]) => {
      const earlier = name === 'translations' && own(inherited, key);
      return [key, isRecord(earlier) && isRecord(entry) ? { ...earlier, ...entry } : entry];
    });
    result[name] = { ...inherited, ...Object.fromEntries(merged) };
  }
  if (form.schema && typeof (Object(form.schema)['~standard'] as Bag | undefined)?.validate !== 'function') {
    throw new FaultError(
      'bad-definition',
      '"schema" must be a Standard Schema. For JSON Schema, use fromJsonSchema.',
    );
  }
  return result;
}

/** Turns whatever `fields` was given into one definition, with `extends` and the post-process steps applied. */
export function assemble(input: unknown, settings: Settings): FormDefinition {
  let form = flatten(input, settings, 0) as unknown as FormDefinition;
  for (const step of settings.postProcess ?? []) {
    // The step may write to what it gets; the caller's objects must stay as they are.
    const copy = { ...form, fields: clone(form.fields), types: clone(form.types) };
    form = flatten(step(copy) ?? copy, settings, 0) as unknown as FormDefinition;
  }
  return form;
}
