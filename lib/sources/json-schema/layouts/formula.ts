import { isRecord, own, type Bag, type Key } from '../../../core/data/access.js';
import { toKeys } from '../../../core/data/paths.js';
import { listOf } from '../schema.js';
import { ancestorExpression, memberExpression } from '../../syntax/expressions.js';

/** `a == 1` is about a sibling, `../a` about the object above, and `#/a/0/b` about the whole record. */
function toExpression(condition: unknown): string {
  const [, path = '', operator, value] = /^([^=!<>]*)(?:([=!<>]=*)(.*))?$/s.exec(String(condition)) ?? [];
  const [, root, ups = '', rest = ''] = /^(#\/)?((?:\.\.\/)*)(.*)$/s.exec(path.trim())!;
  const start = root ? '$root' : ancestorExpression(ups.length / '../'.length);
  const operand = memberExpression(start, toKeys(`/${rest}`));
  if (!operator) return operand;
  return `${operand} ${operator === '=' ? '==' : operator} ${value}`;
}

function toEntry(field: unknown, parent: readonly Key[]): Bag {
  const { id, condition, items, fields, ...rest } = isRecord(field) ? field : ({ id: field } as Bag);
  const key = [...parent, String(id)];
  const entry: Bag = { ...rest, key };
  if (condition) entry.visibleWhen = [condition].flat().map(toExpression).join(' && ');
  const ofItems = own(items, 'fields');
  if (ofItems) entry.items = listOf(ofItems).map((child) => toEntry(child, [...key, '']));
  else if (fields) entry.items = listOf(fields).map((child) => toEntry(child, key));
  return entry;
}

/** An npolar formula layout, as the angular-schema-form definition that means the same. */
export function fromFormula(layout: Bag): Bag[] {
  return listOf(layout.fieldsets).map((fieldset) => ({
    type: 'fieldset',
    title: own(fieldset, 'title'),
    items: listOf(own(fieldset, 'fields')).map((field) => toEntry(field, [])),
  }));
}
