/** Forms from JSON Schema, with the layouts of angular-schema-form, formula and RJSF. */
export { fromJsonSchema, type JsonSchemaOptions } from './from-json-schema.js';
