import type { ContentfulStatusCode } from 'hono/utils/http-status';
import type { ColumnErrors, Refused } from '../shared/api.js';
import { errorKey } from '../shared/columns.js';

/** A request that cannot be carried out, with a reason that is fit to show. */
export class Refusal extends Error {
  constructor(
    readonly status: ContentfulStatusCode,
    message: string,
    readonly details: Omit<Refused, 'message'> = {},
  ) {
    super(message);
  }
}

/** The same refusal, with more to say. Any other error stays as it is. */
export function withDetails(error: unknown, details: Refusal['details'] = {}): unknown {
  return error instanceof Refusal
    ? new Refusal(error.status, error.message, { ...error.details, ...details })
    : error;
}

export function invalidValues(errors: ColumnErrors): Refusal {
  return new Refusal(422, 'Some values cannot be saved.', { errors });
}

export function invalidColumns(columns: readonly string[], message: string): Refusal {
  if (columns.length === 0) return new Refusal(422, message, { errors: {} });
  return invalidValues(Object.fromEntries(columns.map((column) => [errorKey(column), [message]])));
}

/** The statement was fine, but something that the schema names is missing or broken. */
export function brokenSchema(detail: string): Refusal {
  return new Refusal(409, `The database's schema has a fault: ${detail}`);
}

export function lockedData(): Refusal {
  return new Refusal(503, 'Another program has locked this data. Try again in a moment.');
}

export function unknownOutcome(): Refusal {
  const message =
    'The connection to the database was lost, and it is not known whether the write went through.';
  return new Refusal(504, message, { outcome: 'unknown' });
}

export class ConnectionLost extends Refusal {
  constructor() {
    super(503, 'The connection to the database was lost, and nothing was written. Try again in a moment.');
  }
}

/** A reason not to start, which the person can mend. It is printed as one line. */
export class StartError extends Error {}
