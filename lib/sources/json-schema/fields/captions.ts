import { isRecord } from '../../../core/data/access.js';
import { addTo } from '../../../core/data/grouping.js';
import type { FieldConfig } from '../../../core/index.js';
import type { Merged } from '../merged.js';
import { listOf, nameInRef, textOf } from '../schema.js';
import { withSoleBranch } from './annotations.js';

interface Use {
  field: FieldConfig;
  key: string;
  /** The title only repeats the name of its definition, as a generator writes it. */
  isTypeName: boolean;
}

const squash = (text: string): string => text.replace(/[^\p{L}\p{N}]/gu, '').toLowerCase();

/** The parts that are written at the property itself, as opposed to those that a `$ref` leads to. */
function partsInPlace(schema: Merged): Merged['parts'] {
  const written = new Set(schema.sources.map((source) => schema.of(source).parts[0]));
  for (const part of written) {
    for (const member of listOf(part?.allOf).filter(isRecord)) written.add(schema.of(member).parts[0]);
  }
  return schema.parts.filter((part) => written.has(part));
}

/**
 * A definition's title names a type. It also serves as the caption of a property, unless several properties have it
 * or it is no more than the definition's name. Then the property's own key says more.
 */
export class Captions {
  private readonly byTitle = new Map<string, Use[]>();

  note(field: FieldConfig, key: string, property: Merged): void {
    const title = field.caption;
    if (!title) return;
    const schema = withSoleBranch(property);
    const ownTitle = partsInPlace(schema)
      .map((part) => textOf(part.title))
      .find(Boolean);
    if (ownTitle) {
      field.caption = ownTitle;
      return;
    }
    const names = schema.all('$ref').map((ref) => squash(nameInRef(String(ref))));
    addTo(this.byTitle, title, { field, key, isTypeName: names.includes(squash(title)) });
  }

  dropUnhelpful(): void {
    for (const [title, uses] of this.byTitle) {
      const isShared = new Set(uses.map(({ key }) => key)).size > 1;
      for (const { field, key, isTypeName } of uses) {
        const namesKey = squash(key) === squash(title) && !/\p{Ll}\p{Lu}/u.test(title);
        if ((isShared || isTypeName) && !namesKey && field.caption === title) delete field.caption;
      }
    }
  }
}

/** A generator that spells a definition out at each use repeats its title. Such twins go by their keys. */
export function dropTwinTitles(fields: readonly FieldConfig[]): void {
  const byCaption = new Map<unknown, FieldConfig[]>();
  for (const field of fields) {
    if (field.caption && field.type === 'object' && !field.visibleWhen)
      addTo(byCaption, field.caption, field);
  }
  const twins = [...byCaption.values()].filter((group) => group.length > 1);
  for (const field of twins.flat()) delete field.caption;
}
