import type { ContentfulStatusCode } from 'hono/utils/http-status';
import type { ColumnErrors } from '../shared/api.js';
import { errorKey } from '../shared/columns.js';

/** A request that cannot be carried out, with a reason that is fit to show. */
export class Refusal extends Error {
  constructor(
    readonly status: ContentfulStatusCode,
    message: string,
    readonly errors?: ColumnErrors,
  ) {
    super(message);
  }
}

export function invalidValues(errors: ColumnErrors): Refusal {
  return new Refusal(422, 'Some values cannot be saved.', errors);
}

export function invalidColumns(columns: readonly string[], message: string): Refusal {
  if (columns.length === 0) return new Refusal(422, message, {});
  return invalidValues(Object.fromEntries(columns.map((column) => [errorKey(column), [message]])));
}

/** A reason not to start, which the person can mend. It is printed as one line. */
export class StartError extends Error {}
