import { isLabelable, setAttribute } from '../elements.js';
import type { Site } from './stage.js';

function groupRole({ controls, node }: Site): string {
  const control = controls[0]?.control as HTMLInputElement | undefined;
  if (control?.type === 'radio') return 'radiogroup';
  return !control && node.shape !== 'none' ? 'group' : '';
}

/**
 * One control gets the label. Radio buttons, or a template with no control of its own, become a group that the
 * label names. `last` is what this gave the time before; while it would give the same, nothing is touched.
 */
export function labelControls(site: Site, last: string): string {
  const { label, controls, body, field } = site;
  const control = controls[0]?.control;
  const role = groupRole(site);
  const target = role || (control?.id ?? '');
  if (target === last) return last;

  const isDirect = !role && !!control && isLabelable(control);
  const namesGroup = (!!role || !!last) && (!!label || role === 'radiogroup') && body.matches('div,span');
  if (label) {
    if (role ? namesGroup : control && !isDirect) label.id ||= `${field.id}-label`;
    setAttribute(label, 'for', isDirect && target);
    if (control && !role && !isDirect) setAttribute(control, 'aria-labelledby', label.id);
  }
  if (namesGroup) {
    setAttribute(body, 'role', role || undefined);
    setAttribute(body, label ? 'aria-labelledby' : 'aria-label', !!role && (label?.id ?? field.caption));
  }
  return target;
}
