import type { Bag } from '../../core/data/access.js';

/** A Mongoose `Schema`, or a model. */
export type MongooseSchema = { readonly paths: object } | { readonly schema: { readonly paths: object } };

/** The parts of a `SchemaType` that are read. Mongoose 9 renamed `caster`. */
export interface SchemaType {
  instance: string;
  options: Bag;
  isRequired?: boolean;
  enumValues?: unknown[];
  schema?: Schema;
  caster?: SchemaType;
  embeddedSchemaType?: SchemaType;
  $embeddedSchemaType?: SchemaType;
  $__schemaType?: SchemaType;
}

export interface Schema {
  paths: Record<string, SchemaType>;
  options?: Bag;
}

/** Mongoose lets a rule be `[limit, message]`, and an enum `{ values, message }`. */
export function limitOf(rule: unknown): unknown {
  return Array.isArray(rule) ? rule[0] : rule;
}
