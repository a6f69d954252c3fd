import { asText } from '../../../core/definition/options.js';
import { isEmpty, equality, includes, order } from '../../importing/formulas/comparisons.js';
import { joined } from '../../importing/formulas/arithmetic.js';
import { call, constant, type Formula } from '../../importing/formulas/formula.js';
import { anyOf, not } from '../../importing/formulas/logic.js';
import { writeDynamic } from '../../importing/remedies.js';
import { translateExpression } from '../../importing/script/translate.js';
import type { ComponentType, Part } from '../part.js';
import { ownValue } from '../script.js';
import { withMask } from './inputs.js';

/** A date, or Moment's script for one, such as `moment().add(1, 'days')`. */
function dateSetting(written: unknown, isDay: boolean): Formula {
  const text = asText(written);
  if (/^\d{4}-\d\d-\d\d/.test(text)) return constant(isDay ? text.slice(0, 10) : text);
  const date = translateExpression(text, {});
  return { ...date, sort: 'date', text: isDay ? date.text.replaceAll('now()', 'today()') : date.text };
}

function convertDateLimits({ component, draft }: Part, isDay: boolean): void {
  for (const [key, name] of [
    ['minDate', 'min'],
    ['maxDate', 'max'],
  ] as const) {
    // The builder writes a limit in up to three places.
    const holders = [component.inner('widget'), component.inner('datePicker'), component];
    const holder = holders.find((one) => one.peek(key) !== undefined);
    holder?.attempt(key, writeDynamic(name), (written) => draft.derive(name, dateSetting(written, isDay)));
    for (const one of holders) one.pass(key);
  }
}

const datetime: ComponentType = {
  convert(part) {
    const { component, draft } = part;
    const isDay = component.flag('enableTime') === false;
    component.pass('enableDate', 'enableMinDateInput', 'enableMaxDateInput');
    const type = isDay ? { type: 'date', storeLike: '2000-01-01T00:00:00Z' } : { type: 'datetime' };
    draft.setType('date', { ...type, offset: 'local', default: '' });
    convertDateLimits(part, isDay);
    component.attempt('defaultDate', writeDynamic('default'), (written) =>
      draft.derive('default', dateSetting(written, false)),
    );
  },
};

const time: ComponentType = {
  convert({ component, draft }) {
    const format = component.text('dataFormat') ?? 'HH:mm:ss';
    component.pass('inputMask');
    if (/^HH:mm(:ss)?$/.test(format))
      return draft.setType('date', { type: 'time', storeLike: format.replace(/\w/g, '0'), default: '' });
    draft.setType('text', { type: 'string', placeholder: format, default: '' });
    component.leaveOut(
      'dataFormat',
      'A time is stored as ISO text, so this one is typed as text. Add a "pattern".',
    );
  },
};

/** Its text is `MM/DD/YYYY` or `DD/MM/YYYY`, with zeros for a part that was not given. */
const day: ComponentType = {
  convert(part) {
    const { component, draft } = part;
    const isDayFirst = !!component.flag('dayFirst');
    const fields = component.inner('fields');
    const parts = ['day', 'month', 'year'].map((name) => fields.inner(name));
    for (const one of parts) one.pass('type', 'placeholder');
    draft.setType('text', { type: 'string', default: '' });
    if (parts.some((one) => one.peek('hide') === true)) return;
    draft.set({ ...withMask('99/99/9999'), placeholder: isDayFirst ? 'DD/MM/YYYY' : 'MM/DD/YYYY' });

    const value = ownValue(part);
    const cut = (start: number, end: number): Formula =>
      call('substring', [value, constant(start), constant(end)], 'text');
    const [year, month, date] = [
      cut(6, 10),
      isDayFirst ? cut(3, 5) : cut(0, 2),
      isDayFirst ? cut(0, 2) : cut(3, 5),
    ];
    const iso = [year, constant('-'), month, constant('-'), date].reduce((text, next) => joined(text, next));
    const lacksYear = equality(year, '==', constant('0000'));
    const lacksPart = [includes(value, constant('00/')), lacksYear];
    const isRequired = parts.map((one) => one.flag('required')).includes(true);
    draft.requireWhen(constant(isRequired));
    draft.check({
      holds: anyOf([not(isEmpty(call('day', [iso], 'number'))), ...(isRequired ? [] : lacksPart)]),
    });
    for (const [key, operator] of [
      ['minYear', '>='],
      ['maxYear', '<='],
    ] as const) {
      const limit = [parts[2]!.number(key), component.number(key)].find(Boolean);
      if (limit) draft.check({ holds: anyOf([order(year, operator, constant(limit)), lacksYear]) });
    }
  },
};

export const DATES: Record<string, ComponentType> = { datetime, time, day };
