/** Stores an edited form: all of its edits, or none. */
import { isDeepStrictEqual } from 'node:util';
import type { FieldConfig } from 'dynamic-table-form/core';
import { columnOf } from '../../shared/columns.js';
import type { Design, DesignSave } from '../../shared/design.js';
import { hasEdit } from '../../shared/field-edits.js';
import type { Cells } from '../cell.js';
import type { Session } from '../database.js';
import { Refusal } from '../refusal.js';
import { requireRight } from '../row-saves.js';
import { requireCurrent, StaleRow } from '../rows/find.js';
import { versionOf } from '../rows/key.js';
import { commitWrites, deleteRow, insertRow, updateRow, type Written } from '../rows/write.js';
import { CONFIG_TABLE, findConfigTable, readConfigRows } from '../stored-configs.js';
import type { TableEditor } from '../table-editor.js';
import { readConfigColumns } from './config-columns.js';
import { designOf, hindranceOf } from './describe.js';
import { readEditedFields, refuseNewFaults } from './edited-fields.js';
import { type ConfigWrite, planWrites, type StoredForm } from './plan.js';

export async function saveDesign(editor: TableEditor, { definition, etag }: DesignSave): Promise<Design> {
  const { session, tables, generated } = editor;
  const table = editor.layout.table.name;
  const configTable = await findConfigTable(session, tables);
  const { obstacle } = hindranceOf(editor, configTable);
  if (!configTable || obstacle) throw new Refusal(configTable ? 403 : 409, String(obstacle));

  // A row that is yet to be added cannot be locked, so saves of one form wait for each other.
  await session.takeTurn(`${CONFIG_TABLE} of ${table}`);
  const rows = await readConfigRows(session, configTable, table);
  const shown = designOf(editor, rows);
  if (shown.etag !== etag) throw changedMeanwhile();

  const edited = readEditedFields(definition, shown.fields);
  const columns = await readConfigColumns(session, configTable);
  const form = { table, generated, shown: shown.fields, rows, configTable, columns };
  const plan = planWrites(form, edited);
  if (plan.length === 0) return shown;

  const writes: Written[] = [];
  for (const planned of plan) {
    writes.push(
      await write(session, form, planned).catch((error) => Promise.reject(explain(error, planned))),
    );
  }
  return commitWrites(session, writes, async () => {
    const stored = designOf(editor, await readConfigRows(session, configTable, table));
    refuseOtherOutcome(stored.fields, edited, plan);
    refuseNewFaults(shown.fields, stored.fields);
    return stored;
  });
}

async function write(session: Session, form: StoredForm, planned: ConfigWrite): Promise<Written> {
  const { configTable } = form;
  requireRight(configTable, planned.action);
  if (planned.action === 'insert') return insertRow(session, configTable, toWrite(form, planned), []);
  const { key, cells } = planned.row;
  const row = await requireCurrent(session, configTable, key, [versionOf(cells.values())]);
  if (planned.action === 'delete') return deleteRow(session, configTable, row);
  return updateRow(session, configTable, row, toWrite(form, planned));
}

function toWrite(
  { columns }: StoredForm,
  { action, cells }: ConfigWrite & { action: 'insert' | 'update' },
): Cells {
  const converted = [...cells].map(([name, cell]) => {
    const format = columns.get(name)!;
    if (format.readOnly || !format.can[action]) {
      throw new Refusal(403, `This connection may not write the column "${name}" of ${CONFIG_TABLE}.`);
    }
    return [name, format.codec.toCell(cell, format)] as const;
  });
  return new Map(converted);
}

/** A refusal of a row speaks of that row's columns, which the person does not see. */
function explain(error: unknown, { column }: ConfigWrite): unknown {
  if (error instanceof StaleRow) return changedMeanwhile();
  if (!(error instanceof Refusal)) return error;
  if (error.status === 404) return changedMeanwhile();
  if (error.status !== 422) return error;
  const reasons = Object.entries(error.details.errors ?? {}).map(
    ([name, texts]) => `${name}: ${texts.join(' ')}`,
  );
  return new Refusal(
    422,
    `${CONFIG_TABLE} refused the row for "${column}". ${reasons.join(' ') || error.message}`,
  );
}

/** A trigger, a policy or a duplicate row may have kept the writes from meaning what they should. */
function refuseOtherOutcome(stored: FieldConfig[], edited: FieldConfig[], plan: ConfigWrite[]): void {
  // Some JSON types sort an object's keys, so their order does not count here.
  const tookEffect = ({ column, edits }: ConfigWrite): boolean => {
    const field = stored.find((one) => columnOf(one) === column) ?? {};
    return edits.every((edit) => hasEdit(field, edit, isDeepStrictEqual));
  };
  if (isDeepStrictEqual(stored.map(columnOf), edited.map(columnOf)) && plan.every(tookEffect)) return;
  throw new Refusal(
    409,
    `${CONFIG_TABLE} did not give the form back as it was written, so the save was undone. ` +
      'Look for a trigger, a policy or a second row for one column.',
  );
}

function changedMeanwhile(): Refusal {
  return new Refusal(412, 'Someone else changed this form, or the columns of its table.');
}
