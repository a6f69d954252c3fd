import type { FieldConfig } from '../../core/definition/config.js';
import { EACH } from '../importing/formulas/formula.js';
import { toModel } from '../importing/scope.js';
import type { Button } from './part.js';

const anyField = (fields: readonly FieldConfig[], test: (field: FieldConfig) => boolean): boolean =>
  fields.some((field) => test(field) || anyField(field.fields ?? [], test));

function conditionNames({ visibleWhen, requiredWhen, readOnlyWhen }: FieldConfig): string[] {
  return [visibleWhen, requiredWhen, readOnlyWhen].join().split(/\W/);
}

/**
 * Form.io stores, under a submit button's key, whether it was pressed. A form's only button was, by the time that a
 * record is saved. So a hidden field can say that from the start, unless a condition waits for it.
 */
export function pressesOf(buttons: readonly Button[], fields: readonly FieldConfig[]): FieldConfig[] {
  const [only] = buttons;
  const isAwaited = anyField(fields, (field) => conditionNames(field).includes(String(only?.path.at(-1))));
  if (only && buttons.length === 1 && !isAwaited && !only.path.includes(EACH))
    return [{ model: toModel(only.path), type: 'boolean', hidden: true, default: true }];
  for (const { report } of buttons)
    report(
      'key',
      'The record does not say that this button was pressed. Set that in an action, called from "onClick".',
    );
  return [];
}

/** A wizard's panels are its pages, and it adds its own button to the last. */
export function asWizard(fields: readonly FieldConfig[]): FieldConfig[] {
  const isPage = (field: FieldConfig): boolean => !!field.fields && field.model === undefined;
  const pages = fields.filter(isPage).map(({ type: _box, collapsible: _c, collapsed: _d, ...page }) => page);
  const others = fields.filter((field) => !isPage(field));
  const last = pages.at(-1);
  // A page that may be hidden would take the button with it.
  const holder = last && last.visibleWhen === undefined && !last.hidden ? last : undefined;
  const hasButton = anyField([...(holder?.fields ?? []), ...others], ({ type }) => type === 'submit');
  if (!hasButton && holder) holder.fields = [...(holder.fields ?? []), { type: 'submit' }];
  else if (!hasButton) others.push({ type: 'submit' });
  return last ? [{ type: 'steps', fields: pages }, ...others] : others;
}
