import { asText } from '../../../core/definition/options.js';
import { constant, type Formula } from '../../importing/formulas/formula.js';
import { writeDynamic } from '../../importing/remedies.js';
import { translateExpression } from '../../importing/script/translate.js';
import type { ComponentType, Part } from '../part.js';
import { day } from './day.js';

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
    if (component.flag('enableDate') === false)
      component.leaveOut(
        'enableDate',
        'The date is asked for too, since the value holds one. Use "time" to store the time alone.',
      );
    component.pass('enableMinDateInput', 'enableMaxDateInput');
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

export const DATES: Record<string, ComponentType> = { datetime, time, day };
