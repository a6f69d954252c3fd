import type { FormDefinition } from 'dynamic-table-form';
import { fromJsonSchema } from 'dynamic-table-form/json-schema';

const SCHEMA_KEYWORDS = ['$schema', '$ref', 'type', 'properties', 'items', 'allOf', 'anyOf', 'oneOf'];

export type Data = Record<string, unknown>;

const isObject = (value: unknown): value is Data =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The one place where typed or opened text becomes a definition. The form itself reports faulty fields. */
export async function toDefinition(text: string): Promise<FormDefinition> {
  const config: unknown = JSON.parse(text);
  if (Array.isArray(config)) return { fields: config };
  if (isObject(config)) {
    // A file of angular-schema-form's holds both.
    if (isObject(config.schema)) return fromJsonSchema(config.schema, { form: config.form });
    const isSchema = !('fields' in config) && SCHEMA_KEYWORDS.some((keyword) => keyword in config);
    return isSchema ? fromJsonSchema(config) : (config as unknown as FormDefinition);
  }
  throw new Error('A config is a list of fields, an object with "fields", or a JSON Schema.');
}

export function toData(text: string): Data {
  const data: unknown = text.trim() ? JSON.parse(text) : {};
  if (isObject(data)) return data;
  throw new Error('The data must be an object, such as {}.');
}
