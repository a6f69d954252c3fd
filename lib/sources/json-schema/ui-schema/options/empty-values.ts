// What clearing a field stores.
import { isEmpty } from '../../../../core/data/access.js';
import { quote } from '../../../../core/faults.js';
import type { FieldConfig } from '../../../../core/index.js';
import type { Site } from '../site.js';
import { valueTypeOf } from './value-types.js';

function usualEmptyAs(field: FieldConfig, site: Site): FieldConfig['emptyAs'] {
  const valueType = valueTypeOf(field, site);
  if (valueType === 'object' || field.type === 'tuple' || field.type === 'variant') return field.emptyAs;
  // An optional list that must have items could never be saved again as `[]`.
  if (valueType === 'list') return field.emptyAs ?? 'blank';
  return site.role === 'entry' && valueType === 'text' ? 'blank' : 'absent';
}

export function withEmptyValue(field: FieldConfig, site: Site): FieldConfig {
  const { ui } = site;
  const emptyValue = ui.peek('emptyValue');
  if (isEmpty(emptyValue) && emptyValue !== undefined) {
    ui.accept('emptyValue');
    return { ...field, emptyAs: emptyValue === null ? 'null' : 'blank' };
  }
  ui.refuse(
    'emptyValue',
    `A cleared field cannot store ${quote(emptyValue)}. Write "" or null, or put that value in as you save.`,
  );
  return { ...field, emptyAs: usualEmptyAs(field, site) };
}
