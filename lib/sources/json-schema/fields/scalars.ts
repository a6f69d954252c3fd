import { own } from '../../../core/data/access.js';
import type { FieldConfig } from '../../../core/index.js';
import type { Merged } from '../merged.js';
import { spellingOf } from '../moments.js';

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

/** Makes a date or time control store its value the way that the schema's patterns want it. */
function inSpelling(field: FieldConfig, schema: Merged): FieldConfig {
  const spelling = spellingOf(schema.first('format'), schema.all('pattern'));
  if (!spelling) return field;
  const { example, fitsFormat } = spelling;
  if (!fitsFormat || example.includes(' ')) return { type: 'string', placeholder: example };
  const scale = /\.(\d+)/.exec(example)?.[1]!.length;
  return { ...field, offset: example.endsWith('Z') ? 'utc' : true, ...(scale && { scale }) };
}

export function scalarField(schema: Merged, type: string): FieldConfig {
  if (type !== 'string') return { type };
  const formats = ['format', 'contentMediaType', 'contentEncoding'].map((keyword) =>
    own<FieldConfig>(FORMATS, schema.text(keyword) ?? ''),
  );
  return inSpelling(formats.find(Boolean) ?? { type }, schema);
}
