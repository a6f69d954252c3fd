import { equal } from '../data/compare.js';
import type { Option } from '../definition/config.js';
import { asText } from '../definition/options.js';
import type { Spec } from '../definition/spec.js';
import type { Language } from '../language/language.js';
import type { FieldNode } from './node.js';

export function captionOf(node: FieldNode, language: Language): string {
  const { parent, spec } = node;
  const { itemCaption } = node.conditions;
  if (itemCaption) return itemCaption;
  const own = spec.rules.caption ? language.translate(spec.rules.caption) : '';
  if (!parent) return own;
  if (parent.shape === 'variant') return captionOf(parent, language) || own;
  if (!node.isItem) return own || (spec.name ?? '');
  const key = node.key!;
  if (typeof key === 'string') return key;
  if (own && (node.isDynamic('caption') || parent.shape === 'tuple')) return own;
  return `${own || captionOf(parent, language)} ${key + 1}`.trim();
}

/** The text to read for a value of a field. */
export function displayOf(
  value: unknown,
  spec: Spec,
  options: readonly Option[],
  language: Language,
): string {
  const { kind, rules } = spec;
  const option = options.find((candidate) => equal(candidate.value, value));
  if (option) return language.translate(option.caption);
  if (value == null) return '';
  if (kind.display && kind.accepts?.(value, rules) !== false)
    return kind.display(value, { locale: language.locale, config: rules, like: value });
  if (kind.limited && Array.isArray(value))
    return value.map((item) => displayOf(item ?? null, spec, options, language)).join(', ');
  if (typeof value === 'boolean') return language.say(value ? 'yes' : 'no');
  return asText(value);
}
