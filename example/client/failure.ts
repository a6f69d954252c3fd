import type { IHttpResponse } from 'angular';
import type { ColumnErrors, Refused } from '../shared/api.js';

export interface Failure extends IHttpResponse<Partial<Refused> | null> {
  /** It is the failure of a step before the write, which was therefore not sent. */
  beforeWrite?: boolean;
}

/** Fails a submit and gives the form nothing to say, for when the page says it beside the button. */
export const NO_MESSAGES: ColumnErrors = { '': [] };

export function reasonOf(failure: Failure): string {
  if (failure.data?.message) return failure.data.message;
  if (failure.status === 412) return 'Someone else changed the row.';
  if (failure.status > 0) return `The server answered with status ${failure.status}.`;
  return 'The server cannot be reached. Check that it is running, and try again.';
}

/** Whether a write may have happened all the same: there was no answer, or none that says otherwise. */
export function mayHaveWritten({ status, data, beforeWrite }: Failure): boolean {
  if (beforeWrite) return false;
  if (data?.outcome === 'unknown' || status <= 0 || status === 500) return true;
  return status > 500 && !data?.message;
}
