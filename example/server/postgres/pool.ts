import pg from 'pg';
import { StartError } from '../refusal.js';
import type { Server } from './servers.js';

/** A way to connect that has worked. */
export interface Route {
  server: Server;
  config: pg.PoolConfig;
}

export class Unreachable extends Error {
  constructor(
    readonly server: Server,
    readonly reason: NodeJS.ErrnoException,
  ) {
    super(reason.message);
  }
}

/** For each `target_session_attrs`, what a server has to say of itself. Each test gets a round over the servers. */
const TARGETS = new Map([
  ['any', ['']],
  ['read-write', ["SELECT WHERE current_setting('transaction_read_only') = 'off'"]],
  ['read-only', ["SELECT WHERE current_setting('transaction_read_only') = 'on'"]],
  ['primary', ['SELECT WHERE NOT pg_is_in_recovery()']],
  ['standby', ['SELECT WHERE pg_is_in_recovery()']],
  ['prefer-standby', ['SELECT WHERE pg_is_in_recovery()', '']],
]);

/** Nothing answered, so there is no use in asking again with or without TLS. */
const NO_ANSWER = /^(ECONNREFUSED|ENOENT|ENOTFOUND|EAI_AGAIN|ETIMEDOUT|EHOSTUNREACH|ENETUNREACH)$/;

/** Connections over the first route that works. When that one stops working, it looks again. */
export class Pool {
  private pool: pg.Pool;

  constructor(
    private route: Route,
    private readonly findAgain: () => Promise<Route>,
  ) {
    this.pool = poolFor(route);
  }

  get idleCount(): number {
    return this.pool.idleCount;
  }

  async connect(): Promise<pg.PoolClient> {
    const tried = this.route;
    try {
      return await this.pool.connect();
    } catch (error) {
      const route = await this.findAgain();
      if (route.config === tried.config) throw error;
      if (route.config !== this.route.config) this.moveTo(route);
      return this.pool.connect();
    }
  }

  close(): Promise<void> {
    return this.pool.end();
  }

  private moveTo(route: Route): void {
    void this.pool.end();
    this.route = route;
    this.pool = poolFor(route);
  }
}

export async function findRoute(servers: readonly Server[], target = 'any'): Promise<Route> {
  const tests = TARGETS.get(target);
  if (!tests) throw new StartError(`target_session_attrs must be one of ${[...TARGETS.keys()].join(', ')}.`);
  const failures: Unreachable[] = [];
  for (const test of tests) {
    for (const server of servers) {
      for (const config of server.configs) {
        const reason = await tryConfig(config, test, target);
        if (!reason) return { server, config };
        failures.push(new Unreachable(server, reason));
        if (NO_ANSWER.test(reason.code ?? '') || /timeout/i.test(reason.message)) break;
      }
    }
  }
  throw failures.reduce((best, failure) => (weightOf(failure) > weightOf(best) ? failure : best));
}

/** That a server has no TLS, or wants it, says least when another try went further. */
function weightOf({ reason: { code = '', message } }: Unreachable): number {
  if (NO_ANSWER.test(code)) return 0;
  return code === '28000' || /does not support SSL|establishing an SSL/.test(message) ? 1 : 2;
}

async function tryConfig(
  config: pg.PoolConfig,
  test: string,
  target: string,
): Promise<NodeJS.ErrnoException | undefined> {
  let client: pg.Client | undefined;
  try {
    client = new pg.Client(config).on('error', ignore);
    await client.connect();
    const isSuitable = !test || (await client.query(test)).rowCount === 1;
    return isSuitable ? undefined : new Error(`it is not ${target}, as target_session_attrs asks`);
  } catch (error) {
    return error as NodeJS.ErrnoException;
  } finally {
    await client?.end();
  }
}

// The pool drops an idle connection that fails, and opens another when one is needed.
function poolFor({ config }: Route): pg.Pool {
  return new pg.Pool(config).on('error', ignore);
}

function ignore(): void {}
