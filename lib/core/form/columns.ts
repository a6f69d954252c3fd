import type { Rules } from '../definition/config.js';
import type { Spec } from '../definition/spec.js';
import { sum } from '../expressions/operations.js';
import type { FieldNode } from '../fields/node.js';
import type { Column } from './api.js';
import type { FormState } from './state.js';

type State = Pick<FormState, 'language' | 'derivation'>;

function totalOf(list: FieldNode, { kind, rules }: Spec, column: number, state: State): string {
  const values: unknown[] = [];
  for (const row of list.children) {
    const cell = row.children[column];
    if (cell?.conditions.visible) values.push(state.derivation.shownValue(cell));
  }
  const total = sum(values);
  const text = kind.numeric
    ? kind.display!(total, { locale: state.language.locale, config: rules, like: total })
    : total;
  return [rules.prefix, text, rules.suffix].join(' ').trim();
}

/** A text that `dynamic` gives every cell of a column alike is the column's too. */
function rulesOfColumn(list: FieldNode, spec: Spec, column: number): Rules {
  const rules = { ...spec.rules };
  for (const name of ['caption', 'prefix', 'suffix'] as const) {
    const [text, ...others] = new Set(list.children.map((row) => row.children[column]?.spec.rules[name]));
    if (text && !others.length) rules[name] = text;
  }
  return rules;
}

/** The fields that each item of a list has. */
export function columnsOf(list: FieldNode, state: State): Column[] {
  const { item } = list.spec;
  const specs = item?.kind.shape === 'object' ? item.children : undefined;
  return (specs ?? []).map((spec, column) => {
    const rules = spec.dynamic ? rulesOfColumn(list, spec, column) : spec.rules;
    return {
      caption: rules.caption ? state.language.translate(rules.caption) : (spec.name ?? ''),
      config: spec.config,
      total: rules.total ? totalOf(list, { ...spec, rules }, column, state) : undefined,
    };
  });
}
