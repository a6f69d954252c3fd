import { clone } from '../data/compare.js';
import { Locator } from '../fields/locate.js';
import type { FormState } from '../form/state.js';
import type { FieldError } from '../rules/field-error.js';
import { toError } from '../rules/wording.js';
import { Audit, type Objection } from './audit.js';

/** Lays the same form over another record, with no validator or source asked. */
export type Reopen = (data: unknown) => FormState;

/** A faulty field is not checked, so it fails the check by itself. */
function faultsIn({ root }: FormState): FieldError[] {
  const errors: FieldError[] = [];
  root.walk(({ fault, place }) => {
    if (fault) errors.push({ path: place.path, rule: 'fault', message: fault.message });
  });
  return errors;
}

/**
 * Of the changes to fields that were locked and are open now, those that nothing allowed has unlocked. A status that
 * locks itself once it is "approved" is open again in a request that sets it back.
 */
function stillLocked(doubts: readonly Objection[], data: unknown, reopen: Reopen): readonly Objection[] {
  if (!doubts.length) return doubts;
  const state = reopen(clone(data));
  const { root, writer } = state;
  for (const { node, unlocked } of doubts) writer.copyTo(root, node.place.fullKeys, unlocked!.before);
  for (let waiting = doubts; ;) {
    state.settle();
    const locator = new Locator(root);
    const open = new Set(waiting.filter(({ node }) => !locator.at(node.place.fullKeys)?.conditions.readOnly));
    if (!open.size) return waiting;
    for (const { node } of open) writer.copyTo(root, node.place.fullKeys, node.place.value);
    waiting = waiting.filter((doubt) => !open.has(doubt));
  }
}

/** What is wrong with a request beyond the form's own rules. */
export function strictErrors(
  state: FormState,
  data: unknown,
  baseline: unknown,
  reopen: Reopen,
): FieldError[] {
  const stored = baseline == null ? undefined : reopen(clone(baseline));
  const found = new Audit(state, stored, data).run();
  const doubts = found.filter(({ unlocked }) => unlocked);
  const confirmed = new Set(stillLocked(doubts, data, reopen));
  const errors = found
    .filter((objection) => !objection.unlocked || confirmed.has(objection))
    .map(({ node, issue }) => toError(node, issue, state.language));
  // Several fields may be at one place.
  const distinct = new Map(errors.map((error) => [error.rule + error.path, error]));
  return [...faultsIn(state), ...distinct.values()];
}
