import { isThenable } from '../data/access.js';
import type { Verdict } from '../definition/settings.js';
import type { Issue } from '../kinds/kind.js';
import type { FieldNode } from '../state/node.js';

/** One run of a named validator. */
export interface Check {
  stamp: number;
  slow?: boolean;
  pending?: boolean;
  issue?: Issue;
}

function start(node: FieldNode, rule: string, options: unknown): Check {
  const { form, spec, value, path, stamp } = node;
  const check: Check = { stamp };
  const conclude = (verdict: Verdict): void => {
    if (verdict === false) check.issue = { rule, limit: options };
    else if (verdict && typeof verdict === 'string') check.issue = { rule, message: verdict };
  };
  const fail = (): void => void (check.issue = { rule, wording: 'checkFailed' });
  try {
    const { validators, context } = form.settings;
    const verdict = validators![rule]!(value, options, {
      data: form.data,
      path,
      config: spec.config,
      context,
    });
    if (!isThenable(verdict)) conclude(verdict);
    else {
      check.slow = check.pending = true;
      // A newer run has a check of its own, so a stale answer lands where nobody looks.
      verdict.then(conclude, fail).then(() => {
        check.pending = false;
        form.invalidate(node);
        form.hooks.wake();
      });
    }
  } catch {
    fail();
  }
  return check;
}

/**
 * Runs a field's named validators. One that answers at once may read other fields, so it runs after
 * every change; one that gave a promise runs again only for a new value.
 */
export function runValidators(node: FieldNode): Check[] {
  const checks = (node.checks ??= new Map<string, Check>());
  for (const [rule, options] of Object.entries(node.spec.rules.validators!)) {
    const last = checks.get(rule);
    if (options !== false && !(last?.slow && last.stamp === node.stamp))
      checks.set(rule, start(node, rule, options));
  }
  return [...checks.values()];
}
