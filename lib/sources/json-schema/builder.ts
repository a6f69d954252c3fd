import { isRecord } from '../../core/data/access.js';
import { fingerprint } from '../../core/data/compare.js';
import { LIMITS } from '../../core/faults.js';
import type { FieldConfig, Option } from '../../core/index.js';
import type { Documents } from './documents.js';
import type { Merged } from './merged.js';
import { objectField } from './objects.js';
import { annotations, scalarField } from './scalars.js';
import { listOf, type Schema } from './schema.js';

/** Past these, the rest of a schema is edited as JSON, so that the form stays within the core's limits. */
const MOST_FIELDS = LIMITS.fields * 0.9;
const DEEPEST = LIMITS.nesting / 2;

const TYPE_NAMES: Record<string, string> = {
  string: 'Text',
  integer: 'Whole number',
  number: 'Number',
  boolean: 'Yes or no',
  array: 'List',
  object: 'Named values',
  null: 'Null',
};

/** Turns schemas into fields. One that is reached by `$ref` becomes a named type, which is what lets it recur. */
export class Builder {
  readonly types: Record<string, FieldConfig> = {};
  readonly shownFaults = new Set<Schema>();
  /** Whether the field at hand is part of a named type. */
  inNamedType = false;
  private readonly names = new Map<string, string>();
  private readonly ids = new Map<unknown, number>();
  private readonly waiting: (() => void)[] = [];
  private count = 0;
  private depth = 0;

  constructor(readonly documents: Documents) {}

  get isAtTop(): boolean {
    return this.depth === 1 && !this.inNamedType;
  }

  /** With `inline`, the field is spelled out even if its schema is a `$ref`. */
  field(schema: Merged, inline = false): FieldConfig {
    const about = annotations(schema);
    const faulty = schema.parts.filter((part) => this.documents.faults.has(part));
    if (faulty.length && !inline) {
      for (const part of faulty) this.shownFaults.add(part);
      return { ...about, fault: faulty.map((part) => this.documents.faults.get(part)).join(' ') };
    }
    if (this.count++ > MOST_FIELDS || this.depth > DEEPEST) return { ...about, type: 'json' };
    const holdsMore =
      schema.alternatives ?? schema.types.some((type) => type === 'object' || type === 'array');
    if (schema.refName !== undefined && holdsMore && !inline && !schema.options)
      return { ...about, type: this.nameOf(schema) };
    this.depth++;
    const control = this.control(schema);
    this.depth--;
    return { ...about, ...control };
  }

  /** Builds the named types that the fields so far have asked for, and those that they ask for in turn. */
  finish(): void {
    this.inNamedType = true;
    for (const build of this.waiting) build();
  }

  /** One of several shapes, each picked when its own schema accepts the value. */
  variant(schema: Merged, alternatives: unknown[], shapeOf: (branch: Merged) => FieldConfig): FieldConfig {
    const captions = new Set<string>();
    const fields = alternatives.map((alternative, index): FieldConfig => {
      const own = schema.of(alternative);
      const branch = schema.with(alternative, alternatives);
      const name =
        own.text('title') ??
        own.refName ??
        (own.propertyNames.slice(0, 3).join(', ') || TYPE_NAMES[branch.types[0] ?? '']);
      const caption = name && !captions.has(name) ? name : `${name ?? 'Option'} ${index + 1}`;
      captions.add(caption);
      const shape = {
        ...shapeOf(branch),
        caption,
        description: own.text('description'),
        default: own.first('default'),
      };
      return { ...shape, matchWhen: (_, { $value }) => this.documents.accepts(alternative, $value) };
    });
    return { type: 'variant', fields };
  }

  private nameOf(schema: Merged): string {
    const shaping = schema.parts.filter((part) =>
      Object.keys(part).some((key) => !/^(\$ref|\$comment|title|description|default)$/.test(key)),
    );
    const key = [...shaping, ...schema.settled]
      .map((part) => this.ids.get(part) ?? this.ids.set(part, this.ids.size).size - 1)
      .join();
    let name = this.names.get(key);
    if (!name) {
      // The number keeps it apart from other types, built-in ones too.
      name = `${schema.refName!.replace(/\W/g, '').slice(0, 40)}_${this.names.size + 1}`;
      const type = name;
      this.names.set(key, type);
      this.waiting.push(() => (this.types[type] = this.control(schema)));
    }
    return name;
  }

  private control(schema: Merged): FieldConfig {
    const { options, alternatives, types } = schema;
    if (options) return { type: 'choice', options };
    const isObject = types.join() === 'object';
    if (alternatives && !(isObject && schema.propertyNames.length)) return this.choose(schema, alternatives);

    const [type, ...more] = types.filter((one) => one !== 'null' || types.length === 1);
    const nullable = types.length > 1 && types.includes('null') ? { nullable: true } : {};
    if (!type) return schema.all('if').length ? objectField(this, schema) : { type: 'any' };
    if (!more.length) return { ...this.ofType(schema, type), ...nullable };
    const fields = [type, ...more].map((one) => ({
      ...this.ofType(schema, one),
      caption: TYPE_NAMES[one] ?? one,
      checkedBy: 'schema' as const,
    }));
    return { type: 'variant', fields, ...nullable };
  }

  private choose(schema: Merged, alternatives: unknown[]): FieldConfig {
    const all = alternatives.map((alternative) => schema.with(alternative, alternatives));
    const branches = all.filter((branch) => !branch.forbidden && branch.types.join() !== 'null');
    const nullable = all.some((branch) => branch.types.join() === 'null') ? { nullable: true } : {};
    if (branches.length === 1) return { ...this.field(branches[0]!), ...nullable };

    const listed = branches.flatMap((branch): Option[] => {
      const { options = [] } = branch;
      const title = options.length === 1 && schema.of(branch.sources[0]).text('title');
      return options.map((option) => (title ? { ...option, caption: title } : option));
    });
    const options = [...new Map(listed.map((option) => [fingerprint(option.value), option])).values()];
    const open = branches.filter((branch) => !branch.options);
    const kinds = new Set(open.map((branch) => (branch.alternatives ? '' : branch.types.join())));
    const [kind = ''] = kinds.size === 1 ? kinds : [];
    if (options.length && !open.length) return { type: 'choice', options, ...nullable };
    if (kind === 'string' && options.length && options.every(({ value }) => typeof value === 'string')) {
      return { type: 'choice', options, limitToOptions: false, ...nullable };
    }
    if (/^(string|number|integer|boolean)$/.test(kind) && !options.length)
      return { ...scalarField(schema, kind), ...nullable };
    if (kind === 'object' && !options.length) return { ...objectField(this, schema), ...nullable };
    if (!branches.length) return { type: 'any' };
    return this.variant(schema, alternatives, (branch) => this.field(branch));
  }

  private ofType(schema: Merged, type: string): FieldConfig {
    if (type === 'object') return objectField(this, schema);
    if (type !== 'array') return scalarField(schema, type);
    const items = schema.all('items');
    const positions = listOf(schema.first('prefixItems') ?? items.find(Array.isArray));
    const rest = schema.first(schema.first('prefixItems') ? 'items' : 'additionalItems');
    // A tuple has no room for further items.
    if (positions.length && (isRecord(rest) || rest === true))
      return { type: 'array<any>', item: { checkedBy: 'schema' } };
    if (positions.length)
      return { type: 'tuple', fields: positions.map((position) => this.field(schema.of(position))) };
    const item = this.field(schema.of(...items.filter(isRecord)));
    const ticks =
      item.type === 'choice' && item.limitToOptions !== false && schema.first('uniqueItems') === true;
    return ticks
      ? { type: 'choices', options: item.options }
      : { type: `array<${item.type ?? 'string'}>`, item };
  }
}
