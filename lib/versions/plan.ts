import { asText } from '../core/definition/options.js';
import { quote } from '../core/faults.js';
import { writePath } from './paths.js';
import type { Edit } from './references/edits.js';
import type { Owner } from './references/references.js';
import { REGISTERED, settingOf, type Occurrence } from './written/occurrences.js';

/** Why a change to a definition would not leave the form as it works. */
export interface Obstacle {
  owner?: Owner | undefined;
  reason: keyof typeof REASONS;
}

export const REASONS = {
  taken: 'already has that name',
  captured: 'already reads that name, and would get this field',
  unclear: 'may read the field under a key that only the data can tell',
  whole: 'uses a whole object that holds the field',
  mixed: 'is also used for something else',
  registered: 'is in a type that the app has registered',
  repeated: 'is in a type that holds itself',
  outOfReach: 'could no longer reach what it reads',
  faulty: 'has a mistake, so it cannot be read',
  validator: 'may give the name to a validator',
  code: 'is a function, which may read the field',
  schema: 'The definition has a "schema", which names the field too',
  base: 'The definition extends a registered form, which may name the field too',
};

function labelOf(field: Occurrence): string {
  return asText(
    settingOf(field, 'caption') ||
      (field.path.length > field.holder.length ? writePath(field.path) : field.typeName),
  );
}

export function describeObstacle({ owner, reason }: Obstacle): string {
  if (!owner) return `${REASONS[reason]}.`;
  const field = `the field ${quote(labelOf(owner.field))}`;
  const subject = owner.property === 'model' ? field : `${quote(owner.property)} of ${field}`;
  return `${subject[0]!.toUpperCase()}${subject.slice(1)} ${REASONS[reason]}.`;
}

/** The edits that one change takes, and what is in its way. */
export class Plan {
  readonly obstacles: Obstacle[] = [];
  readonly #edits = new Map<string, Edit | undefined>();

  get edits(): Edit[] {
    return [...this.#edits.values()].filter((edit) => !!edit);
  }

  refuse(reason: Obstacle['reason'], owner?: Owner): void {
    this.obstacles.push({ reason, owner });
  }

  /** Says what one use of a piece of text needs, which may be that it stays as it is. */
  want(owner: Owner, id: string, edit: Edit | undefined): void {
    if (edit?.address[0] === REGISTERED) this.refuse('registered', owner);
    else if (!this.#edits.has(id)) this.#edits.set(id, edit);
    else if (this.#edits.get(id)?.text !== edit?.text) this.refuse('mixed', owner);
  }
}
