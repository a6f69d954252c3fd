// Finds out whether a caller's control can take ISO text, or needs a `Date`. It is only ever tried with the text, so
// one that takes text never sees anything else.
import angular from 'angular';
import { isBlank } from '../../core/data/access.js';
import type { Kind } from '../../core/kinds/kind.js';
import { showAlike, toLocalDate } from '../../core/kinds/local-dates.js';
import { contentOf } from '../../dom/elements.js';
import type { Model } from '../internals.js';

/** What a control was seen to do with a text. */
interface Handling {
  madeDate: boolean;
  askedIfDate: boolean;
}

/** There is no other way to learn what a `$render` does, so for this one call the means of making a `Date` are watched. */
function observe(text: string, work: () => void): Handling {
  const handling = { madeDate: false, askedIfDate: false };
  const [RealDate, { isDate }] = [Date, angular];
  const noting = (habit: keyof Handling, answer: (value: never) => unknown) => (value: unknown) => {
    handling[habit] ||= value === text;
    return answer(value as never);
  };
  const spies: Record<string | symbol, unknown> = {
    parse: noting('madeDate', RealDate.parse),
    [Symbol.hasInstance]: noting('askedIfDate', (value: unknown) => value instanceof RealDate),
  };
  globalThis.Date = new Proxy(RealDate, {
    construct(target, args: []) {
      handling.madeDate ||= (args as unknown[])[0] === text;
      return new target(...args);
    },
    get: (target, name): unknown => (Object.hasOwn(spies, name) ? spies[name] : Reflect.get(target, name)),
  });
  Object.assign(angular, { isDate: noting('askedIfDate', isDate) });
  try {
    work();
  } finally {
    globalThis.Date = RealDate;
    Object.assign(angular, { isDate });
  }
  return handling;
}

/** `isBox`: AngularJS itself shows what the formatters give. */
export function needsDate(model: Model, element: Element, text: string, kind: Kind, isBox: boolean): boolean {
  const wanted = toLocalDate(text, kind)!;
  const before = contentOf(element);
  let formatted: unknown;
  let handling: Handling;
  try {
    handling = observe(text, () => {
      formatted = model.$formatters.reduceRight((value: unknown, format) => format(value) as unknown, text);
      model.$viewValue = formatted;
      if (!isBox && typeof formatted === 'string') model.$render();
    });
  } catch {
    return true;
  }
  if (isBlank(formatted)) return true;
  // With a zone of its own, a control does not read its `Date` in the person's.
  if (model.$options.getOption('timezone') && kind.temporal === 'date') return false;
  if (formatted instanceof Date) return !showAlike(formatted, wanted, kind);
  if (handling.madeDate) return !showAlike(new Date(text), wanted, kind);
  return handling.askedIfDate && !isBox && contentOf(element) === before;
}
