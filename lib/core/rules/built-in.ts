import { isBlank, isEmpty, isRecord, keysOf } from '../data/access.js';
import { equal, fingerprint } from '../data/compare.js';
import { align, compareDecimals, toDecimal } from '../kinds/decimal.js';
import type { Issue } from '../kinds/kind.js';
import type { FieldNode } from '../state/node.js';

/** Looks at a value that is not blank and is of the field's kind. */
type Rule = (value: unknown, node: FieldNode) => Issue | false | undefined;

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

function bounded(rule: 'min' | 'max', sign: number, temporal: string): Rule {
  return (value, node) => {
    const { kind, rules } = node.spec;
    const limit = rules[rule];
    if (limit === undefined || !((kind.compare ?? compareDecimals)(value, limit) * sign > 0)) return false;
    return { rule, wording: toDecimal(limit) ? rule : temporal, limit: node.display(limit) };
  };
}

/** Characters as a database and JSON Schema count them: an emoji is one. */
const lengthOf = (value: unknown): number =>
  typeof value !== 'string' ? NaN : value.length - (value.match(/[\ud800-\udbff]/g)?.length ?? 0);
const countOf = (value: unknown): number =>
  isRecord(value) ? keysOf(value).length : Array.isArray(value) ? value.length : NaN;

const RULES: Rule[] = [
  (value, { spec }) => spec.kind.check?.(value, spec.rules),
  measured('minLength', lengthOf),
  measured('maxLength', lengthOf),
  (value, { spec }) =>
    /string|number/.test(spec.pattern ? typeof value : '') &&
    !spec.pattern!.test(String(value)) && { rule: 'pattern' },
  bounded('min', -1, 'earliest'),
  bounded('max', 1, 'latest'),
  (value, node) => {
    const { step, min = 0 } = node.spec.rules;
    if (step === undefined) return false;
    const [number, unit, origin] = [value, step, min].map(toDecimal);
    if (!number || !unit || !origin) return false;
    const [a, b, scale] = align(number, origin);
    const [distance, size] = align([a - b, scale], unit);
    return distance % size !== 0n && { rule: 'step', limit: node.display(step) };
  },
  measured('minItems', countOf),
  measured('maxItems', countOf),
  (value, { spec }) =>
    !!spec.rules.uniqueItems &&
    Array.isArray(value) &&
    new Set(value.map((item) => fingerprint(item))).size < value.length && { rule: 'uniqueItems' },
  (value, { spec, options, remote }) => {
    // A list that has not come, or of which only a page has, rules nothing out.
    const unknown =
      spec.params &&
      (!remote || spec.kind.searches || remote.page.loading || remote.page.failure !== undefined);
    if (!spec.limited || unknown) return false;
    const chosen = spec.kind.arity === undefined ? [value] : (value as unknown[]);
    const listed = (item: unknown): boolean => options.some((option) => equal(option.value, item));
    return !(Array.isArray(chosen) && chosen.every(listed)) && { rule: 'options', showsValue: true };
  },
];

function isMissing({ value, required, spec, children, readOnly, form }: FieldNode): boolean {
  // Nobody could fill in a read-only field, and the required fields of an object speak for it.
  if (
    !required ||
    (readOnly && !form.root.readOnly) ||
    children.some((child) => child.required && child.visible && child.readOnly === readOnly)
  ) {
    return false;
  }
  if (required === true) return isEmpty(value);
  return (
    value === undefined || (value === null && !spec.rules.nullable) || (value === '' && !!spec.kind.numeric)
  );
}

/** What the rules in a field's own config say about its value. */
export function builtInIssues(node: FieldNode): Issue[] {
  const { value, spec } = node;
  const { kind, rules } = spec;
  const issues: Issue[] = [];
  if (rules.checkedBy !== 'schema' && !spec.unbound && (node.keys.length || kind.shape !== 'object')) {
    if (node.obstacle !== undefined) return [{ rule: 'type', showsValue: true }];
    if (isMissing(node)) return [{ rule: 'required' }];
    if (!isBlank(value)) {
      if (kind.accepts?.(value, rules) === false)
        return [{ rule: 'type', wording: kind.wording, showsValue: true }];
      if (rules.discriminator && node.variant < 0 && node.keys.length) return [{ rule: 'options' }];
      for (const rule of RULES) {
        const issue = rule(value, node);
        if (issue) issues.push(issue);
      }
    }
  }
  // An unticked box is an answer, and a group has no value of its own to be empty.
  if (!node.verdict && (!isBlank(value) || kind.blank === false || !node.keys.length))
    issues.push({ rule: 'validWhen' });
  return issues;
}
