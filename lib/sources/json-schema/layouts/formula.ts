import { isRecord, own, type Bag, type Key } from '../../../core/data/access.js';
import { toKeys } from '../../../core/data/paths.js';
import { listOf } from '../schema.js';

/** `a == 1` is about a sibling, `../a` about the object above, and `#/a/0/b` about the whole record. */
function toExpression(condition: unknown): string {
  const [, path = '', operator, value] = /^([^=!<>]*)(?:([=!<>]=*)(.*))?$/s.exec(String(condition)) ?? [];
  const [, root, ups = '', rest = ''] = /^(#\/)?((?:\.\.\/)*)(.*)$/s.exec(path.trim())!;
  const start = root ? '$root' : '$parent.'.repeat(ups.length / 3).slice(0, -1) || '$this';
  const operand =
    start +
    toKeys(`/${rest}`)
      .map((key) => `[${JSON.stringify(key)}]`)
      .join('');
  return operator ? `${operand} ${operator === '=' ? '==' : operator} ${value}` : operand;
}

function toEntry(field: unknown, parent: readonly Key[]): Bag {
  const { id, condition, items, fields, ...rest } = isRecord(field) ? field : ({ id: field } as Bag);
  const key = [...parent, String(id)];
  const entry: Bag = { ...rest, key };
  if (condition) entry.visibleWhen = [condition].flat().map(toExpression).join(' && ');
  const ofItems = own(items, 'fields');
  if (ofItems ?? fields)
    entry.items = listOf(ofItems ?? fields).map((child) => toEntry(child, ofItems ? [...key, ''] : key));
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
