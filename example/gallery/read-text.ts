import type { FormDefinition } from 'dynamic-table-form';
import { fromFormio } from 'dynamic-table-form/formio';
import { fromFormly } from 'dynamic-table-form/formly';
import { fromJsonSchema } from 'dynamic-table-form/json-schema';

const SCHEMA_KEYWORDS = ['$schema', '$ref', 'type', 'properties', 'items', 'allOf', 'anyOf', 'oneOf'];
const FORMLY_KEYS = ['templateOptions', 'props', 'fieldGroup', 'fieldArray', 'hideExpression'];

export type Data = Record<string, unknown>;

export interface Reading {
  definition: FormDefinition;
  /** The other format that the text was in. */
  origin?: string;
  /** The record that came with it. */
  data?: Data;
}

const isObject = (value: unknown): value is Data =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** JSON that was kept in a text column comes in quotes. */
function parse(text: string): unknown {
  const value: unknown = JSON.parse(text.trim());
  return typeof value === 'string' ? parse(value) : value;
}

/** Our own fields have a `model` where those of formly and Form.io have a `key`. */
function originOfList(list: unknown): 'formly' | 'Form.io' | undefined {
  const entries = Array.isArray(list) ? list.filter(isObject) : [];
  const any = (key: string): boolean => entries.some((entry) => key in entry);
  // A database may give our names in capitals.
  const anySpelled = (key: string): boolean =>
    entries.flatMap(Object.keys).some((name) => name.toLowerCase() === key);
  if (anySpelled('fields') || (anySpelled('model') && !any('templateOptions'))) return undefined;
  if (FORMLY_KEYS.some(any)) return 'formly';
  if (['components', 'input', 'validate', 'label'].some(any)) return 'Form.io';
  return any('key') ? 'formly' : undefined;
}

async function readSchemaFile({ schema, form, uiSchema, formData }: Data): Promise<Reading> {
  if (uiSchema === undefined && formData === undefined)
    return { definition: await fromJsonSchema(schema, { form }), origin: 'angular-schema-form' };
  const definition = await fromJsonSchema(schema, { uiSchema: uiSchema ?? {} });
  return { definition, origin: 'RJSF', data: isObject(formData) ? formData : undefined };
}

/** The one place where typed or opened text becomes a definition. The form itself reports faulty fields. */
export async function readConfig(text: string): Promise<Reading> {
  const config = parse(text);
  const origin =
    isObject(config) && 'components' in config
      ? 'Form.io'
      : originOfList(isObject(config) ? config.fields : config);
  if (origin) return { definition: (origin === 'formly' ? fromFormly : fromFormio)(config), origin };
  if (Array.isArray(config)) return { definition: { fields: config } };
  if (!isObject(config))
    throw new Error(
      'A config is a list of fields, an object with "fields", a JSON Schema, or a form of formly, Form.io or RJSF.',
    );
  if (isObject(config.schema)) return readSchemaFile(config);
  const isSchema = !('fields' in config) && SCHEMA_KEYWORDS.some((keyword) => keyword in config);
  if (isSchema) return { definition: await fromJsonSchema(config), origin: 'JSON Schema' };
  return { definition: config as unknown as FormDefinition };
}

export function toData(text: string): Data {
  const data: unknown = text.trim() ? JSON.parse(text) : {};
  if (isObject(data)) return data;
  throw new Error('The data must be an object, such as {}.');
}
