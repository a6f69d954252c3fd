import { NONE, own } from '../../core/data/access.js';
import { UNDRAWN, type Report } from '../../core/fields/findings.js';
import type { Site } from '../drawing/stage.js';

const WORDINGS = { minlength: 'minLength', maxlength: 'maxLength', datetimelocal: 'datetime' };

/** The name of the message for a rule that a framework names after its HTML attribute. */
export const wordingOf = (rule: string): string | undefined => own(WORDINGS, rule);

/** The name of the message for text that a framework's parser of this name has refused. */
export function parserWordingOf({ node }: Site, parser: string): string {
  const isGeneric = parser === 'parse' || parser === 'number';
  return wordingOf(parser) ?? (isGeneric ? node.spec.kind.wording : undefined) ?? parser;
}

/** Makes what a control's own validators say count in its field's errors. */
export function reportOwnRules({ node, stage: { form } }: Site, control: object, report: Report): void {
  if (form.state.changes.report(node, control, report)) form.host.wake();
}

/** For a control that goes. Closing a tab does not mend what its validators objected to. */
export function withdrawOwnRules({ node, stage, isDestroyed }: Site, control: object): void {
  const { changes } = stage.form.state;
  const report = node.findings.reportOf(control);
  if (Array.isArray(report) && isDestroyed) changes.report(node, UNDRAWN, report);
  if (changes.report(node, control, NONE)) stage.form.host.wake();
}
