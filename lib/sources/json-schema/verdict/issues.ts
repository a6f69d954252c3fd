import type { OutputUnit } from '@cfworker/json-schema';
import { own } from '../../../core/data/access.js';
import type { SchemaIssue } from '../../../core/index.js';
import { missingKey } from './essentials.js';
import { explainContains, explainNot, explainSeveral, type Explanation } from './explanations.js';
import type { Finding } from './finding.js';

/** The form's names for the validator's keywords. It words and translates these itself. */
const RULES: Record<string, string> = {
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

function explain(error: OutputUnit, finding: Finding): Explanation {
  const { keyword } = error;
  const limit = typeof finding.limit === 'object' ? undefined : finding.limit;
  switch (keyword) {
    case 'required':
    case 'dependencies':
    case 'dependentRequired':
      return { rule: 'required', key: missingKey(error) };
    case 'type':
      return { rule: own(BY_TYPE, String(limit ?? finding.holder.first('type'))) ?? 'type', limit };
    case 'format':
      return { rule: own(BY_FORMAT, String(limit)) ?? 'pattern', limit };
    case 'not':
      return explainNot(finding);
    case 'oneOf':
      return explainSeveral(finding);
    case 'contains':
    case 'minContains':
    case 'maxContains':
      return explainContains(finding, keyword);
    default:
      return { rule: own(RULES, keyword) ?? 'invalid', limit };
  }
}

export function toIssue(error: OutputUnit, finding: Finding): SchemaIssue {
  const { rule, limit, key } = explain(error, finding);
  const path = key === undefined ? finding.path : [...finding.path, key];
  return { path, message: error.error, rule, limit, evenIfHidden: true };
}
