import { KINDS } from '../../core/kinds/built-in.js';
import type { Occurrence } from '../../versions/written/occurrences.js';
import { optionsOf } from '../model/stored.js';
import { WORDS, type Say } from '../words.js';
import type { Named } from './vocabulary.js';

type Counterpart = readonly [expression: string, caption: string];

/** Fields of one sort can be compared with each other. */
const sortOf = ({ typeName }: Occurrence): string => (KINDS.get(typeName)?.numeric ? 'number' : typeName);

/** What a field can be compared with instead of a value: the others of its sort, and for a date, today. */
export function counterpartsOf(named: Named, names: readonly Named[], say: Say): Counterpart[] {
  if (optionsOf(named.field).length) return [];
  const sort = sortOf(named.field);
  const fields = names
    .filter((one) => one !== named && sortOf(one.field) === sort)
    .map(({ text, caption }): Counterpart => [text, caption || text]);
  return sort === 'date' ? [['today()', say(WORDS.today)], ...fields] : fields;
}
