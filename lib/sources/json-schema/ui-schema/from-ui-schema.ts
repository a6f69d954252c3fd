import { own } from '../../../core/data/access.js';
import { text } from '../../../core/definition/value-forms.js';
import type { FieldConfig, FormDefinition } from '../../../core/index.js';
import type { Documents } from '../documents/documents.js';
import { foldLargeForm } from '../fields/folding.js';
import { Merged } from '../merged.js';
import { toStandardSchema } from '../verdict/standard-schema.js';
import { listNotConverted } from './not-converted.js';
import { Overlay } from './overlay.js';
import { readUiSchema } from './reading/ui-schema.js';
import { keyOf, type Site } from './site.js';
import { submitButtons } from './submit-button.js';
import { TracingBuilder } from './tracing-builder.js';
import { TypeCopies } from './type-copies.js';
import { Ui } from './ui.js';
import { admitZonelessTimes } from './zoneless-times.js';

/** The most items that a new record starts with for the sake of `minItems`, in lists inside each other. */
const MOST_STARTING_ITEMS = 200;

/** The record itself is always there, so its default is shared out among its fields. */
function withDefaultIn(record: unknown, field: FieldConfig): FieldConfig {
  const value = own(record, keyOf(field) ?? '');
  return value == null || field.visibleWhen ? field : { ...field, default: value };
}

/** An object's fields are the form's own, under its description. It keeps a row only for what needs one. */
function fieldsOfRecord(whole: FieldConfig): readonly FieldConfig[] {
  if (whole.type !== 'object') return [{ caption: 'Value', ...whole }];
  const { description, formattedDescription, default: initial, ...group } = whole;
  const fields = whole.fields!.map((field) => withDefaultIn(initial, field));
  const introduction = description ? [{ type: 'help', description }] : [];
  const needsRow = whole.readOnly ?? whole.template ?? whole.class ?? whole.hidden;
  return [...introduction, ...(needsRow ? [{ ...group, fields, caption: false as const }] : fields)];
}

/** The definition for a schema with the uiSchema that RJSF drew it by. */
export function fromUiSchema(documents: Documents, written: unknown): FormDefinition {
  const uiSchema = readUiSchema(written);
  const schema = new Merged(documents, [documents.root]);
  const builder = new TracingBuilder();
  const plain: FieldConfig = { ...builder.field(schema, true), model: [] };
  const copies = new TypeCopies(builder.finish());

  const ui = new Ui(uiSchema, [uiSchema.root]);
  // As in RJSF, the option that hides the form's title hides the schema's description too.
  if (ui.peek('label') === false) delete plain.description;
  const site: Site = {
    role: 'record',
    path: '',
    schema,
    ui,
    isLocked: false,
    roomForItems: MOST_STARTING_ITEMS,
  };
  const fields = new Overlay(copies).rows(plain, site).flatMap(fieldsOfRecord);
  const types = copies.build();
  foldLargeForm(fields, types);
  // Only now, since the fields go by the format.
  admitZonelessTimes(documents);

  const title = text.read(ui.peek('title')) ?? schema.text('title');
  const faultRows = builder.faultRows([...documents.faults], 'Schema');
  const buttons = submitButtons(ui);
  return {
    ...(title && { title }),
    fields: [...fields, ...faultRows, ...buttons],
    types,
    schema: toStandardSchema(documents),
    notConverted: listNotConverted(uiSchema),
  };
}
