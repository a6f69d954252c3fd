import { asText } from '../../core/definition/options.js';
import { KINDS } from '../../core/kinds/built-in.js';
import { fromDecimal, toDecimal } from '../../core/kinds/decimal.js';
import { create, createButton, withAttributes } from '../../dom/elements.js';
import type { Occurrence } from '../../versions/written/occurrences.js';
import { optionsOf } from '../model/stored.js';
import { WORDS, type Say } from '../words.js';
import { DATE_TESTS, takesValue, TESTS, testsFor, type Clause } from './clauses.js';
import { counterpartsOf } from './counterparts.js';
import type { Named } from './vocabulary.js';

const BOXES: Record<string, string> = { date: 'date', time: 'time', datetime: 'datetime-local' };

export function picker<T>(
  label: string,
  choices: readonly (readonly [T, string])[],
  chosen: T,
  pick: (value: T) => void,
): HTMLElement {
  const select = withAttributes(create('select', 'dtf-input'), { 'aria-label': label });
  select.append(...choices.map(([, caption]) => create('option', '', caption)));
  select.selectedIndex = choices.findIndex(([value]) => value === chosen);
  select.addEventListener('change', () => pick(choices[select.selectedIndex]![0]));
  return select;
}

/** The first comparison that suits a field, with its first option if it has any. */
export function clauseAbout({ text, field }: Named): Clause {
  return { field: text, test: testsFor(field)[0]!, value: optionsOf(field)[0]?.value };
}

function valueControl(
  label: string,
  field: Occurrence,
  value: unknown,
  enter: (value: unknown) => void,
): HTMLElement {
  const options = optionsOf(field).map((option) => [option.value, option.caption] as const);
  const listed = options.find(([one]) => asText(one) === asText(value));
  if (options.length)
    return picker(
      label,
      listed ? options : [...options, [value, asText(value)]],
      listed ? listed[0] : value,
      enter,
    );
  const isNumeric = KINDS.get(field.typeName)?.numeric;
  const type = isNumeric ? 'number' : (BOXES[field.typeName] ?? 'text');
  const box = withAttributes(create('input', 'dtf-input'), {
    type,
    'aria-label': label,
    step: isNumeric && 'any',
  });
  box.value = asText(value);
  box.addEventListener('input', () => {
    const number = isNumeric && toDecimal(box.value);
    enter(number ? fromDecimal(number) : box.value || undefined);
  });
  return box;
}

interface RowEvents {
  /** `isReshaped`: the row needs other controls now. */
  changed(clause: Clause, isReshaped: boolean): void;
  removed(): void;
}

/** One comparison: a field, a test, and a value or another field. */
export function clauseRow(
  clause: Clause,
  number: number,
  names: readonly Named[],
  say: Say,
  events: RowEvents,
): HTMLElement {
  const named = names.find(({ text }) => text === clause.field)!;
  const wording = KINDS.get(named.field.typeName)?.temporal ? { ...TESTS, ...DATE_TESTS } : TESTS;
  const tests = [...new Set([...testsFor(named.field), clause.test])].map(
    (test) => [test, say(wording[test])] as const,
  );
  const fields = names.map((one) => [one, one.caption || one.text] as const);
  const remove = withAttributes(createButton('dtf-tool dtf-remove', '', events.removed), {
    'aria-label': say(WORDS.removeCondition, { number }),
  });
  let current = clause;
  const change = (next: Clause, isReshaped: boolean): void => {
    current = next;
    events.changed(next, isReshaped);
  };
  const row = create(
    'div',
    'dtf-designer-clause',
    picker(say(WORDS.conditionField, { number }), fields, named, (one) => change(clauseAbout(one), true)),
    picker(say(WORDS.conditionTest, { number }), tests, clause.test, (test) =>
      change({ ...current, test }, true),
    ),
  );
  const counterparts = counterpartsOf(named, names, say);
  if (takesValue(clause.test) && counterparts.length) {
    const choices = [[undefined, say(WORDS.aValue)] as const, ...counterparts];
    const compareWith = (other: string | undefined): void => change({ ...current, other }, true);
    row.append(picker(say(WORDS.conditionOther, { number }), choices, clause.other, compareWith));
  }
  if (takesValue(clause.test) && clause.other === undefined) {
    const enter = (value: unknown): void => change({ ...current, value }, false);
    row.append(valueControl(say(WORDS.conditionValue, { number }), named.field, clause.value, enter));
  }
  row.append(remove);
  return row;
}
