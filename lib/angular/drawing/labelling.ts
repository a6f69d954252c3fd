import { isLabelable, setAttribute } from '../dom.js';
import type { FieldView } from './field-view.js';

/**
 * One control gets the label. Radio buttons, or a template with no control of its own, become a group that the
 * label names. `last` is what this gave the time before; while it would give the same, nothing is touched.
 */
export function labelControls({ label, bindings, body, node, id }: FieldView, last: string): string {
  const control = bindings[0]?.control as HTMLInputElement | undefined;
  const isRadio = control?.type === 'radio';
  const role = isRadio ? 'radiogroup' : !control && node.shape !== 'none' ? 'group' : '';
  const target = role || (control?.id ?? '');
  if (target === last) return last;

  const labelId = (): string | undefined => label && (label.id ||= `${id}-label`);
  if (label) {
    const direct = !role && !!control && isLabelable(control);
    setAttribute(label, 'for', direct && target);
    if (control && !role && !direct) setAttribute(control, 'aria-labelledby', labelId());
  }
  if ((role || last) && (label ?? isRadio) && body.matches('div,span')) {
    setAttribute(body, 'role', role || undefined);
    setAttribute(body, label ? 'aria-labelledby' : 'aria-label', !!role && (labelId() ?? node.caption));
  }
  return target;
}
