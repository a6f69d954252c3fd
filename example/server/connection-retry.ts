import { ConnectionLost } from './refusal.js';

interface Opening<Connection> {
  /** How many idle connections may turn out to be dead, as after a restart of the server. */
  spares: number;
  connect(): Promise<Connection>;
  begin(connection: Connection): Promise<void>;
  refusalFor(error: unknown): Error | undefined;
}

/** A connection from a pool, in a new transaction. Nothing has been done on one that is dead, so the next is tried. */
export async function beginOnLiveConnection<Connection extends { release(): Promise<void> }>({
  spares,
  connect,
  begin,
  refusalFor,
}: Opening<Connection>): Promise<Connection> {
  for (let left = spares; ; left -= 1) {
    const connection = await connect().catch(() => Promise.reject(new ConnectionLost()));
    try {
      await begin(connection);
      return connection;
    } catch (error) {
      await connection.release();
      if (left === 0 || !(error instanceof ConnectionLost)) throw refusalFor(error) ?? error;
    }
  }
}
