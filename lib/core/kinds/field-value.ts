import { isBlank } from '../data/access.js';
import { clone } from '../data/compare.js';
import type { FieldConfig } from '../definition/config.js';
import { settled } from './fraction.js';
import type { Kind } from './kind.js';
import { toMoment, writeMoment } from './moment.js';
import { toStoredNumber } from './numbers.js';

/** The result of an expression in the form that a field of this kind stores. An empty one gives `undefined`. */
export function toFieldValue(result: unknown, kind: Kind, { scale, storeLike }: FieldConfig): unknown {
  if (isBlank(result)) return undefined;
  if (kind.numeric) return toStoredNumber(result, kind, scale);
  const value = settled(result);
  if (kind.text && typeof value === 'number') return String(value);
  const moment = kind.temporal && typeof value === 'string' ? toMoment(value, 'datetime') : undefined;
  const storesClock = !!toMoment(storeLike, 'date')?.clock;
  if (moment && kind.temporal === 'date' && !storesClock) return moment.date;
  if (moment?.clock && kind.temporal === 'time')
    return writeMoment({ ...moment, date: '', separator: '', offset: '' });
  return clone(value);
}
