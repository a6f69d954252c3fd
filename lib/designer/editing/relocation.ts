// Works out what it takes to put a field into another object or list, where its value and its siblings are others.
import {
  afterMoves,
  EACH,
  isSamePath,
  isUnder,
  namesOnePlace,
  startsWith,
  toPath,
  type Move,
  type Path,
} from '../../versions/paths.js';
import { Plan } from '../../versions/plan.js';
import type { Edit } from '../../versions/references/edits.js';
import type { Reference } from '../../versions/references/references.js';
import type { Occurrence } from '../../versions/written/occurrences.js';
import type { Container, Outline } from '../model/outline.js';

/** Makes a reference that now starts from `base`, among these scopes, lead where it should. */
function redirect(
  reference: Reference,
  wanted: Path,
  base: Path | undefined,
  scopes: readonly Path[],
): Edit | undefined {
  const { steps, level } = reference;
  const count = namesOnePlace(steps) ? steps.length : steps.indexOf(EACH);
  const target = wanted.slice(0, wanted.length - (steps.length - count));
  const nearest = level === undefined ? -1 : scopes.findIndex((scope) => startsWith(target, scope));
  const fromScope = nearest < 0 ? [EACH] : target.slice(scopes[nearest]!.length);
  if (reference.reroot && nearest !== level && namesOnePlace(fromScope))
    return reference.reroot(count, nearest, fromScope);
  const fromBase = base && startsWith(target, base) ? target.slice(base.length) : [];
  return count && fromBase.length && namesOnePlace(fromBase)
    ? reference.respell(0, count, fromBase)
    : undefined;
}

export function planRelocation(
  outline: Outline,
  field: Occurrence,
  into: Container,
): { plan: Plan; moves: Move[] } {
  const plan = new Plan();
  if (isSamePath(field.holder, into.holder)) return { plan, moves: [] };
  const moving = new Set(outline.within(field));
  const moves = outline.keyedIn(field).map(({ holder, model }) => ({
    from: [...holder, ...toPath(model!)],
    to: [...into.holder, ...toPath(model!)],
  }));
  for (const other of outline.fields) {
    const isInTheWay = !moving.has(other) && other.model && moves.some(({ to }) => isUnder(other.path, to));
    if (isInTheWay) plan.refuse('taken', { field: other, property: 'model' });
  }

  for (const reference of outline.references.all) {
    const { level, steps, scopes: oldScopes = [] } = reference;
    const isMoving = moving.has(reference.field);
    if (isMoving && reference.declares) continue;
    const innerScopes = oldScopes.slice(0, oldScopes.length - field.scopes.length);
    const scopes = isMoving
      ? [...innerScopes.map((scope) => afterMoves(scope, moves)), ...into.scopes]
      : oldScopes;
    for (const oldBase of reference.bases) {
      const startsAtHolder = isMoving && reference.property === 'model' && isSamePath(oldBase, field.holder);
      const ownBase = startsAtHolder ? into.holder : afterMoves(oldBase, moves);
      const base = level === undefined ? ownBase : scopes[level];
      const wanted = afterMoves([...oldBase, ...steps], moves);
      const isRight = !!base && isSamePath([...base, ...steps], wanted);
      const edit = isRight ? undefined : redirect(reference, wanted, base, scopes);
      if (isRight || edit) plan.want(reference, reference.id, edit);
      else plan.refuse('outOfReach', reference);
    }
  }
  return { plan, moves };
}
