import { asText } from '../../core/definition/options.js';
import { captionOf, type Item } from '../model/outline.js';
import { entryOfType } from '../palette/entries.js';
import { WORDS, type Say } from '../words.js';
import type { Icon } from './icons.js';

export function typeOf({ field }: Item, say: Say): { caption: string; icon: Icon } {
  if (!field) return { caption: '', icon: 'form' };
  const entry = entryOfType(field);
  return { caption: entry ? say(entry.caption) : asText(field.typeName), icon: entry?.icon ?? 'other' };
}

/** What an item is called in the outline and in messages. */
export function labelOf(item: Item, say: Say): string {
  return item.field ? captionOf(item.field) || typeOf(item, say).caption : say(WORDS.form);
}
