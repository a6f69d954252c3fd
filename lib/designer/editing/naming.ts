import type { Key } from '../../core/data/access.js';
import { readModel } from '../../core/definition/model.js';
import { WORDS as RESERVED } from '../../core/expressions/syntax.js';
import { EACH, isSamePath, mayMeet, startsWith, toPath, type Path } from '../../versions/paths.js';
import type { Obstacle } from '../../versions/plan.js';
import { applyEdits } from '../../versions/references/edits.js';
import { planRename } from '../../versions/renaming.js';
import { changeAt } from '../../versions/written/access.js';
import { settingOf, type Occurrence } from '../../versions/written/occurrences.js';
import type { State } from '../model/state.js';
import { WORDS } from '../words.js';
import { describe, Refusal } from './refusal.js';

const LONGEST_NAME = 40;

/** "First day" gives `firstDay`. */
export function nameFrom(caption: string): string {
  const words =
    caption
      .replace(/['’]/g, '')
      .toLowerCase()
      .match(/[\p{L}\p{N}\p{M}]+/gu) ?? [];
  const name = words.map((word, index) => (index ? word[0]!.toUpperCase() + word.slice(1) : word)).join('');
  const isUsable = /^\p{L}/u.test(name) && !RESERVED.has(name);
  return [...(isUsable ? name : `field${name}`)].slice(0, LONGEST_NAME).join('');
}

/** A name that no other field at that place has, and that no stored record has there either. */
export function freeName(state: State, holder: Path, stem: string, except?: Occurrence): string {
  const { outline, stored } = state;
  const depth = holder.length;
  const isOutside = ({ path }: Occurrence): boolean => !except || !startsWith(path, except.path);
  const taken = new Set<unknown>(
    outline.fields
      .filter((one) => isOutside(one) && mayMeet(one.path, holder))
      .map(({ path }) => path[depth]),
  );
  // Names that the page's own data gives may be read too, and a field that nobody has named yet must not take one.
  for (const { bases, steps } of except ? [] : outline.references.all)
    for (const path of bases.map((base) => [...base, ...steps]))
      if (mayMeet(path, holder)) taken.add(path[depth]);
  let name = stem;
  for (let count = 2; taken.has(name) || stored.has([...holder, name]); count++) name = stem + count;
  return name;
}

/** Nothing that was there before a field was added can depend on its name, apart from these. */
const HOLD_FOR_NEW_FIELDS: readonly Obstacle['reason'][] = ['taken', 'mixed', 'outOfReach', 'registered'];

/** Gives a field another `model`, with all that reads it. Throws a `Refusal`. */
export function rename(state: State, field: Occurrence, text: string): State {
  const { page, outline, stored } = state;
  const plainly = (model: string | undefined): State =>
    state.with({ definition: changeAt(state.definition, [...field.address, 'model'], () => model) });
  if (!text.trim()) {
    if (field.model) throw new Refusal(page.say(WORDS.needsName));
    return plainly(undefined);
  }
  const onlyGroups = field.shape === 'object' && !settingOf(field, 'model');
  if (onlyGroups && outline.keyedIn(field).length) throw new Refusal(page.say(WORDS.groupHoldsFields));
  const keys = toPath(readModel(text));
  const oldKeys = toPath(field.model ?? []);
  if (isSamePath(keys, oldKeys) && !keys.includes(EACH)) return state;
  // Such a model names no one place, so there is nothing to move.
  if (!oldKeys.length || [...keys, ...oldKeys].includes(EACH)) return plainly(text.trim());
  if (startsWith(keys, oldKeys) || startsWith(oldKeys, keys)) throw new Refusal(page.say(WORDS.nameOverlaps));

  const move = { from: [...field.holder, ...oldKeys], to: [...field.holder, ...(keys as Key[])] };
  if (outline.isPartial && stored.has(move.from)) throw new Refusal(page.say(WORDS.tooIntricate));
  const { plan, moves } = planRename(state.definition, outline.fields, move);
  const obstacle = plan.obstacles.find(
    ({ reason }) => stored.has(move.from) || HOLD_FOR_NEW_FIELDS.includes(reason),
  );
  if (obstacle) throw new Refusal(describe(obstacle, page.say));
  return state.with({ definition: applyEdits(state.definition, plan.edits) }).withMoves(moves);
}

/** A field that was added here is named after its caption, until the person gives it a name of their own. */
export function followCaption(state: State, oldCaption: string, caption: string): State {
  const { field } = state.item;
  const [name, ...rest] = field?.model ?? [];
  if (!field || typeof name !== 'string' || rest.length || state.stored.has(field.path)) return state;
  const stem = nameFrom(oldCaption);
  if (!name.startsWith(stem) || !/^\d*$/.test(name.slice(stem.length))) return state;
  try {
    return rename(state, field, freeName(state, field.holder, nameFrom(caption), field));
  } catch (error) {
    if (error instanceof Refusal) return state;
    throw error;
  }
}
