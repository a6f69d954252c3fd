import type { Session } from '../database.js';
import type { Layout } from '../layout.js';
import { type FoundRow, requireCurrent, requireRow } from './find.js';

/** Gives a row as it is just before it is written. */
export type Latest = () => Promise<FoundRow>;

/**
 * For a transaction that writes several rows, where one write can change another's row through a trigger or a key.
 * That is no conflict. So each row is checked and locked first, and any change after that is the transaction's own.
 * A row that the connection may not lock has to stay as the client saw it.
 */
export async function holdRow(session: Session, layout: Layout, row: FoundRow): Promise<Latest> {
  const { key, version } = row;
  const isLocked = await session.lock(layout, row.isUnchanged);
  return () =>
    isLocked ? requireRow(session, layout, key) : requireCurrent(session, layout, key, [version]);
}
