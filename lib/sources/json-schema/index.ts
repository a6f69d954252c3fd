/** Forms from JSON Schema, with angular-schema-form and formula layouts. */
export { fromJsonSchema, type JsonSchemaOptions } from './from-json-schema.js';
