/** Deletes several rows, or gives them the same values: all of them, or none. */
import type { Batch, BatchDone } from '../shared/api.js';
import type { Cells } from './cell.js';
import { Refusal, withDetails } from './refusal.js';
import { inputOf, versionsIn } from './requests.js';
import type { RowFormat } from './row-output.js';
import { changeRow, requireRight } from './row-saves.js';
import { requireCurrent, StaleRow } from './rows/find.js';
import { type ForeignKey, foreignKeysOf } from './rows/foreign-keys.js';
import { holdRow, type Latest } from './rows/hold.js';
import { encodeKey } from './rows/key.js';
import { commitWrites, deleteRow, type Written } from './rows/write.js';
import type { TableEditor } from './table-editor.js';

/** It keeps no cells, since a thousand rows may not fit in memory. */
interface Member {
  key: string;
  latest: Latest;
  /** Through the table's keys to itself: what it points at, and what would point at it. */
  refersTo: string[];
  knownAs: string[];
}

export async function writeBatch(
  editor: TableEditor,
  batch: Batch,
  rowFormat: RowFormat,
): Promise<BatchDone> {
  const { session, layout } = editor;
  requireRight(layout, batch.action);
  const members = await holdAll(editor, batch);
  let first: Written | undefined;
  let kept = 0;
  for (const { key, latest } of batch.action === 'delete' ? referrersFirst(members) : members) {
    try {
      const row = await latest();
      const written =
        batch.action === 'delete'
          ? await deleteRow(session, layout, row)
          : await changeRow(editor, inputOf(batch, rowFormat), row);
      if (batch.action === 'delete' && (await written?.read())) kept += 1;
      first ??= written;
    } catch (error) {
      // An earlier delete has taken it along.
      if (batch.action === 'delete' && first && isGone(error)) continue;
      throw isStale(error) ? staleRows([key]) : withDetails(error, { key });
    }
  }
  return commitWrites(session, first ? [first] : [], async () => ({ count: members.length, kept }));
}

async function holdAll({ session, layout, tables }: TableEditor, { rows }: Batch): Promise<Member[]> {
  const keys = await foreignKeysOf(session, layout.table, tables);
  const ownKeys = keys.filter(({ child, parent }) => child.name === parent.name);
  const members = new Map<string, Member>();
  const stale: string[] = [];
  for (const { key, etag } of rows) {
    try {
      const row = await requireCurrent(session, layout, key, versionsIn(etag));
      const latest = await holdRow(session, layout, row);
      members.set(row.key, {
        key,
        latest,
        refersTo: ends(ownKeys, row.cells, 0),
        knownAs: ends(ownKeys, row.cells, 1),
      });
    } catch (error) {
      if (!isStale(error)) throw error;
      stale.push(key);
    }
  }
  if (stale.length > 0) throw staleRows(stale);
  return [...members.values()];
}

function ends(keys: readonly ForeignKey[], cells: Cells, end: 0 | 1): string[] {
  return keys.map(({ id, columns }) => id + encodeKey(columns.map((pair) => cells.get(pair[end]) ?? null)));
}

/** A row cannot be deleted while one that refers to it is still there. */
function referrersFirst(members: readonly Member[]): Member[] {
  const ordered: Member[] = [];
  const seen = new Set<Member>();
  const visit = (member: Member): void => {
    if (seen.has(member)) return;
    seen.add(member);
    members.filter(({ refersTo }) => refersTo.some((end) => member.knownAs.includes(end))).forEach(visit);
    ordered.push(member);
  };
  members.forEach(visit);
  return ordered;
}

function isGone(error: unknown): boolean {
  return error instanceof Refusal && error.details.outcome === 'gone';
}

function isStale(error: unknown): boolean {
  return error instanceof StaleRow || (error instanceof Refusal && error.status === 404);
}

function staleRows(stale: string[]): Refusal {
  const rows = stale.length === 1 ? '1 of the rows is' : `${stale.length} of the rows are`;
  return new Refusal(412, `${rows} no longer as listed: changed or deleted since. Nothing was written.`, {
    stale,
  });
}
