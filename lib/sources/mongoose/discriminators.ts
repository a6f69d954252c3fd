import { isRecord } from '../../core/data/access.js';
import { fingerprint } from '../../core/data/compare.js';
import type { FieldConfig } from '../../core/index.js';
import { byTab, nest, type FieldsByPath } from './arrangement.js';
import { siblingExpression } from './place.js';
import type { Schema } from './schema.js';

/** The key that Mongoose uses when a schema names none. */
const DEFAULT_KEY = '__t';

interface Discriminator {
  name: string;
  /** What the discriminator key holds. */
  tag: unknown;
  schema: Schema;
}

function kindsOf({
  discriminators = {},
  _applyDiscriminators: pending = new Map(),
}: Schema): Discriminator[] {
  const kinds = new Map<string, Discriminator>();
  for (const [name, { schema, options }] of pending) {
    const tag: unknown = isRecord(options) ? options.value : options;
    kinds.set(name, { name, tag: tag ?? name, schema });
  }
  for (const [name, schema] of Object.entries(discriminators)) {
    kinds.set(name, { name, tag: schema.discriminatorMapping?.value ?? name, schema });
  }
  return [...kinds.values()];
}

const topKeyOf = (path: string): string => path.split('.')[0]!;

function picker(
  key: string,
  kinds: readonly Omit<Discriminator, 'schema'>[],
  declared: FieldConfig = {},
): FieldConfig {
  // The key's own `enum` or `default` may name the base itself.
  const named = [...(Array.isArray(declared.options) ? declared.options : []), declared.default];
  const others = named.filter((tag) => typeof tag === 'string' && !kinds.some((kind) => kind.tag === tag));
  const options = [...new Set(others), ...kinds.map(({ name, tag }) => ({ caption: name, value: tag }))];
  const caption = key === DEFAULT_KEY ? 'Kind' : undefined;
  const type = declared.type === 'radio' ? 'radio' : 'choice';
  return { caption, ...declared, model: [key], type, options };
}

function withoutDefaults(field: FieldConfig): FieldConfig {
  return { ...field, default: undefined, fields: field.fields?.map(withoutDefaults) };
}

function shownWhile(condition: string, field: FieldConfig): FieldConfig {
  const visibleWhen = field.visibleWhen ? `${condition} && (${String(field.visibleWhen)})` : condition;
  return { ...field, visibleWhen };
}

/**
 * A kind's value goes when another kind is picked, unless the field can be hidden for another reason or some other
 * field has the same key. Such a field is not given its default either, which would be written for every kind.
 */
function ofKind(condition: string, field: FieldConfig, isKeyShared: boolean): FieldConfig {
  if (field.fault) return field;
  const keepsValue = isKeyShared || !!field.visibleWhen;
  return shownWhile(condition, keepsValue ? withoutDefaults(field) : { ...field, whenHidden: 'drop' });
}

/** The fields of a schema. Its discriminator key picks a kind, and each kind's own fields show while it is picked. */
export function withDiscriminators(schema: Schema, fieldsOf: (schema: Schema) => FieldsByPath): FieldsByPath {
  const base = fieldsOf(schema);
  const { discriminatorMapping: mapping, options } = schema;
  const key = mapping?.key ?? String(options?.discriminatorKey ?? DEFAULT_KEY);
  const kinds = kindsOf(schema);
  const [declared, ...faults] = base.get(key) ?? [];
  // The schema of one discriminator, whose model takes no other tag.
  if (mapping?.isRoot === false) {
    const only = { name: String(mapping.value), tag: mapping.value };
    return base.set(key, [picker(key, [only], declared), ...faults]);
  }
  if (!kinds.length) return base;

  // A discriminator's schema repeats the paths of its base.
  const isOwn = ([path, fields]: [string, FieldConfig[]]): boolean =>
    path !== key && fingerprint(fields) !== fingerprint(base.get(path));
  const additions = kinds.map((kind) => new Map([...fieldsOf(kind.schema)].filter(isOwn)));
  const owners = [base, ...additions].map((paths) => new Set([...paths.keys()].map(topKeyOf)));

  const all: FieldsByPath = new Map(base).set(key, [picker(key, kinds, declared), ...faults]);
  const ofKinds: FieldConfig[] = [];
  kinds.forEach(({ tag }, index) => {
    const condition = `${siblingExpression(key)} === ${JSON.stringify(tag)}`;
    const added = additions[index]!;
    for (const path of added.keys()) {
      const overridden = path.includes('.') ? undefined : all.get(path);
      if (overridden)
        all.set(
          path,
          overridden.map((field) => shownWhile(`!(${condition})`, field)),
        );
    }
    for (const [tab, members] of byTab([...added.values()].flat())) {
      for (const field of nest(members)) {
        const isKeyShared = owners.filter((keys) => keys.has(String(field.model?.[0]))).length > 1;
        ofKinds.push(ofKind(condition, { ...field, tab }, isKeyShared));
      }
    }
  });
  for (const field of ofKinds) {
    const path = String(field.model?.[0] ?? key);
    all.set(path, [...(all.get(path) ?? []), field]);
  }
  return all;
}
