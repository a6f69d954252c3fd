import { isRecord, own, type Bag } from '../../../core/data/access.js';
import { FaultError, quote } from '../../../core/faults.js';
import type { FieldConfig, SchemaIssue } from '../../../core/index.js';
import type { FieldMaker } from '../fields/field-maker.js';
import { propertyField } from '../fields/properties.js';
import type { Merged } from '../merged.js';
import { listOf, textOf } from '../schema.js';
import type { Scopes } from '../../syntax/expressions.js';
import { parseKey, type FormKey } from '../../syntax/keys.js';
import { controlFor, NO_CONTENTS, retype, withTypedOptions } from './controls.js';
import { entryOptions } from './entry-options.js';
import { descend, gather, isPlain, type Place } from './place.js';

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

/** A key that has a field. */
interface Shown {
  keys: FormKey;
  /** Whether that field also edits all that is below the key. */
  coversAll: boolean;
}

function isAbout({ keys, coversAll }: Shown, path: readonly unknown[]): boolean {
  const agrees = keys.every((key, at) => at >= path.length || key === '' || String(key) === path[at]);
  return agrees && (coversAll || path.length <= keys.length);
}

/** The field for an item itself, which may be inside layout. */
function itemItself(fields: readonly FieldConfig[] = []): FieldConfig | undefined {
  for (const field of fields) {
    if (field.model?.length === 0) return field;
    const inner = field.model === undefined && itemItself(field.fields);
    if (inner) return inner;
  }
  return undefined;
}

/** An entry over what the schema itself says for angular-schema-form. */
function withSchemaOptions(written: Bag, schema: Merged): Bag {
  return {
    validationMessage: schema.first('validationMessage'),
    titleMap: schema.first('titleMap'),
    ...(schema.first('x-schema-form') as Bag),
    ...written,
  };
}

/** Lays an angular-schema-form definition over the fields that a schema gives. */
export class SchemaForm {
  private readonly shown: Shown[] = [];

  constructor(
    private readonly maker: FieldMaker,
    private readonly root: Merged,
  ) {}

  /** As in angular-schema-form, only what the form shows is checked: nobody could mend the rest. */
  readonly keepShown = (issues: SchemaIssue[]): SchemaIssue[] =>
    issues
      .filter(({ path = [] }) => this.shown.some((field) => isAbout(field, path)))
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
    const name = String(model.at(-1));
    const entry = withSchemaOptions(written, schema);
    const options = entryOptions(entry, place.scopes);
    const type = textOf(entry.type);
    const control = controlFor(type);
    const isAddOn = !control && type !== 'tabarray' && !own(LAYOUT, type!);

    const isResolved = !schema.faults.some(([, fault]) => fault.isUnresolved);
    let field = propertyField(this.maker, schema, holder.requires(name), isResolved);
    const contents = control?.type || isAddOn ? undefined : this.contents(entry, schema, keys, place.scopes);
    this.shown.push({ keys, coversAll: !contents });
    if (contents) field = { ...field, ...NO_CONTENTS, ...contents };
    // Without a template of the add-on's name, the schema's own control stands in.
    else if (isAddOn) field.template = type;
    else field = retype(field, schema, type, !!options.options);

    // The schema does not know of this rule, so the form's own must run.
    if (entry.required) field.checkedBy = undefined;
    if (control?.hidden) field.hidden = true;
    if (options.description !== undefined) field.formattedDescription = undefined;
    const result = withTypedOptions({ ...field, model, ...options }, schema);
    if (model.length && options.caption === undefined) this.maker.noteTitle(result, name, schema);
    return result;
  }

  /** The fields of an object or of an array's items, when the entry or the schema's own annotations spell them out. */
  private contents(entry: Bag, schema: Merged, keys: FormKey, scopes: Scopes): FieldConfig | undefined {
    const isArray = schema.types.includes('array') || /array$/.test(String(entry.type));
    const inner: Place = isArray
      ? { keys: [...keys, ''], schema: descend(schema, ''), scopes: [...scopes, true] }
      : { keys, schema, scopes: [...scopes, false] };
    // Only a schema that is written out in place is sure to end.
    const spellsOut = inner.schema.ref === undefined && isPlain(inner.schema);
    const container = entry.type === 'tabarray' ? 'tabarray' : 'array';
    if (!entry.items && !spellsOut) {
      if (container !== 'tabarray') return undefined;
      this.shown.push({ keys: inner.keys, coversAll: true });
      return { type: container, item: this.maker.field(inner.schema) };
    }
    const fields = this.entries(entry.items ? listOf(entry.items) : ['*'], inner);
    if (!isArray) return { type: own(LAYOUT, String(entry.type)) ?? 'object', fields };
    return { type: container, item: itemItself(fields) ?? { type: 'object', fields, checkedBy: 'schema' } };
  }
}
