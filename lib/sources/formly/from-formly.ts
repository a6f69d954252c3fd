import { isRecord, own } from '../../core/data/access.js';
import type { FormDefinition } from '../../core/definition/config.js';
import { fromJson } from '../../core/definition/loose-values.js';
import { FaultError, quote } from '../../core/faults.js';
import { convert } from '../importing/conversion.js';
import { ungrouped } from '../importing/shapes.js';
import { readSavedJson } from '../saved-json.js';
import { dialectOf, type FormlyOptions } from './dialect.js';
import { convertFields } from './fields.js';

const FIELD_MARKS = ['key', 'type', 'template', 'templateUrl', 'fieldGroup', 'fieldArray'];

function notFormly(cause: string): never {
  throw new FaultError('bad-definition', `This is not a list of formly fields. ${cause}`);
}

function fieldsIn(saved: unknown): unknown[] {
  if (own(saved, 'components')) notFormly('It has "components", as a Form.io form does: use fromFormio.');
  if (own(saved, 'properties') ?? own(saved, 'schema'))
    notFormly('It seems to be JSON Schema: use fromJsonSchema.');
  const list = isRecord(saved) ? fromJson(saved.fields) : saved;
  if (!Array.isArray(list)) return notFormly(`Expected an array, or { fields: […] }, not ${quote(saved)}.`);

  const fields = list.map(fromJson);
  const any = (key: string): boolean => fields.some((field) => own(field, key) !== undefined);
  const hasFormioMarks =
    any('input') || any('validate') || fields.some((field) => own(field, 'type') === 'textfield');
  if (any('components') || (hasFormioMarks && !any('templateOptions') && !any('props')))
    notFormly('Its entries seem to be Form.io components: use fromFormio.');
  if (any('model') && !any('key') && !any('fieldGroup'))
    notFormly('Its entries have a "model" and no "key", as our own do: give them to the form as they are.');
  if (fields.length && !FIELD_MARKS.some(any))
    notFormly(`No entry has a "key", a "type" or a "fieldGroup". The first is ${quote(fields[0])}.`);
  return fields;
}

/**
 * Makes a definition from the fields of angular-formly or ngx-formly: as an array, its JSON text, or a file's bytes.
 * Their script is translated and never run. What has no counterpart is listed in `notConverted`.
 */
export function fromFormly(fields: unknown, options: FormlyOptions = {}): FormDefinition {
  const saved = readSavedJson(fields, 'formly definition');
  const list = fieldsIn(saved);
  const dialect = dialectOf(list, options);
  return convert((conversion, scope) => {
    for (const key of isRecord(saved) ? Object.keys(saved) : []) {
      if (key !== 'fields')
        conversion.reportFor('')(
          key,
          'Only "fields" is read. Give a model to "data", and formState to "context".',
        );
    }
    return {
      fields: ungrouped(
        convertFields(list, { conversion, dialect, scope, model: [], parents: [[]], mayHide: false }),
      ),
    };
  });
}
