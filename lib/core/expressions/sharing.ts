// An expression that names nothing of its own field gives the same in every row, so the rows can share one result.
import { own } from '../data/access.js';
import type { Environment, Share } from './environment.js';

export const isAction = ({ actions }: Environment, name: string): boolean =>
  typeof own(actions, name) === 'function';

/** `called` are the names that the expression calls. An action may give each row something else. */
export function createShare(called: readonly string[]): Share {
  const share: Share = (environment, work) => {
    const isOwn = called.some((name) => isAction(environment, name));
    return isOwn ? work() : environment.record.shared(share, '', work);
  };
  return share;
}
