// Reads the ways in which servers say what is wrong. It knows nothing of a form, except which keys are fields.
import { isBlank, isContainer, isRecord, own, read, type Bag, type Key } from '../data/access.js';
import { toKeys } from '../data/paths.js';
import { asText } from '../definition/options.js';
import { LIMITS } from '../faults.js';

/** One message from a server. */
export interface Objection {
  message: string;
  /** The places that it may mean, the most literal first. */
  readings: Key[][];
  /** The place to name when none of them has a field. */
  keys: Key[];
}

type IsField = (key: string) => boolean;

/** Keys for what concerns their holder as a whole. */
const WHOLE = /^(|\$|non_field_errors|__all__|_errors)$/;
/** Keys under which an answer lists its errors. */
const LISTS = ['errors', 'detail', 'issues', 'invalid-params'];
/** Where an entry of such a list has its place, and its text. */
const PLACES = [['path'], ['pointer'], ['source', 'pointer'], ['loc'], ['field'], ['instancePath']];
const TEXTS = ['message', 'detail', 'msg', 'reason', 'title'];
/** What comes before the record's own keys in JSON:API and FastAPI. */
const PREFIXES = [['data', 'attributes'], ['data', 'relationships'], ['data'], ['body']];

function decode(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}

/** Splits a pointer, a URI fragment, a JSONPath, a `model` or Laravel's `lines.1.qty`. */
function split(name: Key): Key[] {
  if (typeof name === 'number') return [name];
  if (WHOLE.test(name)) return [];
  if (/^#(\/|$)/.test(name)) return toKeys(decode(name.slice(1)));
  const path = name.replace(/^\$(\.|(?=\[))/, '');
  const keys = toKeys(path);
  const isUnsplit = keys.length === 1 && keys[0] === path;
  return isUnsplit ? path.split(/[.[\]]+/).filter(Boolean) : keys;
}

function objection(names: readonly Key[], message: unknown, prefixes: string[][] = []): Objection {
  const keys = names.flatMap(split);
  const shortened = prefixes
    .filter((prefix) => prefix.every((key, index) => key === keys[index]))
    .map((prefix) => keys.slice(prefix.length));
  return { message: asText(message), readings: [[...names], keys, ...shortened], keys: shortened[0] ?? keys };
}

function textOf(entry: unknown): unknown {
  return TEXTS.map((key) => own(entry, key)).find((text) => text && typeof text === 'string');
}

/** An entry of a list, which names its own place. */
function fromEntry(entry: unknown): Objection {
  const place = PLACES.map((keys) => read(entry, keys)).find((value) => value != null);
  // RFC 7807's example calls the place "name".
  const steps = [place ?? (own(entry, 'reason') ? own(entry, 'name') : undefined) ?? []].flat();
  const names = steps.map((step) => (typeof step === 'number' ? step : asText(own(step, 'key') ?? step)));
  return objection(names, textOf(entry), own(entry, 'path') === undefined ? PREFIXES : []);
}

/** Messages in the shape of the record itself, as Django REST nests them. */
function fromTree(tree: unknown, names: readonly Key[]): Objection[] {
  if (!tree || names.length > LIMITS.dataDepth) return [];
  if (typeof own(tree, 'message') === 'string' && names.length)
    return [objection(names, own(tree, 'message'))];
  if (!isContainer(tree)) return [objection(names, own(tree, 'message') ?? tree)];
  if (!Array.isArray(tree)) return Object.keys(tree).flatMap((key) => fromTree(tree[key], [...names, key]));
  return tree.flatMap((part, index) => {
    if (!names.length && textOf(part)) return fromEntry(part);
    const isItem = isContainer(part) && typeof own(part, 'message') !== 'string';
    return fromTree(part, isItem ? [...names, index] : names);
  });
}

const isFilled = (errors: unknown): boolean => !isBlank(errors) && Object.keys(errors).length > 0;

/** RFC 9457 has texts where a form with a "title" or a "detail" field would have lists of them. */
function isProblem(body: Bag, isField: IsField): boolean {
  if (typeof body.status === 'number') return true;
  return typeof body.detail === 'string' && (!isField('detail') || typeof body.type === 'string');
}

/** The objections of a body that wraps them, or nothing for one that does not. */
function fromEnvelope(body: unknown, isField: IsField): Objection[] | undefined {
  if (!isRecord(body)) return undefined;
  const list = LISTS.find((key) => {
    const holdsEntries = [body[key]].flat().some(isRecord);
    const isOwnField = isField(key) && ![body[key]].flat().some(textOf);
    return isContainer(body[key]) && isFilled(body[key]) && !isOwnField && (holdsEntries || key === 'errors');
  });
  if (list) return fromTree(body[list], []);
  const text = isProblem(body, isField) && (body.detail || body.title);
  return typeof text === 'string' ? [objection([], text)] : undefined;
}

/** What the page gives as `errors`: a server's whole body, or just the errors in it. */
export function readErrors(errors: unknown, isField: IsField): Objection[] {
  return fromEnvelope(errors, isField) ?? fromTree(errors, []);
}

/** A body with no wrapper counts only if it is plainly about the record. */
function isAboutFields(body: unknown, isField: IsField): boolean {
  if (Array.isArray(body)) return body.length > 0;
  if (!isRecord(body) || typeof (body.message ?? body.error) === 'string') return false;
  const keys = Object.keys(body);
  return keys.length > 0 && keys.every((key) => Array.isArray(body[key]) || isField(key));
}

/** What a failed save was rejected with: `{ errors }`, a response or its body. Nothing if it names no errors. */
export function readRejection(failure: unknown, isField: IsField): Objection[] | undefined {
  const body = own(failure, 'data') ?? failure;
  const errors = [own(failure, 'errors'), own(body, 'errors')].find(isFilled);
  if (errors && !(isField('errors') && errors === own(own(failure, 'data'), 'errors')))
    return fromTree(errors, []);
  const status = Number(own(failure, 'status') ?? 400);
  const isRefusal = status >= 400 && status < 500 && isAboutFields(body, isField);
  const issues = failure instanceof Error ? own(failure, 'issues') : undefined;
  return fromEnvelope(issues ? { issues } : body, isField) ?? (isRefusal ? fromTree(body, []) : undefined);
}
