import { REASONS, type Obstacle } from '../../versions/plan.js';
import type { Owner } from '../../versions/references/references.js';
import { captionOf } from '../model/outline.js';
import { captionOfProperty } from '../properties/captions.js';
import { quoted, WORDS, type Say } from '../words.js';

/** An edit that cannot be made. Its message is for the person. */
export class Refusal extends Error {}

/** Such as "Show when of Discount". */
export function describeOwner({ field, property }: Owner, say: Say): string {
  const caption = quoted(captionOf(field.role === 'item' ? field.parent! : field) || field.typeName);
  return property === 'model'
    ? caption
    : say(WORDS.inField, { property: quoted(say(captionOfProperty(property))), field: caption });
}

export function describe({ owner, reason }: Obstacle, say: Say): string {
  return `${owner ? `${describeOwner(owner, say)} ` : ''}${say(REASONS[reason])}.`;
}
