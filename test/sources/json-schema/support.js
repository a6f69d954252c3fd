import { fromJsonSchema } from '../../../lib/sources/json-schema/index.ts';
import { render } from '../../support/form.js';

export const string = { type: 'string' };
export const integer = { type: 'integer' };
export const boolean = { type: 'boolean' };

export const object = (properties, rest) => ({ type: 'object', properties, ...rest });

export const open = async (schema, data, options) =>
  render(await fromJsonSchema(schema, options), data, options);
export const create = (schema, data = {}) => open(schema, data, { attrs: 'mode="create"' });

/** A property may have a row for each of its shapes, of which one shows. */
export const shownRow = (form, path) =>
  form.all(`[data-path="${path}"]`).find((row) => row.checkVisibility());
export const shows = (form, path) => !!shownRow(form, path);
export const shownControl = (form, path) => shownRow(form, path).querySelector('input,select,textarea');

export const offered = (select) => [...select.options].map(({ label }) => label).filter(Boolean);
export const errorsOf = (form) => form.editor.errors.map(({ path, message }) => `${path}: ${message}`);
