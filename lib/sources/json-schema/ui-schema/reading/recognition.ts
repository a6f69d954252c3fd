import { isRecord, own, type Bag } from '../../../../core/data/access.js';
import { FaultError, quote } from '../../../../core/faults.js';

function refuse(cause: string): never {
  throw new FaultError('bad-definition', cause);
}

/** In a uiSchema, a key such as `type` names a field and holds an object. In other formats it holds text. */
function checkFormat(written: Bag): void {
  if (Object.keys(written).some((key) => key.startsWith('ui:'))) return;
  const hasType = typeof written.type === 'string';
  if (hasType && (Array.isArray(written.elements) || typeof written.scope === 'string'))
    refuse(
      '"uiSchema" is a UI schema of JSON Forms, not of RJSF. Leave it out to get the schema\'s own form.',
    );
  if (hasType && isRecord(written.properties ?? written.items))
    refuse('"uiSchema" is a JSON Schema. Pass the schema first: fromJsonSchema(schema, { uiSchema }).');
  if (isRecord(written.uiSchema) && typeof own(written.schema, 'type') === 'string')
    refuse('"uiSchema" holds both a schema and a uiSchema. Pass each: fromJsonSchema(schema, { uiSchema }).');
  if (Array.isArray(written.fieldsets)) refuse('"uiSchema" is a layout of formula. Pass it as "form".');
}

/** Throws for what is no uiSchema of RJSF, and says what it is where that can be told. */
export function assertUiSchema(written: unknown): asserts written is Bag {
  if (Array.isArray(written))
    refuse('"uiSchema" must be an object, not a list. Pass a list of angular-schema-form as "form".');
  if (!isRecord(written)) refuse(`"uiSchema" must be an object, not ${quote(written)}.`);
  checkFormat(written);
}
