/** Any number of writes, each to exactly one row, that are committed together or not at all. */
import type { Cells } from '../cell.js';
import type { Change, Effect, Session } from '../database.js';
import { type Layout, tableName } from '../layout.js';
import { Refusal, withDetails } from '../refusal.js';
import { list, name, type Sql, sql } from '../sql.js';
import { findWhere, type FoundRow, requireCurrent } from './find.js';
import { explainFailure, likeliestCause } from './violations.js';

const NO_CELLS: Cells = new Map();

/** A write that has run, but is not committed. */
export interface Written {
  readonly change: Change;
  /** What to add to a refusal of it that comes only at the commit. */
  readonly details?: Refusal['details'];
  /** The row as it is now. Undefined if it is deleted, or is nowhere that the connection can see. */
  read(): Promise<FoundRow | undefined>;
}

export function insertRow(
  session: Session,
  layout: Layout,
  cells: Cells,
  implied: readonly string[],
): Promise<Written> {
  const columns = list([...cells.keys()].map((column) => name(column)));
  const values =
    cells.size > 0 ? sql`(${columns}) VALUES (${list([...cells.values()])})` : session.syntax.noValues;
  const statement = sql`INSERT INTO ${tableName(layout.table)} ${values}`;
  return write(session, { action: 'insert', layout, cells, implied, before: NO_CELLS }, statement);
}

export function updateRow(session: Session, layout: Layout, row: FoundRow, cells: Cells): Promise<Written> {
  const assignments = list([...cells].map(([column, cell]) => sql`${name(column)} = ${cell}`));
  const statement = sql`UPDATE ${tableName(layout.table)} SET ${assignments} WHERE ${row.isUnchanged}`;
  return write(
    session,
    { action: 'update', layout, cells, before: row.cells, parts: row.parts },
    statement,
    row,
  );
}

export function deleteRow(session: Session, layout: Layout, row: FoundRow): Promise<Written> {
  const statement = sql`DELETE FROM ${tableName(layout.table)} WHERE ${row.isUnchanged}`;
  return write(
    session,
    { action: 'delete', layout, cells: NO_CELLS, before: row.cells, parts: row.parts },
    statement,
    row,
  );
}

/** `answer` can read each row as it will stay. It runs first, so that nothing can fail once the writes are committed. */
export async function commitWrites<Answer>(
  session: Session,
  writes: readonly Written[],
  answer: () => Promise<Answer>,
): Promise<Answer> {
  await explained(session, writes, () => session.settle());
  const result = await answer();
  await explained(session, writes, () => session.commit());
  return result;
}

async function write(session: Session, change: Change, statement: Sql, row?: FoundRow): Promise<Written> {
  const effect = await explained(session, [{ change }], () => session.write(change, statement));
  if (effect.reached === 'several') {
    throw new Refusal(409, 'The write would have reached more than one row, so it was undone.');
  }
  if (effect.reached === 'none') throw await whyUnreached(session, change, row);
  return { change, read: () => readBack(session, change, effect) };
}

// The row is not locked, since a lock needs rights that the write itself does not. So it may have changed just now.
async function whyUnreached(session: Session, { action, layout }: Change, row?: FoundRow): Promise<Refusal> {
  if (row) await requireCurrent(session, layout, row.key, [row.version]);
  if (row && layout.hidesRows) {
    return new Refusal(403, `This row may be read, but not ${action === 'delete' ? 'deleted' : 'changed'}.`);
  }
  return new Refusal(409, `The database passed over the ${action}, as a trigger or a rule told it to.`);
}

// Read again, because the statement itself does not see all that triggers do.
async function readBack(
  session: Session,
  { action, layout }: Change,
  effect: Effect,
): Promise<FoundRow | undefined> {
  if (action === 'delete' && effect.reached === 'one') return undefined;
  for await (const where of effect.whereabouts()) {
    const row = await findWhere(session, layout, where);
    if (row) return row;
  }
  return undefined;
}

/** A deferred rule fails after several writes, and is explained in terms of the likeliest. */
async function explained<Result>(
  session: Session,
  suspects: readonly Pick<Written, 'change' | 'details'>[],
  step: () => Promise<Result>,
): Promise<Result> {
  try {
    return await step();
  } catch (error) {
    if (error instanceof Refusal) throw error;
    await session.startOver();
    const culprit =
      suspects[
        await likeliestCause(
          session,
          error,
          suspects.map(({ change }) => change),
        )
      ];
    if (!culprit) throw error;
    throw withDetails(await explainFailure(session, error, culprit.change), culprit.details);
  }
}
