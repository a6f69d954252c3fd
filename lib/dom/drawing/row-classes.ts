import { isEmpty } from '../../core/data/access.js';
import { entryOf } from '../../core/data/grouping.js';
import type { Spec } from '../../core/definition/spec.js';
import type { Site } from './stage.js';

function kebab(text: string): string {
  if (/^[a-z\d]*$/.test(text)) return text;
  return text
    .replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '')
    .toLowerCase();
}

/** The items of a collection share their specs, and with them these texts. */
const fixedClasses = new WeakMap<Spec, string>();

function classesOf({ keys, rules, kind, templates }: Spec): string {
  let classes = keys.length ? `control-group control-group--${kebab(keys.join(' '))}` : 'control-group';
  const type = templates.at(-1) ?? '';
  if (kind.shape !== 'leaf')
    classes += ` dtf-type-${type === 'object' && !keys.length ? 'group' : kebab(type)}`;
  return rules.caption ? classes : `${classes} dtf-uncaptioned`;
}

/** The classes that only the library's own row gets. */
export function ownRowClasses(spec: Spec): string {
  return entryOf(fixedClasses, spec, () => classesOf(spec));
}

/** The classes for the state of any row, or of an item's slot. Each has a space before it. */
export function stateClasses({ node, field }: Site): string {
  const { spec, activity, findings, place } = node;
  const { rules, kind } = spec;
  let classes = '';
  if (field.required && !field.readOnly) classes += ' dtf-required';
  const isFilledIn =
    activity.isTouched && activity.isEdited && kind.shape === 'leaf' && !isEmpty(place.value);
  if (field.errors.length) classes += ' dtf-invalid';
  else if (isFilledIn && !findings.isPending && !findings.warnings.length) classes += ' dtf-valid';
  if (rules.feedback === false) classes += ' dtf-no-icon';
  return rules.class ? `${classes} ${rules.class}` : classes;
}
