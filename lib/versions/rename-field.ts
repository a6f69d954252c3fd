import { clone } from '../core/data/compare.js';
import type { FormDefinition } from '../core/definition/config.js';
import { FaultError, quote, suggestion } from '../core/faults.js';
import { moveStep, readVersions, withMigration } from './migration/history.js';
import { isSamePath, readPath, startsWith, staysInItem, writePath, type Move, type Path } from './paths.js';
import { describeObstacle } from './plan.js';
import { applyEdits } from './references/edits.js';
import { declares, planRename } from './renaming.js';
import { decoded } from './written/access.js';
import { occurrencesIn, type Occurrence } from './written/occurrences.js';

function refusal(from: unknown, to: unknown, reason: string): FaultError {
  return new FaultError('bad-rename', `Cannot rename ${quote(from)} to ${quote(to)}. ${reason}`);
}

/** The new place is a path from the root or, for a field inside an object or a list, its new name alone. */
function targetOf({ holder }: Occurrence, from: Path, to: Path): Move {
  const isNameAlone = holder.length > 0 && to.length === 1;
  return { from, to: isNameAlone ? [...from.slice(0, -1), ...to] : to };
}

/**
 * A new definition in which the field at `from` is at `to`: every reference follows, the version is one higher, and
 * the move is recorded. Throws if the name is taken, or a reference cannot be followed.
 */
export function renameField(definition: unknown, from: string, to: string): FormDefinition {
  readVersions(definition);
  const fields = occurrencesIn(definition);
  const source = readPath(from);
  const field = fields.find((one) => declares(one, source));
  if (!field) {
    const hint = suggestion(
      String(from),
      fields.map(({ path }) => writePath(path)),
    );
    throw refusal(from, to, `There is no such field.${hint}`);
  }
  const move = targetOf(field, source, readPath(to));
  if (isSamePath(move.from, move.to)) throw refusal(from, to, 'That is its name already.');
  if (!startsWith(move.to, field.holder) || !staysInItem(move))
    throw refusal(from, to, 'A field stays in the object or the list that holds it.');
  if (startsWith(move.from, move.to) || startsWith(move.to, move.from))
    throw refusal(from, to, 'One of the two is inside the other.');

  const { plan, moves } = planRename(definition, fields, move);
  const reasons = new Set(plan.obstacles.map(describeObstacle));
  if (reasons.size) throw refusal(from, to, [...reasons].slice(0, 5).join(' '));
  const renamed = withMigration(applyEdits(definition, plan.edits), moves.map(moveStep));
  return clone(decoded(renamed)) as FormDefinition;
}
