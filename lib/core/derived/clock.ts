import type { Settings } from '../definition/settings.js';
import { FaultError, quote } from '../faults.js';
import { clockText, offsetText, toMoment, writeMoment } from '../kinds/moment.js';

/** The time as ISO text, to the second, with an offset: its own if it was given with one, or else the local one. */
export function readClock({ now, clock }: Settings): string {
  const given: unknown = now ?? clock?.() ?? new Date();
  const written = typeof given === 'string' ? toMoment(given, 'datetime') : undefined;
  if (written) return writeMoment({ ...written, separator: 'T', clock: written.clock || '00:00' });
  const instant = typeof given === 'number' ? new Date(given) : given;
  if (!(instant instanceof Date) || Number.isNaN(+instant))
    throw new FaultError('bad-property', `The time must be a Date or ISO text, not ${quote(given)}.`);
  const ahead = -instant.getTimezoneOffset();
  const local = toMoment(clockText(instant, ahead), 'datetime')!;
  return writeMoment({ ...local, seconds: local.seconds || '00', fraction: '', offset: offsetText(ahead) });
}
