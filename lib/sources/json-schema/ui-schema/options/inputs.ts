// The attributes of a control.
import { count, oneOrMore, plainText, text } from '../../../../core/definition/value-forms.js';
import type { FieldConfig } from '../../../../core/index.js';
import type { Site } from '../site.js';

const BOXES = /^(string|text|html|password|email|url|color|integer|number|date|time|datetime|duration|json)$/;
const TEXT_AREAS = /^(text|html|json)$/;

const fileKinds = oneOrMore(plainText, /,/);

export function withInput(field: FieldConfig, { ui }: Site): FieldConfig {
  const { type = '' } = field;
  const input = { ...field };
  if (BOXES.test(type) || type === 'choice')
    input.placeholder = ui.take('placeholder', text) ?? field.placeholder;
  if (BOXES.test(type)) input.autocomplete = ui.take('autocomplete', text);
  if (TEXT_AREAS.test(type)) input.rows = ui.take('rows', count);
  if (type === 'file' || type === 'array<file>') input.accept = ui.take('accept', fileKinds);
  return input;
}
