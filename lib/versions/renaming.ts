// Works out what renaming a field takes.
import { isContainer, type Key } from '../core/data/access.js';
import { clone, equal } from '../core/data/compare.js';
import { moveValues } from './migration/steps.js';
import { commonLength, EACH, isUnder, mayMeet, type Move, type Path } from './paths.js';
import { Plan } from './plan.js';
import { replaceValue } from './references/edits.js';
import { References, type Reference } from './references/references.js';
import { decoded, propertyOf } from './written/access.js';
import { lineageOf, settingOf, writtenIn, type Occurrence } from './written/occurrences.js';

const pathsOf = ({ bases, steps }: Reference): Path[] => bases.map((base) => [...base, ...steps]);

const isStrictlyAbove = (path: Path, place: Path): boolean =>
  path.length < place.length && mayMeet(path, place);

/** Whether its `model` spells out the last key of this place. */
export function declares({ model, holder, path }: Occurrence, place: Path): boolean {
  return !!model && holder.length < place.length && isUnder(path, place);
}

/** A field of a named type is renamed wherever that type is used. */
function withOtherUses(first: Move, fields: readonly Occurrence[]): Move[] {
  const moves = [first];
  for (const { from, to } of moves) {
    for (const field of fields.filter((one) => declares(one, from))) {
      const depth = field.holder.length;
      for (const { address, holder } of fields) {
        if (!equal(address, field.address)) continue;
        const other = { from: [...holder, ...from.slice(depth)], to: [...holder, ...to.slice(depth)] };
        if (!moves.some((move) => isUnder(other.from, move.from))) moves.push(other);
      }
    }
  }
  return moves;
}

function follow(plan: Plan, reference: Reference, moves: readonly Move[]): void {
  for (const base of reference.bases) {
    const path = [...base, ...reference.steps];
    const move = moves.find(({ from }) => base.length < from.length && isUnder(path, from));
    if (!move) {
      plan.want(reference, reference.id, undefined);
      continue;
    }
    const shared = commonLength(move.from, move.to);
    const keys = move.to.slice(shared) as Key[];
    const edit =
      shared >= base.length && reference.respell(shared - base.length, move.from.length - base.length, keys);
    if (edit) plan.want(reference, reference.id, edit);
    else plan.refuse('outOfReach', reference);
  }
}

function checkReference(plan: Plan, reference: Reference, { from, to }: Move): void {
  const shared = commonLength(from, to);
  const isModel = !!reference.declares;
  for (const [index, path] of pathsOf(reference).entries()) {
    if (isUnder(path, from)) continue;
    // What the object that it starts from does is for that one's own field to tell.
    if (reference.bases[index]!.length >= Math.max(from.length, to.length)) continue;
    const isOnTheWay = path.length > shared && (isStrictlyAbove(path, from) || isStrictlyAbove(path, to));
    const isInValue = isModel && reference.field.shape === 'leaf' && isStrictlyAbove(path, from);
    if (isUnder(path, to)) plan.refuse(isModel ? 'taken' : 'captured', reference);
    else if (isOnTheWay && !isInValue)
      plan.refuse(isModel && isStrictlyAbove(path, to) ? 'taken' : 'whole', reference);
    else if (path.length >= from.length && mayMeet(path, from)) plan.refuse('unclear', reference);
  }
}

function checkField(plan: Plan, field: Occurrence, { from }: Move): void {
  const holdsIt = isStrictlyAbove(field.path, from);
  if (declares(field, from) && field.isRepeated) plan.refuse('repeated', { field, property: 'model' });
  if (holdsIt && settingOf(field, 'copyTo')) plan.refuse('whole', { field, property: 'copyTo' });
  // A migration would go through the keys that such a map leaves alone too.
  const isPartialMap = settingOf(field, 'omitKeys') ?? settingOf(field, 'keyPattern');
  if (holdsIt && isPartialMap && from[field.path.length] === EACH)
    plan.refuse('unclear', { field, property: 'model' });
  const options = Object.values(Object(decoded(settingOf(field, 'validators')))).flat();
  if (options.includes(from.at(-1))) plan.refuse('validator', { field, property: 'validators' });
}

/** The default of an object or a list holds keys too. */
function followInDefault(plan: Plan, field: Occurrence, moves: readonly Move[]): void {
  const written = writtenIn(field.layers, 'default');
  const start = decoded(written?.value);
  const owner = { field, property: 'default' };
  if (typeof start === 'function') plan.refuse('code', owner);
  if (!isContainer(start)) return;
  const moved = clone(start);
  const depth = field.path.length;
  for (const { from, to } of moves) {
    if (depth <= commonLength(from, to) && isStrictlyAbove(field.path, from))
      moveValues(moved, { from: from.slice(depth), to: to.slice(depth) });
  }
  plan.want(
    owner,
    JSON.stringify(written!.address),
    equal(moved, start) ? undefined : replaceValue(written!.address, moved),
  );
}

function checkUnseen(plan: Plan, definition: unknown): void {
  const lineage = lineageOf(definition);
  if (lineage.some(({ value }) => propertyOf(value, 'schema'))) plan.refuse('schema');
  if (propertyOf(lineage.at(-1)!.value, 'extends')) plan.refuse('base');
}

export function planRename(
  definition: unknown,
  fields: readonly Occurrence[],
  move: Move,
): { plan: Plan; moves: Move[] } {
  const plan = new Plan();
  const moves = withOtherUses(move, fields);
  const references = new References(fields);
  for (const reference of references.all) follow(plan, reference, moves);
  for (const field of fields) followInDefault(plan, field, moves);
  for (const one of moves) {
    for (const reference of references.all) checkReference(plan, reference, one);
    for (const field of fields) checkField(plan, field, one);
    for (const expression of references.expressions) {
      const { reader, value } = expression;
      if (typeof value === 'function') plan.refuse('code', expression);
      else if (!reader && String(value).includes(String(one.from.at(-1)))) plan.refuse('faulty', expression);
      else if (reader?.wholes.some((path) => isStrictlyAbove(path, one.from)))
        plan.refuse('whole', expression);
    }
  }
  checkUnseen(plan, definition);
  return { plan, moves };
}
