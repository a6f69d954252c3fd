import { isEmpty } from '../../core/data/access.js';
import type { FieldNode } from '../../core/state/node.js';

function kebab(text: string): string {
  return text
    .replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '')
    .toLowerCase();
}

/** The classes of a row or an item's slot. A row with the caller's own markup gets those for its state alone. */
export function rowClasses(node: FieldNode, isRow: boolean, isOwnMarkup: boolean): string {
  const { keys, rules, kind, templates } = node.spec;
  let classes = '';
  if (isRow && isOwnMarkup) {
    classes = keys.length ? `control-group control-group--${kebab(keys.join(' '))}` : 'control-group';
    if (kind.shape !== 'leaf')
      classes += ` dtf-type-${keys.length || kind.shape !== 'object' || templates.at(-1) !== 'object' ? kebab(templates.at(-1)!) : 'group'}`;
    if (!rules.caption && !node.isItem) classes += ' dtf-uncaptioned';
  }
  if (node.required && !node.readOnly) classes += ' dtf-required';
  if (node.shownErrors.length) classes += ' dtf-invalid';
  else if (node.touched && node.edited && kind.shape === 'leaf' && !node.pending && !isEmpty(node.value))
    classes += ' dtf-valid';
  if (rules.feedback === false) classes += ' dtf-no-icon';
  return rules.class ? `${classes} ${rules.class}` : classes;
}
