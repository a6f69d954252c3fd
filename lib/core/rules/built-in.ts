import { isBlank, isEmpty, isRecord, keysOf, NONE } from '../data/access.js';
import { equal, fingerprint } from '../data/compare.js';
import type { Spec } from '../definition/spec.js';
import { displayOf } from '../fields/captions.js';
import type { FieldNode } from '../fields/node.js';
import { align, compareDecimals, toDecimal } from '../kinds/decimal.js';
import type { Issue } from '../kinds/kind.js';
import type { Surroundings } from './surroundings.js';

/** Looks at a value that is not blank and is of the field's kind. */
type Rule = (value: unknown, node: FieldNode, form: Surroundings) => Issue | false | undefined;

/** What is the same for two values of a field that differ in their spelling alone, as 1.5 and 1.50 do. */
export function meaningOf(value: unknown, { kind, rules }: Spec): unknown {
  return kind.meaning && kind.accepts?.(value, rules) ? kind.meaning(value, rules) : value;
}

/** Characters as a database and JSON Schema count them: an emoji is one. */
function lengthOf(value: unknown): number {
  return typeof value === 'string' ? value.length - (value.match(/[\ud800-\udbff]/g)?.length ?? 0) : NaN;
}

function countOf(value: unknown): number {
  if (Array.isArray(value)) return value.length;
  return isRecord(value) ? keysOf(value).length : NaN;
}

function measured(
  rule: 'minLength' | 'maxLength' | 'minItems' | 'maxItems',
  sizeOf: (value: unknown) => number,
): Rule {
  const sign = rule.startsWith('min') ? -1 : 1;
  return (value, { spec }) => {
    const limit = spec.rules[rule];
    return limit !== undefined && (sizeOf(value) - limit) * sign > 0 && { rule, limit };
  };
}

const shown = (limit: unknown, node: FieldNode, form: Surroundings): string =>
  displayOf(limit, node.spec, form.optionsOf(node), form.language);

function bounded(rule: 'min' | 'max', sign: number, temporalWording: string): Rule {
  return (value, node, form) => {
    const { kind, rules } = node.spec;
    const limit = rules[rule];
    const compare = kind.compare ?? compareDecimals;
    const isPast = limit !== undefined && compare(value, limit, rules) * sign > 0;
    return (
      isPast && { rule, wording: toDecimal(limit) ? rule : temporalWording, limit: shown(limit, node, form) }
    );
  };
}

const matchesPattern: Rule = (value, { spec: { pattern } }) => {
  if (!pattern || (typeof value !== 'string' && typeof value !== 'number')) return false;
  return !pattern.test(String(value)) && { rule: 'pattern' };
};

const isInStep: Rule = (value, node, form) => {
  const { step, min = 0 } = node.spec.rules;
  if (step === undefined) return false;
  const [number, unit, origin] = [value, step, min].map(toDecimal);
  if (!number || !unit || !origin) return false;
  const [a, b, scale] = align(number, origin);
  const [distance, size] = align([a - b, scale], unit);
  return distance % size !== 0n && { rule: 'step', limit: shown(step, node, form) };
};

const hasUniqueItems: Rule = (value, { spec }) => {
  if (!spec.rules.uniqueItems || !Array.isArray(value)) return false;
  const meanings = value.map((item) => fingerprint(spec.item ? meaningOf(item, spec.item) : item));
  return new Set(meanings).size < value.length && { rule: 'uniqueItems' };
};

const isAmongOptions: Rule = (value, node, form) => {
  const { spec } = node;
  if (!spec.limited || !form.knowsAllOptions(node)) return false;
  const options = form.optionsOf(node);
  const chosen = spec.kind.arity === undefined ? [value] : value;
  const isListed = (item: unknown): boolean => {
    const meaning = meaningOf(item, spec);
    return options.some((option) => equal(meaningOf(option.value, spec), meaning));
  };
  return !(Array.isArray(chosen) && chosen.every(isListed)) && { rule: 'options', showsValue: true };
};

const RULES: Rule[] = [
  (value, { spec }, { language }) => spec.kind.check?.(value, spec.rules, language.locale),
  measured('minLength', lengthOf),
  measured('maxLength', lengthOf),
  matchesPattern,
  bounded('min', -1, 'earliest'),
  bounded('max', 1, 'latest'),
  isInStep,
  measured('minItems', countOf),
  measured('maxItems', countOf),
  hasUniqueItems,
  isAmongOptions,
];

function isMissing({ place, spec, children, conditions }: FieldNode, form: Surroundings): boolean {
  const { required, readOnly } = conditions;
  const { value } = place;
  // Nobody could fill in a read-only field.
  if (!required || (readOnly && !form.isLocked)) return false;
  const isSpaces = !!spec.rules.spacesAreEmpty && typeof value === 'string' && value !== '' && !value.trim();
  const isAbsent =
    value === undefined || (value === null && !spec.rules.nullable) || (value === '' && !!spec.kind.numeric);
  const lacksValue = required === true ? isEmpty(value) || isSpaces : isAbsent;
  // The required fields of an object speak for it.
  const speaks = ({ conditions: own }: FieldNode): boolean =>
    !!own.required && own.visible && own.readOnly === readOnly;
  return lacksValue && !children.some(speaks);
}

/** An issue that makes the other rules pointless. */
function basicIssue(node: FieldNode, form: Surroundings): Issue | undefined {
  const { value, obstacle, keys } = node.place;
  const { kind, rules } = node.spec;
  if (obstacle !== undefined) return { rule: 'type', showsValue: true };
  if (isMissing(node, form)) return { rule: 'required' };
  if (isBlank(value)) return undefined;
  if (kind.accepts?.(value, rules) === false)
    return { rule: 'type', wording: kind.wording, showsValue: true };
  const lacksShape =
    rules.discriminator && keys.length > 0 && !(kind.shape === 'variant' && node.children.length);
  return lacksShape ? { rule: 'options' } : undefined;
}

/** An unticked box is an answer, and a group has no value of its own to be empty. */
function isAnswered({ spec, place }: FieldNode, value: unknown): boolean {
  return !isBlank(value) || spec.kind.blank === false || !place.keys.length;
}

export function failedChecks(
  node: FieldNode,
  form: Surroundings,
  level: 'error' | 'warning',
): readonly Issue[] {
  const failed = node.conditions.failedChecks;
  if (!failed?.length || !isAnswered(node, form.shownValue(node))) return NONE;
  return failed
    .filter(({ isWarning }) => isWarning === (level === 'warning'))
    .map(({ message }) => ({ rule: 'checks', template: message }));
}

/** What the rules in a field's own config say about its value. */
export function builtInIssues(node: FieldNode, form: Surroundings): Issue[] {
  const { spec, place, conditions } = node;
  const issues: Issue[] = [];
  if (spec.rules.checkedBy !== 'schema' && !spec.unbound && !node.isGroup) {
    const basic = basicIssue(node, form);
    if (basic) return [basic];
    for (const rule of isBlank(place.value) ? [] : RULES) {
      const issue = rule(place.value, node, form);
      if (issue) issues.push(issue);
    }
  }
  if (!conditions.valid && isAnswered(node, place.value)) issues.push({ rule: 'validWhen' });
  if (conditions.failedChecks) issues.push(...failedChecks(node, form, 'error'));
  return issues;
}
