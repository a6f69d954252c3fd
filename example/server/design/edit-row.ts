/** Brings a field's edits into its row, which is to say only how the field differs from the generated one. */
import type { FieldConfig } from 'dynamic-table-form/core';
import { columnOf } from '../../shared/columns.js';
import { type Edit, hasEdit, isSwitch, plainKey } from '../../shared/field-edits.js';
import { Refusal } from '../refusal.js';
import { configOf, override } from '../stored-configs.js';
import type { ConfigRow } from './config-row.js';

/** These decide what else a field keeps of the generated one, so they are settled first, and in this order. */
const DECISIVE = ['fields', 'type', 'options'];

/** `guarded` are properties that were not edited, and are stored only if they would otherwise change. */
export function editRow(
  row: ConfigRow,
  generated: FieldConfig,
  edits: readonly Edit[],
  guarded: readonly Edit[],
): ConfigRow {
  const gives = (candidate: ConfigRow, edit: Edit): boolean =>
    hasEdit(override(generated, configOf(candidate)), edit);

  // A type may have been stored only for the sake of `fields`, and then it goes with them.
  const losesFields = edits.some(({ name, value }) => name === 'fields' && value === undefined);
  const spared = guarded.filter(({ name }) => name !== 'type' || !losesFields);

  let edited = row;
  for (const edit of [...edits, ...guarded].sort((a, b) => rankOf(a) - rankOf(b))) {
    if (spared.includes(edit) && gives(edited, edit)) continue;
    const { name, value = isSwitch(name) ? false : null } = edit;
    const bare = edited.without(name);
    edited = gives(bare, edit) ? bare : edited.with(name, value);
    if (gives(edited, edit)) continue;
    if (generated.readOnly && plainKey(name) === 'readonly') {
      throw new Refusal(
        422,
        `"${columnOf(generated)}" stays read-only, since the database takes no value for it.`,
      );
    }
    throw edited.refusalOf(name);
  }
  return edited;
}

function rankOf({ name }: Edit): number {
  return DECISIVE.includes(name) ? DECISIVE.indexOf(name) : DECISIVE.length;
}
