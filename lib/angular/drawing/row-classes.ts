import { isEmpty } from '../../core/data/access.js';
import type { Spec } from '../../core/definition/spec.js';
import type { FieldNode } from '../../core/state/node.js';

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

/** The classes of a row or an item's slot. A row with the caller's own markup gets those for its state alone. */
export function rowClasses(node: FieldNode, isRow: boolean, isOwnMarkup: boolean): string {
  const { spec } = node;
  const { rules, kind } = spec;
  let classes = '';
  if (isRow && isOwnMarkup)
    classes = fixedClasses.get(spec) ?? fixedClasses.set(spec, classesOf(spec)).get(spec)!;
  if (node.required && !node.readOnly) classes += ' dtf-required';
  if (node.shownErrors.length) classes += ' dtf-invalid';
  else if (node.touched && node.edited && kind.shape === 'leaf' && !node.pending && !isEmpty(node.value))
    classes += ' dtf-valid';
  if (rules.feedback === false) classes += ' dtf-no-icon';
  return rules.class ? `${classes} ${rules.class}` : classes;
}
