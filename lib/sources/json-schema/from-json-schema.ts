import { isRecord } from '../../core/data/access.js';
import { FaultError, quote } from '../../core/faults.js';
import type { FieldConfig, FormDefinition } from '../../core/index.js';
import { readSavedJson } from '../saved-json.js';
import type { Documents } from './documents/documents.js';
import { loadDocuments } from './documents/load.js';
import { Builder } from './fields/builder.js';
import { foldLargeForm } from './fields/folding.js';
import { fromFormula } from './layouts/formula.js';
import { isPlain } from './layouts/place.js';
import { SchemaForm } from './layouts/schema-form.js';
import { Merged } from './merged.js';
import { fromUiSchema } from './ui-schema/from-ui-schema.js';
import { toStandardSchema } from './verdict/standard-schema.js';

export interface JsonSchemaOptions {
  /** An angular-schema-form definition, or a formula layout, that picks and arranges the fields. */
  form?: unknown;
  /** An RJSF uiSchema. Records then have RJSF's shape, and the definition lists what is `notConverted`. */
  uiSchema?: unknown;
  /** Gives the schema, or its JSON text, for a `$ref` to another document. Nothing is fetched without it. */
  resolve?: (uri: string) => unknown;
}

function fieldsOfRecord(builder: Builder, root: Merged): readonly FieldConfig[] {
  const whole = builder.field(root, true);
  const isJustFields = whole.type === 'object' && !whole.readOnly;
  return isJustFields ? whole.fields! : [{ caption: 'Value', ...whole, model: [] }];
}

function fromLayout(documents: Documents, layout: unknown): FormDefinition {
  const builder = new Builder();
  const root = new Merged(documents, [documents.root]);

  let title = root.text('title');
  let fields: readonly FieldConfig[];
  let arranger: SchemaForm | undefined;
  // Conditions and root arrays need the general mapping, and ["*"] asks for nothing else.
  if (layout === undefined || (String(layout) === '*' && !isPlain(root))) {
    fields = fieldsOfRecord(builder, root);
  } else {
    arranger = new SchemaForm(builder, root);
    fields = arranger.arrange(isRecord(layout) && layout.fieldsets ? fromFormula(layout) : layout);
    if (isRecord(layout) && typeof layout.title === 'string') title = layout.title;
  }
  const types = builder.finish();
  if (layout === undefined) foldLargeForm(fields, types);

  // A fault in a part of the schema that makes no field, such as a `not`, needs a row of its own.
  const faultRows = builder.faultRows([...documents.faults], 'Schema');
  return {
    ...(title && { title }),
    fields: [...fields, ...faultRows],
    types,
    schema: toStandardSchema(documents, arranger?.keepShown),
  };
}

/**
 * Makes a form definition from a JSON Schema of draft 4, 6, 7, 2019-09 or 2020-12. The schema, `form` and `uiSchema`
 * may each be a value, its JSON text or a file's bytes.
 */
export async function fromJsonSchema(
  schema: unknown,
  { form, uiSchema, resolve }: JsonSchemaOptions = {},
): Promise<FormDefinition> {
  if (form != null && uiSchema != null) {
    throw new FaultError(
      'bad-definition',
      'Pass either "form", which is angular-schema-form\'s, or "uiSchema", which is RJSF\'s, but not both.',
    );
  }
  const source = readSavedJson(schema, 'schema');
  if (!isRecord(source) && typeof source !== 'boolean') {
    throw new FaultError(
      'bad-definition',
      `A JSON Schema is an object, true or false, not ${quote(source)}.`,
    );
  }
  const documents = await loadDocuments(source, resolve);
  if (uiSchema != null) return fromUiSchema(documents, readSavedJson(uiSchema, 'uiSchema'));
  return fromLayout(documents, form == null ? undefined : readSavedJson(form, 'form'));
}
