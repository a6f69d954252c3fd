import { isRecord } from '../../core/data/access.js';
import { FaultError, quote, suggestion } from '../../core/faults.js';
import type { FieldConfig, FormDefinition } from '../../core/index.js';
import { arrange, type FieldsByPath } from './arrangement.js';
import { FieldMaker } from './fields.js';
import { listedPaths, type MongooseSchema, type Schema } from './schema.js';

export interface MongooseOptions {
  /** The paths to show, in this order. An object names one by `model`, and overrides its field. */
  only?: readonly (string | FieldConfig)[];
}

/** The fields that an entry of `only` names, with its overrides. */
function pick(entry: string | FieldConfig, byPath: FieldsByPath): FieldConfig[] {
  const { model, ...overrides } = typeof entry === 'string' ? { model: entry } : entry;
  // Such as a help text or a button.
  if (model === undefined) return [overrides];
  const name = [model].flat().join('.');
  const nested = [...byPath].filter(([path]) => path.startsWith(`${name}.`)).flatMap(([, fields]) => fields);
  const picked = [...arrange(nested), ...(byPath.get(name) ?? [])];
  if (picked.length) return picked.map((field) => (field.fault ? field : { ...field, ...overrides }));
  throw new FaultError(
    'bad-model',
    `"only" names ${quote(name)}, which the schema does not have.${suggestion(name, byPath.keys())}`,
  );
}

/** Makes a form definition of plain JSON from a Mongoose schema. `list` has the paths that are marked `list: true`. */
export function fromMongoose(
  source: MongooseSchema,
  { only }: MongooseOptions = {},
): FormDefinition & { list?: string[] } {
  const { paths, schema: ofModel } = Object(source) as { paths?: unknown; schema?: Schema };
  const schema = paths ? (source as Schema) : ofModel;
  if (!isRecord(schema?.paths))
    throw new FaultError('bad-definition', `Expected a Mongoose schema, not ${quote(source)}.`);

  const maker = new FieldMaker();
  const byPath = maker.paths(schema);
  const fields = arrange(only ? only.flatMap((entry) => pick(entry, byPath)) : [...byPath.values()].flat());
  const list = listedPaths(schema);
  const definition = {
    fields,
    ...(Object.keys(maker.types).length > 0 && { types: maker.types }),
    ...(list.length > 0 && { list }),
  };
  // Functions and `undefined` go, and dates and ids become their text.
  return JSON.parse(
    JSON.stringify(definition, (_, value: unknown) => (typeof value === 'bigint' ? String(value) : value)),
  ) as FormDefinition;
}
