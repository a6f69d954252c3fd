/** Takes from a definition what the table of configs can hold, and refuses one that says more. */
import { checkFields, type FieldConfig } from 'dynamic-table-form/core';
import { columnOf } from '../../shared/columns.js';
import { withoutBlanks } from '../../shared/field-edits.js';
import { isObject } from '../../shared/json.js';
import { formSettings } from '../../shared/templates.js';
import { Refusal } from '../refusal.js';
import { CONFIG_TABLE } from '../stored-configs.js';

/** One field for each of those that were shown, in the definition's order. */
export function readEditedFields(definition: unknown, shown: readonly FieldConfig[]): FieldConfig[] {
  const columns = new Set(shown.map(columnOf));
  const fields = listIn(definition).map((field, index) => readField(field, index, columns));
  const counts = new Map<string, number>();
  for (const column of fields.map(columnOf)) counts.set(column, (counts.get(column) ?? 0) + 1);
  for (const column of columns) {
    if (!counts.has(column)) {
      throw refusal(`The column "${column}" has no field. Put it back, and set "hidden" to leave it out.`);
    }
    if (counts.get(column) !== 1) throw refusal(`The column "${column}" has more than one field. Keep one.`);
  }
  return fields;
}

/** A fault that was stored already must not stand in the way of another edit. */
export function refuseNewFaults(before: readonly FieldConfig[], after: readonly FieldConfig[]): void {
  const known = faultsOf(before);
  for (const [identity, message] of faultsOf(after)) {
    if (!known.has(identity)) throw refusal(message);
  }
}

function listIn(definition: unknown): unknown[] {
  const { fields, ...rest } = isObject(definition) ? definition : { fields: definition };
  if (!Array.isArray(fields)) throw refusal('The definition must be a list of fields, one for each column.');
  const [extra] = Object.keys(withoutBlanks(rest));
  if (extra === undefined) return fields;
  throw refusal(`${CONFIG_TABLE} holds the properties of fields alone. Remove the form's "${extra}".`);
}

function readField(field: unknown, index: number, columns: ReadonlySet<string>): FieldConfig {
  if (!isObject(field)) throw refusal(`Field ${index + 1} must be an object.`);
  const { model } = field;
  const isColumn = Array.isArray(model) && model.length === 1 && columns.has(model[0]);
  if (!isColumn) {
    const named = model === undefined ? 'no "model"' : `the "model" ${JSON.stringify(model)}`;
    const example = JSON.stringify([...columns].slice(0, 1));
    throw refusal(
      `Field ${index + 1} has ${named}. Fields cannot be renamed, added or grouped here: ` +
        `each names one column, as in ${example}.`,
    );
  }
  // A stored config cannot take the type away, so it names the one that the library would assume.
  const given = withoutBlanks(field);
  return { ...given, type: given.type ?? (given.fields ? 'object' : 'string') } as FieldConfig;
}

/** Messages, by what stays the same when a field is moved or given another caption. */
function faultsOf(fields: readonly FieldConfig[]): Map<string, string> {
  const faults = checkFields(fields, formSettings).map(({ code, field: place = '', message }) => {
    const [, index, inside] = /^fields\[(\d+)\](.*)/.exec(place) ?? [];
    const identity = JSON.stringify([code, fields[Number(index)]?.model, inside]);
    return [identity, message.replace(/^\[.*?\] /, '')] as const;
  });
  return new Map(faults);
}

function refusal(message: string): Refusal {
  return new Refusal(422, message);
}
