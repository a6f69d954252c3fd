// The controls whose values RJSF writes in a way of its own.
import { isRecord } from '../../../../core/data/access.js';
import type { Expression, FieldConfig } from '../../../../core/index.js';

/** Rewrites a field's value as part of each edit. `rewrite` gives back what it has no reason to change. */
function rewriting(rewrite: (value: unknown) => unknown): Record<'from' | 'value', Expression> {
  return {
    from: (_, { $value }) => (rewrite($value) === $value ? undefined : $value),
    value: (_, { $value }) => rewrite($value),
  };
}

const isUpload = (file: unknown): file is { name: string; url: string } =>
  isRecord(file) && typeof file.name === 'string' && String(file.url).startsWith('data:');

function toNamedDataUrl(file: unknown): unknown {
  if (!isUpload(file)) return file;
  const parameters = `;name=${encodeURIComponent(file.name)};base64,`;
  return file.url.replace(';base64,', () => parameters);
}

function toNamedDataUrls(files: unknown): unknown {
  return Array.isArray(files) && files.some(isUpload) ? files.map(toNamedDataUrl) : files;
}

/** `2024-03-10T14:30:00.000Z` */
export const DATE_TIME: FieldConfig = { type: 'datetime', offset: 'utc', scale: 3 };
export const TIME: FieldConfig = { type: 'time', storeLike: '14:30:00' };
/** `data:text/plain;name=a.txt;base64,YQ==` */
export const FILE: FieldConfig = { type: 'file', derive: rewriting(toNamedDataUrl) };
export const FILES: FieldConfig = { type: 'array<file>', derive: rewriting(toNamedDataUrls) };
