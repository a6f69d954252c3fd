import { own } from '../../data/access.js';
import { FaultError, quote, suggestion } from '../../faults.js';
import { settled } from '../../kinds/fraction.js';
import type { Environment, Share } from '../environment.js';
import { isAction } from '../sharing.js';
import { always, anyNumeric, type Helper, type Term } from '../terms.js';
import { DATE_HELPERS } from './dates.js';
import { LIST_HELPERS } from './lists.js';
import { NUMBER_HELPERS } from './numbers.js';
import { TEXT_HELPERS } from './text.js';

export const HELPERS: Record<string, Helper> = {
  ...LIST_HELPERS,
  ...NUMBER_HELPERS,
  ...TEXT_HELPERS,
  ...DATE_HELPERS,
};

export const hasTurns = (name: string): boolean => !!own<Helper>(HELPERS, name)?.hasTurns;

/** A call of an action, or else of the helper of that name. */
export function callTerm(name: string, args: readonly Term[], share?: Share): Term {
  const helper = own<Helper>(HELPERS, name);

  function exact(environment: Environment): unknown {
    if (isAction(environment, name)) {
      const values = args.map((arg) => arg.value(environment));
      return environment.call(name, values);
    }
    if (helper && share) return share(environment, () => helper.run(environment, ...args));
    if (helper) return helper.run(environment, ...args);
    // The page may still add it to its actions.
    environment.record.readOutside();
    const hint = suggestion(name, Object.keys({ ...HELPERS, ...(environment.actions as object) }));
    throw new FaultError('unknown-action', `${quote(name)} is not a helper, and is not in "actions".${hint}`);
  }

  if (!helper?.gives) return { value: exact, isNumeric: anyNumeric(args) };
  const givesText = (environment: Environment): boolean => !isAction(environment, name);
  if (helper.gives === 'text') return { value: exact, isText: givesText };
  return { value: (environment) => settled(exact(environment)), exact, isNumeric: always };
}
