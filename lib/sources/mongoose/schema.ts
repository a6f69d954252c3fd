import type { Bag } from '../../core/data/access.js';

/** A Mongoose `Schema`, or a model. */
export type MongooseSchema = { readonly paths: object } | { readonly schema: { readonly paths: object } };

/** The parts of a `SchemaType` that are read. Mongoose 9 renamed `caster`. */
export interface SchemaType {
  instance: string;
  options: Bag;
  isRequired?: boolean;
  defaultValue?: unknown;
  /** `false` if queries leave it out. */
  selected?: boolean;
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
  discriminatorMapping?: { key: string; value: unknown; isRoot: boolean };
  discriminators?: Record<string, Schema>;
  /** Those of `schema.discriminator()`, which join the others once a model is compiled. */
  _applyDiscriminators?: Map<string, { schema: Schema; options?: unknown }>;
}

/** Mongoose lets a rule be `[limit, message]`, and an enum `{ values, message }`. */
export function limitOf(rule: unknown): unknown {
  return Array.isArray(rule) ? rule[0] : rule;
}

/** The type of an array's items, or of a map's values. */
export function elementOf(path: SchemaType): SchemaType | undefined {
  return path.embeddedSchemaType ?? path.$embeddedSchemaType ?? path.$__schemaType ?? path.caster;
}

/** The paths that forms-angular names a record or an item by. */
export function listedPaths(schema: Schema): string[] {
  return Object.keys(schema.paths).filter((name) => schema.paths[name]!.options.list);
}
