import { arithmetic, isText } from './arithmetic.js';
import { call, EACH, named, type Formula, type Sort } from './formula.js';
import { refuse } from '../untranslatable.js';

export type ListHelper = 'filter' | 'find' | 'some' | 'every' | 'map';

const SORTS: Record<ListHelper, Sort | undefined> = {
  filter: 'list',
  find: undefined,
  some: 'flag',
  every: 'flag',
  map: 'list',
};

export const itemOf = (list: Formula): Formula => named('$item', list.parts?.get(EACH));

/** `each` reads the list's items as `itemOf(list)`. */
export function overItems(helper: ListHelper, list: Formula, each: Formula): Formula {
  const result = { ...call(helper, [list, each], SORTS[helper]), readsItem: list.readsItem };
  if (helper === 'filter') return { ...result, parts: list.parts };
  if (helper === 'find') return { ...result, ...list.parts?.get(EACH), isPlace: true };
  return helper === 'map'
    ? { ...result, parts: new Map([[EACH, { sort: each.sort, parts: each.parts }]]) }
    : result;
}

export function sumOver(list: Formula, addend: Formula): Formula {
  if (isText(addend)) refuse('joins texts in a loop');
  // Without `$item`, our `sum` would take its second argument for the name of a key.
  if (!addend.readsItem) return arithmetic(call('count', [list], 'number'), '*', addend);
  const args = addend.text === '$item' ? [list] : [list, addend];
  return { ...call('sum', args, 'number'), readsItem: list.readsItem };
}
