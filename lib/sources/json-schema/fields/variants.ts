import { asText } from '../../../core/definition/options.js';
import type { FieldConfig } from '../../../core/index.js';
import type { Merged } from '../merged.js';
import type { Tagging } from '../tags.js';
import { descriptionOf } from './annotations.js';

export const TYPE_NAMES: Record<string, string> = {
  string: 'Text',
  integer: 'Whole number',
  number: 'Number',
  boolean: 'Yes or no',
  array: 'List',
  object: 'Named values',
  null: 'Null',
};

/** Makes the field for an alternative, which is the first source of `branch`. */
type ShapeOf = (branch: Merged) => FieldConfig;

function shapeFor(
  schema: Merged,
  alternative: unknown,
  alternatives: unknown[],
  shapeOf: ShapeOf,
): FieldConfig {
  const alone = schema.of(alternative);
  return {
    ...shapeOf(schema.with(alternative, alternatives)),
    ...descriptionOf(alone),
    default: alone.first('default'),
    matchWhen: (_, { $value }) => alone.accepts($value),
  };
}

/** One of several shapes, each picked when its own schema accepts the value. */
export function variantField(schema: Merged, alternatives: unknown[], shapeOf: ShapeOf): FieldConfig {
  const captions = new Set<string>();
  const fields = alternatives.map((alternative, index) => {
    const alone = schema.of(alternative);
    const [type = ''] = schema.with(alternative, alternatives).types;
    const byContent = alone.propertyNames.slice(0, 3).join(', ') || TYPE_NAMES[type];
    const name = alone.text('title') ?? alone.refName ?? byContent;
    const caption = name && !captions.has(name) ? name : `${name ?? 'Option'} ${index + 1}`;
    captions.add(caption);
    return { ...shapeFor(schema, alternative, alternatives, shapeOf), caption };
  });
  return { type: 'variant', fields };
}

/** A shape for each tag. */
export function taggedVariantField(
  schema: Merged,
  alternatives: unknown[],
  { key, tags }: Tagging,
  shapeOf: ShapeOf,
): FieldConfig {
  const titles = alternatives.map((alternative) => schema.of(alternative).text('title'));
  const fields = alternatives.flatMap((alternative, index) => {
    const ownTags = tags[index]!;
    if (!ownTags.length) return [];
    const shape = shapeFor(schema, alternative, alternatives, shapeOf);
    const title = titles[index];
    const titleTells = ownTags.length === 1 && titles.indexOf(title) === titles.lastIndexOf(title);
    return ownTags.map((tag) => ({ ...shape, tag, caption: (titleTells && title) || asText(tag) }));
  });
  return { type: 'variant', discriminator: key, fields };
}
