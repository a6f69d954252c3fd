import { own } from '../../core/data/access.js';
import type { Check } from '../importing/draft.js';
import { equality, isEmpty, order, type Order } from '../importing/formulas/comparisons.js';
import {
  BLANK,
  call,
  constant,
  FALSE,
  listOf,
  member,
  named,
  TRUE,
  UNDEFINED,
  type Formula,
} from '../importing/formulas/formula.js';
import { itemOf, overItems } from '../importing/formulas/lists.js';
import { anyOf, isTruth, not, orElse } from '../importing/formulas/logic.js';
import { anchored, WRITE_A_PATTERN } from '../importing/patterns.js';
import { isIdle } from '../importing/properties.js';
import { WRITE_CHECK } from '../importing/remedies.js';
import { ownValue } from '../importing/own-value.js';
import type { Part } from './part.js';
import { namesOf, translate } from './script.js';

const RULE_NAMES: Record<string, string> = {
  required: 'required',
  min: 'min',
  max: 'max',
  minLength: 'minLength',
  maxLength: 'maxLength',
  pattern: 'pattern',
  mask: 'pattern',
  invalid_email: 'email',
  invalid_url: 'url',
  minDate: 'min',
  maxDate: 'max',
};

const PLACEHOLDERS: Record<string, string> = {
  field: '{caption}',
  length: '{limit}',
  min: '{limit}',
  max: '{limit}',
};

const toMessage = (text: string): string =>
  text.replace(/\{\{\s*(\w+)\s*\}\}/g, (whole, name: string) => own(PLACEHOLDERS, name) ?? whole);

/** The flags of a check box, or of each box of a group. */
function boxesOf(part: Part): Formula[] {
  const { type, fields = [] } = part.draft.config;
  if (type === 'boolean') return [ownValue(part)];
  const isGroup =
    part.component.peek('values') !== undefined && fields.every((box) => box.type === 'boolean');
  return isGroup ? fields.map(({ model }) => member(ownValue(part), constant(model![0]))) : [];
}

/** For a grid: whether anything is filled in, in any of its rows. */
function filledRows(part: Part): Formula[] {
  const rows = ownValue(part);
  const row = itemOf(rows);
  const cells = [...(row.parts?.keys() ?? [])].map((key) => member(row, constant(key)));
  const isFilled = (cell: Formula): Formula => (cell.sort === 'flag' ? cell : not(isEmpty(cell)));
  return cells.length ? [overItems('some', rows, anyOf(cells.map(isFilled)))] : [];
}

/** A required check box must be ticked, and so must one of a required group. A required grid needs more than a row. */
export function requireWhen(part: Part, test: Formula): void {
  if (test.text === FALSE.text) return;
  part.draft.requireWhen(test);
  const boxes = boxesOf(part);
  const answers = boxes.length ? boxes : filledRows(part);
  if (answers.length) part.draft.check({ holds: anyOf([not(test), ...answers]) });
  if (part.draft.sort === 'text') part.draft.set({ spacesAreEmpty: true });
}

function convertCount(part: Part, key: string, operator: Order): void {
  const { rules, component, draft } = part;
  const limit = rules.count(key);
  const message = component.text(`${key}Message`);
  if (!limit) return;
  rules.guard(key, WRITE_CHECK, () => {
    const ticked = call('count', [listOf(boxesOf(part)), named('$item')], 'number');
    // With nothing ticked, `required` alone objects.
    const exceptions = operator === '>=' ? [not(ticked)] : [];
    draft.check({ holds: anyOf([...exceptions, order(ticked, operator, constant(limit))]), message });
  });
}

/** The rules on one value, which in a list of values are each item's. */
export function convertValueRules(part: Part): void {
  const { rules, draft } = part;
  if (draft.sort === 'number') {
    draft.set({ min: rules.number('min'), max: rules.number('max') });
  } else if (draft.sort === 'text') {
    draft.set({
      minLength: rules.count('minLength') || undefined,
      maxLength: rules.count('maxLength') || undefined,
    });
    const maskPattern = draft.config.pattern;
    rules.attempt('pattern', WRITE_A_PATTERN, (pattern) => {
      const source = anchored(pattern);
      draft.set({ pattern: maskPattern ? `^(?=${maskPattern})(?:${source})` : source });
    });
  } else if (draft.sort === 'record') {
    convertCount(part, 'minSelectedCount', '>=');
    convertCount(part, 'maxSelectedCount', '<=');
  }
}

/** Script gives `true` or a message. Each way through it that ends in a message is one check. */
function checksOf(result: Formula, exceptions: readonly Formula[] = []): Check[] {
  const { branches, constant: known } = result;
  if (branches && !isTruth(result)) {
    const { test, yes, no } = branches;
    return [...checksOf(yes, [...exceptions, not(test)]), ...checksOf(no, [...exceptions, test])];
  }
  const passes = isTruth(result) ? result : equality(orElse(result, TRUE), '===', TRUE);
  const holds = result.sort === 'text' ? anyOf(exceptions) : anyOf([...exceptions, passes]);
  return [{ holds, message: typeof known?.value === 'string' ? toMessage(known.value) : undefined }];
}

export function convertCustomRules(part: Part): void {
  const { rules, draft } = part;
  const empty = draft.sort === 'number' ? UNDEFINED : BLANK;
  for (const key of ['custom', 'json']) {
    if (isIdle(rules.peek(key))) continue;
    rules.attempt(key, WRITE_CHECK, (script) => {
      const checksFor = (value: Formula): Check[] =>
        checksOf(translate(script, namesOf(part, value), 'valid', TRUE));
      draft.checkAlsoWhenEmpty(ownValue(part), [empty], checksFor);
    });
  }
}

export function convertMessages({ component, rules, draft }: Part): void {
  const forAll = rules.text('customMessage');
  const forPattern = rules.text('patternMessage');
  if (forAll) draft.set({ messages: toMessage(forAll) });
  if (forPattern) draft.say('pattern', toMessage(forPattern));
  const errors = component.inner('errors');
  for (const name of errors.keys.filter((key) => Object.hasOwn(RULE_NAMES, key))) {
    const message = errors.text(name);
    if (message) draft.say(RULE_NAMES[name]!, toMessage(message));
  }
}
