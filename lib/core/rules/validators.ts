import { isThenable } from '../data/access.js';
import { entryOf } from '../data/grouping.js';
import type { Verdict } from '../definition/settings.js';
import type { Spec } from '../definition/spec.js';
import type { FieldNode } from '../fields/node.js';
import type { Issue } from '../kinds/kind.js';
import type { Surroundings } from './surroundings.js';

/** One run of a named validator. */
interface Check {
  /** The version of the value that it looked at. */
  version: number;
  gavePromise?: boolean;
  isPending?: boolean;
  issue?: Issue;
}

/** Runs the validators that fields name. */
export class NamedValidators {
  readonly #checks = new WeakMap<FieldNode, { spec: Spec; byRule: Map<string, Check> }>();

  constructor(
    private readonly form: Surroundings,
    private readonly onAnswer: (node: FieldNode) => void,
  ) {}

  /**
   * One that answers at once may read other fields, so it runs each time. One that gave a promise runs again
   * only for a new value.
   */
  run(node: FieldNode): Check[] {
    const { definedSpec: spec, place } = node;
    if (this.#checks.get(node)?.spec !== spec) this.#checks.delete(node);
    const { byRule } = entryOf(this.#checks, node, () => ({ spec, byRule: new Map() }));
    for (const [rule, options] of Object.entries(spec.rules.validators!)) {
      const last = byRule.get(rule);
      const stands = last?.gavePromise && last.version === place.version;
      if (options !== false && !stands) byRule.set(rule, this.#start(node, rule, options));
    }
    return [...byRule.values()];
  }

  /** Gives a check that could not be made another try. Tells whether there was one. */
  forgetFailures(node: FieldNode): boolean {
    const byRule = this.#checks.get(node)?.byRule;
    const failed = [...(byRule ?? [])].filter(([, { issue }]) => issue?.wording === 'checkFailed');
    for (const [rule] of failed) byRule!.delete(rule);
    return failed.length > 0;
  }

  #start(node: FieldNode, rule: string, options: unknown): Check {
    const { value, path, version } = node.place;
    const { data, settings } = this.form;
    const check: Check = { version };
    const conclude = (verdict: Verdict): void => {
      if (verdict === false) check.issue = { rule, limit: options };
      else if (verdict && typeof verdict === 'string') check.issue = { rule, message: verdict };
    };
    const fail = (): void => {
      check.issue = { rule, wording: 'checkFailed' };
    };
    try {
      const about = { data, path, config: node.spec.config, context: settings.context };
      const verdict = settings.validators![rule]!(value, options, about);
      if (!isThenable(verdict)) {
        conclude(verdict);
        return check;
      }
      check.gavePromise = true;
      check.isPending = true;
      // A newer run has a check of its own, so a stale answer lands where nobody looks.
      verdict.then(conclude, fail).then(() => {
        check.isPending = false;
        this.onAnswer(node);
      });
    } catch {
      fail();
    }
    return check;
  }
}
