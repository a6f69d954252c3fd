import type { Filter } from '../../shared/filters.js';

const MOST_LISTED = 3;

/** The values that a filter's text names. */
export function valuesNamed(filter: Filter): unknown[] {
  if (filter.op === 'equals') return [filter.value];
  return filter.op === 'oneOf' && Array.isArray(filter.values) ? filter.values.slice(0, MOST_LISTED) : [];
}

/** What follows the column's heading, such as "is one of Tea, Coffee". An address can hold any filter at all. */
export function conditionText(filter: Filter, spell: (value: unknown) => string): string {
  const is = filter.not ? 'is not' : 'is';
  switch (filter.op) {
    case 'equals':
      return `${is} ${spell(filter.value)}`;
    case 'contains':
      return `${filter.not ? 'does not contain' : 'contains'} “${filter.value}”`;
    case 'range':
      if (filter.to == null) return `${is} at least ${spell(filter.from)}`;
      if (filter.from == null) return `${is} at most ${spell(filter.to)}`;
      return `${is} between ${spell(filter.from)} and ${spell(filter.to)}`;
    case 'empty':
      return `${is} empty`;
    case 'oneOf': {
      const others = (filter.values?.length ?? 0) - MOST_LISTED;
      const listed = valuesNamed(filter).map(spell).join(', ');
      return `is ${filter.not ? 'none' : 'one'} of ${listed}${others > 0 ? ` and ${others} more` : ''}`;
    }
    default:
      return 'has an unknown condition';
  }
}
