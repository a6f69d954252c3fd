import type { OutputUnit } from '@cfworker/json-schema';
import { isRecord, own } from '../../core/data/access.js';
import { toKeys } from '../../core/data/paths.js';
import type { SchemaIssue, StandardSchema } from '../../core/index.js';
import type { Documents } from './documents.js';
import { addTo } from '../../core/data/grouping.js';

/** The form's names for the validator's keywords. It words and translates these itself. */
const RULES: Record<string, string> = {
  required: 'required',
  dependencies: 'required',
  dependentRequired: 'required',
  enum: 'options',
  const: 'options',
  false: 'notAllowed',
  minimum: 'min',
  maximum: 'max',
  exclusiveMinimum: 'above',
  exclusiveMaximum: 'below',
  multipleOf: 'step',
  minLength: 'minLength',
  maxLength: 'maxLength',
  pattern: 'pattern',
  minItems: 'minItems',
  maxItems: 'maxItems',
  minProperties: 'minItems',
  maxProperties: 'maxItems',
  uniqueItems: 'uniqueItems',
};
const BY_TYPE: Record<string, string> = { integer: 'integer', number: 'number', array: 'list' };
const BY_FORMAT: Record<string, string> = {
  email: 'email',
  uri: 'url',
  url: 'url',
  date: 'date',
  time: 'time',
  'date-time': 'datetime',
};

/** Keywords whose error only says that the ones after it happened. */
const WRAPPERS =
  /^(\$ref|\$recursiveRef|allOf|if|(pattern|additional|unevaluated)Properties|properties|items|(prefix|additional|unevaluated)Items|dependentSchemas)$/;
const SUMMARIES = /^(anyOf|oneOf|propertyNames|contains|minContains|maxContains)$/;

const keysOf = (location: string): string[] => toKeys(decodeURI(location.slice(1))) as string[];

/** Of the alternatives that all failed, the errors of the one that the data seems to be meant for. */
function closestBranch(whole: OutputUnit, details: OutputUnit[]): OutputUnit[] {
  const branches = new Map<string, OutputUnit[]>();
  for (const error of details) {
    const index = error.keywordLocation.slice(whole.keywordLocation.length).split('/')[1]!;
    addTo(branches, index, error);
  }
  const depth = keysOf(whole.instanceLocation).length;
  const cost = ({ keyword, instanceLocation }: OutputUnit): number => {
    const below = keysOf(instanceLocation).length - depth;
    if (below === 0 && /^(type|false)$/.test(keyword)) return 1e6;
    return below <= 1 && /^(const|enum)$/.test(keyword) ? 1e3 : 1 / (below + 1);
  };
  const ranked = [...branches.values()]
    .map(essentials)
    .map((errors) => [errors.reduce((sum, error) => sum + cost(error), 0), errors] as const);
  const [best, errors] = ranked.sort((a, b) => a[0] - b[0])[0] ?? [Infinity];
  return errors?.length && best < 1e6 ? errors : [{ ...whole, keyword: errors ? 'type' : whole.keyword }];
}

/** Leaves the errors that a person can act on. */
function essentials(errors: OutputUnit[]): OutputUnit[] {
  const kept: OutputUnit[] = [];
  for (let at = 0; at < errors.length;) {
    const error = errors[at++]!;
    const { keyword, keywordLocation } = error;
    if (SUMMARIES.test(keyword)) {
      const start = at;
      while (errors[at]?.keywordLocation.startsWith(`${keywordLocation}/`)) at++;
      const name = keyword === 'propertyNames' && errors[start]?.instanceLocation;
      if (name) kept.push({ ...error, keyword: 'false', instanceLocation: name });
      else kept.push(...(keyword.endsWith('Of') ? closestBranch(error, errors.slice(start, at)) : [error]));
    } else if (!WRAPPERS.test(keyword) && !error.error.endsWith('dependant schema.')) kept.push(error);
  }
  return kept;
}

function toIssue(
  documents: Documents,
  { keyword, keywordLocation, instanceLocation, error }: OutputUnit,
): SchemaIssue {
  const path = keysOf(instanceLocation);
  const limit = keysOf(keywordLocation).reduce<unknown>(
    (schema, key) =>
      key === '$ref' && isRecord(schema) && typeof schema.$ref === 'string'
        ? documents.target(schema)
        : own(schema, key),
    documents.root,
  );
  let rule = own<string>(RULES, keyword) ?? 'invalid';
  if (keyword === 'type') rule = own(BY_TYPE, String(limit)) ?? 'type';
  if (keyword === 'format') rule = own(BY_FORMAT, String(limit)) ?? 'pattern';
  // The validator puts these on the object, and names the key in its text alone.
  if (rule === 'required') path.push(/(?:required property|does not have) "([^]*)"\.$/.exec(error)![1]!);
  return {
    path,
    message: error,
    rule,
    limit: typeof limit === 'object' ? undefined : limit,
    evenIfHidden: true,
  };
}

/** The validator as a Standard Schema. `counts` may leave issues out, or change them. */
export function toStandardSchema(
  documents: Documents,
  counts = (issues: SchemaIssue[]): SchemaIssue[] => issues,
): StandardSchema {
  function validate(value: unknown): { value: unknown } | { issues: SchemaIssue[] } {
    // What is judged is what would be sent: a Date is its text, and `undefined` is nothing.
    const text = JSON.stringify(value ?? null);
    const errors = documents.errors(JSON.parse(text), documents.root, 20_000 + text.length * 50);
    // A `false` schema's error has no place in the schema of its own; it belongs under the error before it.
    errors.forEach((error, at) => {
      if (error.keyword === 'false')
        error.keywordLocation = `${errors[at - 1]?.keywordLocation ?? '#'}/false`;
    });
    const found = essentials(errors);
    const all = (found.length ? found : errors.slice(0, 1)).map((error) => toIssue(documents, error));
    const issues = counts([
      ...new Map(all.map((issue) => [JSON.stringify([issue.path, issue.rule]), issue])).values(),
    ]);
    return issues.length ? { issues } : { value };
  }
  return { '~standard': { version: 1, vendor: 'dynamic-table-form', validate } };
}
