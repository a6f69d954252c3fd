import { isRecord, own, type Bag, type Key } from '../../../core/data/access.js';
import { fromJson } from '../../../core/definition/properties.js';
import { FaultError, quote } from '../../../core/faults.js';
import type { FieldConfig, SchemaIssue } from '../../../core/index.js';
import type { Builder } from '../builder.js';
import type { Merged } from '../merged.js';
import { propertyField } from '../objects.js';
import { listOf, textOf } from '../schema.js';
import { entryOptions } from './entry-options.js';
import type { Scopes } from './expressions.js';
import { parseKey, type FormKey } from './keys.js';

/** The types of angular-schema-form that choose a control. `text` and `number` leave the schema's own. */
const CONTROLS: Record<string, FieldConfig> = {
  text: {},
  string: {},
  number: {},
  array: {},
  textarea: { type: 'text' },
  password: { type: 'password' },
  email: { type: 'email' },
  date: { type: 'date' },
  checkbox: { type: 'boolean' },
  checkboxes: { type: 'choices' },
  select: { type: 'choice' },
  radios: { type: 'radio' },
  'radios-inline': { type: 'radio', inline: true },
  radiobuttons: { type: 'radio', inline: true },
  hidden: { hidden: true },
};

const YES_OR_NO = [
  { caption: 'Yes', value: true },
  { caption: 'No', value: false },
];

const LAYOUT: Record<string, string> = {
  fieldset: 'fieldset',
  section: 'section',
  conditional: 'object',
  actions: 'object',
  tabs: 'tabs',
  help: 'help',
  submit: 'submit',
  button: 'button',
};

/** Where in the data a list of entries is. */
interface Place {
  keys: FormKey;
  schema: Merged;
  scopes: Scopes;
}

function descend(schema: Merged, key: Key): Merged {
  if (key !== '' && typeof key === 'string') return schema.of(...schema.propertySchemas(key));
  const items = schema.first('prefixItems') ?? schema.first('items');
  return schema.of(Array.isArray(items) ? items[Number(key)] : items);
}

/** An object that is just its properties. */
export function isPlain(schema: Merged): boolean {
  const further = ['if', 'dependencies', 'dependentSchemas', 'additionalProperties'];
  return (
    schema.propertyNames.length > 0 &&
    !schema.alternatives &&
    further.every((name) => !isRecord(schema.first(name)))
  );
}

/** Spells out "*", with each entry that names one of its keys in that key's place, and joins "list[].a" and "list[].b". */
function gather(list: readonly unknown[], place: Place): unknown[] {
  const keysOf = (entry: unknown): FormKey => parseKey((isRecord(entry) ? entry.key : entry) ?? []);
  const idOf = (entry: unknown): string => JSON.stringify(keysOf(entry));
  const starred = list.includes('*')
    ? place.schema.propertyNames.map((key) => ({ key: [...place.keys, key] }))
    : [];
  const all: unknown[] = starred.map(
    (entry) => list.find((other) => other !== '*' && idOf(other) === idOf(entry)) ?? entry,
  );
  const arrays = new Map<string, unknown[]>();
  return list
    .flatMap((entry) => (entry === '*' ? all : all.includes(entry) ? [] : [entry]))
    .flatMap((entry) => {
      const each = keysOf(entry).indexOf('', place.keys.length);
      if (each < 0) return [entry];
      const key = keysOf(entry).slice(0, each);
      if (arrays.get(idOf(key))?.push(entry)) return [];
      return [{ key, items: arrays.set(idOf(key), [entry]).get(idOf(key)) }];
    });
}

/** The field for an item itself, which may be inside layout. */
function itemItself(fields: readonly FieldConfig[] = []): FieldConfig | undefined {
  return fields
    .map((field) =>
      field.model === undefined ? itemItself(field.fields) : field.model.length ? undefined : field,
    )
    .find(Boolean);
}

/** Lays an angular-schema-form definition over the fields that a schema gives. */
export class SchemaForm {
  /** The keys that have a field, each with whether that field covers all below it. */
  private readonly shown: [FormKey, boolean][] = [];

  constructor(
    private readonly builder: Builder,
    private readonly root: Merged,
  ) {}

  /** As in angular-schema-form, only what the form shows is checked: nobody could mend the rest. */
  readonly keepShown = (issues: SchemaIssue[]): SchemaIssue[] =>
    issues
      .filter(({ path = [] }) =>
        this.shown.some(([keys, covers]) => {
          const agrees = keys.every((key, at) => at >= path.length || key === '' || String(key) === path[at]);
          return agrees && (covers || path.length <= keys.length);
        }),
      )
      .map((issue) => ({ ...issue, evenIfHidden: false }));

  arrange(form: unknown): FieldConfig[] {
    if (!Array.isArray(form)) {
      throw new FaultError(
        'bad-definition',
        `"form" must be a list of keys and entries, or { fieldsets }, not ${quote(form)}.`,
      );
    }
    return this.entries(form, { keys: [], schema: this.root, scopes: [] });
  }

  private entries(list: unknown[], place: Place): FieldConfig[] {
    return gather(list, place).flatMap<FieldConfig>((entry) => {
      if (!entry) return [];
      const config: Bag = isRecord(entry) ? entry : { key: entry };
      try {
        return config.key === undefined ? this.layout(config, place) : this.keyed(config, place);
      } catch (error) {
        if (!(error instanceof FaultError)) throw error;
        return { caption: textOf(config.title) ?? String(config.key ?? config.type), fault: error.detail };
      }
    });
  }

  private layout(entry: Bag, place: Place): FieldConfig {
    const type = String(entry.type ?? 'section');
    const children = entry.tabs
      ? listOf(entry.tabs).map((tab) => ({ ...(tab as Bag), type: 'conditional' }))
      : entry.items;
    const field = { ...entryOptions(entry, place.scopes), type: own<string>(LAYOUT, type) ?? type };
    return children ? { ...field, fields: this.entries(listOf(children), place) } : field;
  }

  private keyed(written: Bag, place: Place): FieldConfig {
    const keys = parseKey(written.key);
    if (place.keys.some((key, at) => key !== keys[at])) {
      throw new FaultError(
        'bad-field',
        `The key ${quote(written.key)} is not inside the array or object that lists it.`,
      );
    }

    const model = keys.slice(place.keys.length);
    const holder = model.slice(0, -1).reduce(descend, place.schema);
    const schema = model.length ? descend(holder, model.at(-1)!) : holder;
    const inSchema = {
      validationMessage: schema.first('validationMessage'),
      titleMap: schema.first('titleMap'),
    };
    const entry: Bag = { ...inSchema, ...(schema.first('x-schema-form') as Bag), ...written };
    const type = textOf(entry.type);
    const control = own<FieldConfig>(CONTROLS, type ?? 'text');
    const isAddOn = !control && type !== 'tabarray' && !own(LAYOUT, type!);

    const isSound = !schema.parts.some((part) => this.builder.documents.faults.has(part));
    const required = holder.requires(String(model.at(-1)));
    const field: FieldConfig = { ...propertyField(this.builder, schema, required, isSound), model };
    const options = entryOptions(entry, place.scopes);
    const contents = control?.type || isAddOn ? undefined : this.contents(entry, schema, keys, place.scopes);
    this.shown.push([keys, !contents]);

    const ticks = own(field.item, 'options') ?? field.options;
    if (contents) Object.assign(field, { item: undefined, fields: undefined }, contents);
    else if (control?.type ?? (!type && (options.options ?? ticks) && field.type !== 'choice')) {
      const isList = schema.types.includes('array');
      Object.assign(
        field,
        { item: undefined, fields: undefined, options: ticks, type: isList ? 'choices' : 'choice' },
        control,
      );
      if (isList && field.type === 'choice') field.type = 'choices';
    } else if (/^(any|variant)$/.test(String(field.type)) && (type ?? !schema.parts.length) && !isAddOn) {
      Object.assign(field, { type: type === 'number' ? 'number' : 'string', fields: undefined });
    }
    const valueTypes = (schema.types.includes('array') ? descend(schema, '') : schema).types.join();
    if (valueTypes.includes('boolean') && /^(choice|radio)$/.test(String(field.type)))
      field.options ??= YES_OR_NO;
    if (isRecord(options.options) && /^(boolean|integer|number)/.test(valueTypes)) {
      // The keys of a titleMap are text, whatever the values are.
      options.options = Object.entries(options.options).map(([key, caption]) => ({
        caption,
        value: fromJson(key),
      }));
    }
    // Without a template of the add-on's name, the schema's own control stands in.
    if (isAddOn) field.template = type;
    // The schema does not know of this rule, so the form's own must run.
    if (entry.required) field.checkedBy = undefined;
    return { ...field, ...(control?.hidden && control), ...options };
  }

  /** The fields of an object or of an array's items, when the entry or the schema's own annotations spell them out. */
  private contents(entry: Bag, schema: Merged, keys: FormKey, scopes: Scopes): FieldConfig | undefined {
    const isArray = schema.types.includes('array') || /array$/.test(String(entry.type));
    const inner: Place = isArray
      ? { keys: [...keys, ''], schema: descend(schema, ''), scopes: [...scopes, true] }
      : { keys, schema, scopes: [...scopes, false] };
    // Only a schema that is written out in place is sure to end.
    const spellsOut = inner.schema.refName === undefined && isPlain(inner.schema);
    const items = entry.items ? listOf(entry.items) : spellsOut ? ['*'] : undefined;
    const container = entry.type === 'tabarray' ? 'tabarray' : 'array';
    if (!items) {
      const item = container === 'tabarray' && this.builder.field(inner.schema);
      if (item) this.shown.push([inner.keys, true]);
      return item ? { type: container, item } : undefined;
    }
    const fields = this.entries(items, inner);
    if (!isArray) return { type: own(LAYOUT, String(entry.type)) ?? 'object', fields };
    return { type: container, item: itemItself(fields) ?? { type: 'object', fields, checkedBy: 'schema' } };
  }
}
