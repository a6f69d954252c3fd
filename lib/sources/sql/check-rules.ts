// Turns what a CHECK says about a column into the rules of its field.
import type { FieldConfig } from '../../core/index.js';
import { compareDecimals } from '../../core/kinds/decimal.js';
import { keepsValue } from './casts.js';
import type { Condition } from './checks.js';
import type { Dialect } from './dialect.js';
import { holdsText, holdsWholeNumber, NUMBER, toValue } from './field-types.js';

const COMPARISONS = new Set(['<', '<=', '>', '>=']);
const ORDERED_TYPES = new Set(['integer', 'bigint', 'number', 'decimal', 'date', 'time', 'datetime']);

const isInequality = (operator: string): boolean => operator === '<>' || operator === '!=';

/** Numbers compare exactly, whatever their size. Dates and times compare as their text. */
function compareLimits(limit: unknown, other: unknown): number {
  const difference = compareDecimals(limit, other);
  if (!Number.isNaN(difference)) return difference;
  if (limit === other) return 0;
  return String(limit) > String(other) ? 1 : -1;
}

/** Keeps the stricter of two limits. */
function tighten(
  field: FieldConfig,
  rule: 'min' | 'max' | 'minLength' | 'maxLength',
  limit: number | string,
): void {
  const earlier = field[rule];
  const direction = rule.startsWith('min') ? 1 : -1;
  const isStricter = earlier === undefined || compareLimits(limit, earlier) * direction > 0;
  if (isStricter) (field as Record<string, unknown>)[rule] = limit;
}

function applyToLength(field: FieldConfig, operator: string, values: string[]): void {
  const limit = Number(values[0]) + ({ '>': 1, '<': -1 }[operator] ?? 0);
  if (values.length > 1 || !Number.isInteger(limit) || limit < 0 || isInequality(operator)) return;
  if (operator[0] !== '<') tighten(field, 'minLength', limit);
  if (operator[0] !== '>') tighten(field, 'maxLength', limit);
}

/** Keeps the values that an earlier list allows too. */
function applyList(field: FieldConfig, values: string[], dialect: Dialect): void {
  const options = values.map((value) => toValue(value, field, dialect));
  const canChoose = holdsText(field) || holdsWholeNumber(field) || field.type === 'choice';
  if (!canChoose || options.includes(undefined)) return;
  const earlier = field.options as unknown[] | undefined;
  field.options = options.filter((option) => earlier?.includes(option) ?? true);
}

/** `min` and `max` allow their own value, and a fraction has no next one to take in its place. */
function demandBeyond(field: FieldConfig, operator: string, limit: string): void {
  const test = `$value ${operator} ${limit}`;
  const wording = `${operator === '>' ? 'above' : 'below'} ${limit}`;
  const earlier = (field.messages as Record<string, string> | undefined)?.validWhen;
  field.validWhen = field.validWhen ? `${String(field.validWhen)} && ${test}` : test;
  field.messages = { validWhen: earlier ? `${earlier} and ${wording}` : `{caption} must be ${wording}` };
}

function applyLimit(field: FieldConfig, operator: string, text: string, dialect: Dialect): void {
  const limit = toValue(text, field, dialect) as number | string | undefined;
  if (limit === undefined) return;
  const isLower = operator.startsWith('>');
  const rule = isLower ? 'min' : 'max';
  // The database alone refuses the very moment of a limit in time.
  if (operator.endsWith('=') || !NUMBER.test(text)) return tighten(field, rule, limit);
  if (!holdsWholeNumber(field)) return demandBeyond(field, operator, text);
  const nearest = BigInt(text) + (isLower ? 1n : -1n);
  tighten(field, rule, toValue(String(nearest), field, dialect) as number | string);
}

export function applyCondition(field: FieldConfig, condition: Condition, dialect: Dialect): void {
  const { ofLength, operator, values, casts } = condition;
  const type = String(field.type);
  if (!casts.every((cast) => keepsValue(cast, type))) return;
  const [text = ''] = values;
  if (ofLength) {
    if (holdsText(field)) applyToLength(field, operator, values);
  } else if (isInequality(operator)) {
    if (holdsText(field) && text === '') tighten(field, 'minLength', 1);
  } else if (operator === 'in') applyList(field, values, dialect);
  else if (COMPARISONS.has(operator) && ORDERED_TYPES.has(type)) applyLimit(field, operator, text, dialect);
}
