// A `day` is the text `MM/DD/YYYY` or `DD/MM/YYYY`, with zeros for a part that was not given.
import { joined } from '../../importing/formulas/arithmetic.js';
import { equality, isEmpty, order } from '../../importing/formulas/comparisons.js';
import { call, constant, type Formula } from '../../importing/formulas/formula.js';
import { allOf, anyOf, not } from '../../importing/formulas/logic.js';
import type { Properties } from '../../importing/properties.js';
import { ownValue } from '../../importing/own-value.js';
import type { ComponentType, Part } from '../part.js';
import { withMask } from './inputs.js';

interface DayPart {
  settings: Properties;
  digits: Formula;
  isLeftOut: Formula;
}

function partOf(part: Part, name: string, start: number, length: number): DayPart {
  const settings = part.component.inner('fields').inner(name);
  settings.pass('type', 'placeholder');
  const digits = call('substring', [ownValue(part), constant(start), constant(start + length)], 'text');
  return { settings, digits, isLeftOut: equality(digits, '==', constant('0'.repeat(length))) };
}

function checkDate(part: Part, year: DayPart, month: DayPart, date: DayPart): void {
  const { draft, rules } = part;
  const parts = [year, month, date];
  const dash = constant('-');
  const iso = [year.digits, dash, month.digits, dash, date.digits].reduce((text, next) => joined(text, next));
  const exists = not(isEmpty(call('day', [iso], 'number')));
  const needed = parts.filter(({ settings }) => settings.flag('required'));
  const isWholeOrPartial = anyOf([exists, ...parts.map(({ isLeftOut }) => isLeftOut)]);
  draft.requireWhen(constant(needed.length > 0));
  draft.check({ holds: allOf([isWholeOrPartial, ...needed.map(({ isLeftOut }) => not(isLeftOut))]) });
  if (rules.flag('required'))
    draft.check({ holds: not(equality(ownValue(part), '==', constant('00/00/0000'))) });
}

function checkYear({ component, draft }: Part, year: DayPart, key: string, operator: '>=' | '<='): void {
  const limit = [year.settings.number(key), component.number(key)].find(Boolean);
  if (limit) draft.check({ holds: anyOf([order(year.digits, operator, constant(limit)), year.isLeftOut]) });
}

export const day: ComponentType = {
  convert(part) {
    const { component, draft } = part;
    draft.setType('text', { type: 'string', default: '' });
    const isDayFirst = !!component.flag('dayFirst');
    const year = partOf(part, 'year', 6, 4);
    const month = partOf(part, 'month', isDayFirst ? 3 : 0, 2);
    const date = partOf(part, 'day', isDayFirst ? 0 : 3, 2);
    const parts = [year, month, date];
    // Form.io's versions differ in what they store for a hidden part.
    if (parts.some(({ settings }) => settings.peek('hide') === true))
      return draft.requireWhen(
        constant(parts.filter(({ settings }) => settings.flag('required')).length > 0),
      );
    draft.set({ ...withMask('99/99/9999'), placeholder: isDayFirst ? 'DD/MM/YYYY' : 'MM/DD/YYYY' });
    checkDate(part, year, month, date);
    checkYear(part, year, 'minYear', '>=');
    checkYear(part, year, 'maxYear', '<=');
  },
};
