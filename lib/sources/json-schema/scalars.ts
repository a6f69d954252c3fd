import { own } from '../../core/data/access.js';
import type { FieldConfig } from '../../core/index.js';
import type { Merged } from './merged.js';

const FORMATS: Record<string, FieldConfig> = {
  date: { type: 'date' },
  time: { type: 'time', offset: true },
  'date-time': { type: 'datetime', offset: true },
  duration: { type: 'duration' },
  email: { type: 'email' },
  'idn-email': { type: 'email' },
  uri: { type: 'url' },
  iri: { type: 'url' },
  url: { type: 'url' },
  password: { type: 'password' },
  color: { type: 'color' },
  textarea: { type: 'text' },
  html: { type: 'html' },
  'text/html': { type: 'html' },
  base64: { type: 'binary' },
};

const BOUNDS = {
  minLength: 'minLength',
  maxLength: 'maxLength',
  minimum: 'min',
  maximum: 'max',
  minItems: 'minItems',
  maxItems: 'maxItems',
};

export function scalarField(schema: Merged, type: string): FieldConfig {
  if (/^(integer|number|boolean|null)$/.test(type)) return { type };
  const formats = ['format', 'contentMediaType', 'contentEncoding'].map((keyword) =>
    own<FieldConfig>(FORMATS, schema.text(keyword) ?? ''),
  );
  return formats.find(Boolean) ?? { type };
}

/** What any schema says for a person to read, and its bounds, which a template may want to show. */
export function annotations(schema: Merged): FieldConfig {
  const field: FieldConfig = { checkedBy: 'schema' };
  const [caption, description, initial] = [
    schema.text('title'),
    schema.text('description'),
    schema.first('default'),
  ];
  if (caption) field.caption = caption;
  if (description) field.description = description;
  if (initial !== undefined) field.default = initial;
  if (schema.first('readOnly') === true || schema.first('readonly') === true) field.readOnly = true;
  for (const [keyword, name] of Object.entries(BOUNDS)) {
    const limit = schema.first(keyword);
    if (name.length === 3 ? Number.isFinite(limit) : Number.isSafeInteger(limit) && Number(limit) >= 0)
      field[name] = limit;
  }
  return field;
}
