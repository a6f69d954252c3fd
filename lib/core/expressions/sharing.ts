// An expression that names nothing of its own field gives the same in every row, so the rows can share one result.
import { own } from '../data/access.js';
import { toPointer } from '../data/paths.js';
import type { Environment, Share } from './environment.js';

export const isAction = ({ actions }: Environment, name: string): boolean =>
  typeof own(actions, name) === 'function';

function placeOfParent({ scope }: Environment): string {
  return scope?.enclosing ? toPointer(scope.enclosing.keys) : 'none';
}

/**
 * `called` are the names that the expression calls: an action may give each row something else. With `readsParent`,
 * only the rows in one object share.
 */
export function createShare(called: readonly string[], readsParent: boolean): Share {
  const share: Share = (environment, work) => {
    if (called.some((name) => isAction(environment, name))) return work();
    return environment.record.shared(share, readsParent ? placeOfParent(environment) : '', work);
  };
  return share;
}
