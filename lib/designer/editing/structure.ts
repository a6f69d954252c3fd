// Adds, moves, copies and deletes fields. Each edit gives the next state, with the field selected.
import type { Bag } from '../../core/data/access.js';
import { clone } from '../../core/data/compare.js';
import {
  EACH,
  isSamePath,
  isUnder,
  startsWith,
  staysInItem,
  writePath,
  type Move,
  type Path,
} from '../../versions/paths.js';
import { applyEdits } from '../../versions/references/edits.js';
import type { Owner } from '../../versions/references/references.js';
import { planRename } from '../../versions/renaming.js';
import { changeAt, changeInside, valueAt, type Address } from '../../versions/written/access.js';
import { occurrencesIn, settingOf, type Occurrence } from '../../versions/written/occurrences.js';
import { afterRemoval, captionOf, isRequired, type Item } from '../model/outline.js';
import type { State } from '../model/state.js';
import { WORDS } from '../words.js';
import { freeName, nameFrom } from './naming.js';
import type { Spot } from './spots.js';
import { describe, Refusal } from './refusal.js';
import { planRelocation } from './relocation.js';

function insertAt(state: State, list: Address, index: number, entry: unknown): State {
  const definition = changeInside<unknown[]>(state.definition, list, (entries = []) =>
    entries.toSpliced(index, 0, entry),
  );
  return state.with({ definition, selected: [...list, index] });
}

function removeAt(state: State, address: Address): State {
  const remove = (entries: unknown[] = []): unknown[] => entries.toSpliced(Number(address.at(-1)), 1);
  return state.with({ definition: changeInside(state.definition, address.slice(0, -1), remove) });
}

/** `config` is that of a new field. One with `model` gets a free name there, made from its caption. */
export function add(state: State, { holder, index }: Spot, config: Bag): State {
  const { address, holdsParts, holder: path } = holder.container!;
  const { model, ...rest } = config;
  const name = model !== undefined && !holdsParts && freeName(state, path, nameFrom(String(config.caption)));
  return insertAt(state, address, index, name ? { model: name, ...rest } : rest);
}

const mayBeRequired = (field: Occurrence): boolean => !!settingOf(field, 'requiredWhen') || isRequired(field);

/** Nothing is required in a nested record that is absent, and a stored value that comes or goes may decide that. */
function changesWhatIsRequired(
  { outline, stored }: State,
  field: Occurrence,
  into: Path,
  moves: readonly Move[],
): boolean {
  if (!moves.some((one) => stored.has(one.from) && staysInItem(one))) return false;
  const isInNested = ({ holder }: Occurrence): boolean =>
    holder.length > 0 &&
    holder.at(-1) !== EACH &&
    (isSamePath(holder, into) || isSamePath(holder, field.holder));
  return [...outline.keyedIn(field), ...outline.fields.filter(isInNested)].some(mayBeRequired);
}

/** `doubts` says what would stop working. Throws a `Refusal`. */
export function move(state: State, item: Item, { holder, index }: Spot): { next: State; doubts: string[] } {
  const { say } = state.page;
  const into = holder.container!;
  const isReordered = holder === item.parent;
  const { plan, moves } = isReordered
    ? { plan: undefined, moves: [] }
    : planRelocation(state.outline, item.field!, into);
  const obstacles = plan?.obstacles ?? [];
  const taken = obstacles.find(({ reason }) => reason === 'taken');
  if (taken) throw new Refusal(describe(taken, say));
  const doubts = new Set(obstacles.map((obstacle) => describe(obstacle, say)));
  if (moves.some((one) => state.stored.has(one.from) && !staysInItem(one))) doubts.add(say(WORDS.valuesStay));
  if (changesWhatIsRequired(state, item.field!, into.holder, moves)) doubts.add(say(WORDS.requiredTogether));

  const edited = state.with({ definition: applyEdits(state.definition, plan?.edits ?? []) });
  const entry = valueAt(edited.definition, item.address);
  const place = afterRemoval([...into.address, index], item.address);
  const next = insertAt(removeAt(edited, item.address), place.slice(0, -1), Number(place.at(-1)), entry);
  return { next: next.withMoves(moves), doubts: [...doubts] };
}

/** The copy gets names of its own, and what is in it reads those. */
export function copy(state: State, item: Item): State {
  const { outline, page } = state;
  const field = item.field!;
  const names = new Set(outline.keyedIn(field).map(({ model }) => model![0]));
  const given = new Set<unknown>(names);
  const entry = clone(valueAt(state.definition, item.address));
  let next = insertAt(state, item.address.slice(0, -1), Number(item.address.at(-1)) + 1, entry);
  for (const name of names) {
    if (typeof name !== 'string') continue;
    let free = freeName(state, field.holder, name.replace(/(?<=\D)\d+$/, ''));
    while (given.has(free)) free = freeName(state, field.holder, `${free}_`);
    given.add(free);
    next = renameInSelected(next, { from: [...field.holder, name], to: [...field.holder, free] });
  }
  if (typeof settingOf(field, 'caption') !== 'string') return next;
  const caption = page.say(WORDS.copyOf, { field: captionOf(field) });
  return next.with({ definition: changeAt(next.definition, [...next.selected, 'caption'], () => caption) });
}

/** It needs no outline, which would be worked out anew for each name in a group. */
function renameInSelected(state: State, move: Move): State {
  const { definition, selected, page } = state;
  const isInside = ({ address }: { address: Address }): boolean => startsWith(address, selected);
  const fields = occurrencesIn(definition, page.registered.settings.types, false).filter(isInside);
  const { edits } = planRename(definition, fields, move).plan;
  return state.with({ definition: applyEdits(definition, edits.filter(isInside)) });
}

/** What would be left reading a place with no field. */
export function readersOf({ outline }: State, item: Item): Owner[] {
  const going = new Set(outline.within(item.field!));
  const staying = new Set(
    outline.fields.filter((field) => !going.has(field) && field.model).map(({ path }) => writePath(path)),
  );
  const places = outline
    .keyedIn(item.field!)
    .map(({ path }) => path)
    .filter((path) => !staying.has(writePath(path)));
  return outline.references.all.filter(({ field, declares, bases, steps }) => {
    if (going.has(field) || declares) return false;
    return bases.some((base) => places.some((place) => isUnder([...base, ...steps], place)));
  });
}

/** Stored records keep the value, so no migration is recorded. */
export function remove(state: State, item: Item): State {
  const siblings = item.parent!.children;
  const position = siblings.indexOf(item);
  const neighbour = siblings[position + 1] ?? siblings[position - 1] ?? item.parent!;
  return removeAt(state, item.address).with({ selected: afterRemoval(neighbour.address, item.address) });
}
