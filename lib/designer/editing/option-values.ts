import { clone, equal } from '../../core/data/compare.js';
import { spellsNumber } from '../../core/definition/loose-values.js';
import { mapValues } from '../../versions/migration/steps.js';
import { EACH, isSamePath, isUnder, startsWith, writePath, type Path } from '../../versions/paths.js';
import { applyEdits, replaceSpan, replaceValue, type Edit } from '../../versions/references/edits.js';
import { writeLiteral } from '../../versions/references/spelling.js';
import { decoded, propertyOf } from '../../versions/written/access.js';
import { REGISTERED, settingOf } from '../../versions/written/occurrences.js';
import type { State } from '../model/state.js';
import type { ValueChange } from '../model/stored.js';

/** The keys of a map are text, though the field may store them as numbers. */
function withNumbers(changes: readonly ValueChange[]): ValueChange[] {
  const asNumber = (value: unknown): unknown => (spellsNumber(value) ? Number(value) : value);
  const numeric = changes.filter(([old]) => asNumber(old) !== old);
  return [
    ...changes,
    ...numeric.map(([old, replacement]): ValueChange => [asNumber(old), asNumber(replacement)]),
  ];
}

function editsOfExpressions({ outline }: State, place: Path, changes: readonly ValueChange[]): Edit[] {
  const isAbout = (path: Path): boolean =>
    isUnder(path, place) && (path.length === place.length || isSamePath(path.slice(place.length), [EACH]));
  const edits = new Map<string, Edit>();
  const { expressions } = outline.references;
  for (const { address, value, reader } of expressions) {
    // The text of a named type may serve other fields too.
    const isShared =
      address[0] !== 'fields' && expressions.filter((one) => equal(one.address, address)).length > 1;
    if (isShared || address[0] === REGISTERED) continue;
    for (const { path, literal } of reader?.comparisons ?? []) {
      const change = isAbout(path) && changes.find(([old]) => String(old) === String(literal.value));
      const mark = /['"]/.exec(String(value)[literal.start]!)?.[0];
      if (change)
        edits.set(
          [address, literal.start].join(),
          replaceSpan(address, literal.start, literal.end, writeLiteral(change[1], mark)),
        );
    }
  }
  return [...edits.values()];
}

/** The field's own default, and those of the objects and lists around it. */
function editsOfDefaults({ outline }: State, place: Path, changes: readonly ValueChange[]): Edit[] {
  const holders = outline.fields.filter(
    ({ address, path }) => address[0] === 'fields' && startsWith(place, path),
  );
  return holders.flatMap((holder) => {
    const start = decoded(settingOf(holder, 'default'));
    const box = { value: clone(start) };
    mapValues(box, ['value', ...place.slice(holder.path.length)], changes);
    return equal(start, box.value) ? [] : [replaceValue([...holder.address, 'default'], box.value)];
  });
}

/**
 * Options of the selected field have other values now. Defaults and the expressions that name them follow, and so do the
 * records, for the changes in `ofStored`.
 */
export function followOptionValues(
  state: State,
  all: readonly ValueChange[],
  ofStored: readonly ValueChange[],
): State {
  const field = state.item.field!;
  if (!all.length) return state;
  const isMap = !Array.isArray(decoded(propertyOf(field.layers[0]!.value, 'options')));
  const complete = (changes: readonly ValueChange[]): readonly ValueChange[] =>
    isMap ? withNumbers(changes) : changes;
  const edits = [
    ...editsOfExpressions(state, field.path, all),
    ...editsOfDefaults(state, field.path, complete(all)),
  ];
  const next = state.with({
    definition: applyEdits(state.definition, edits),
    stored: state.stored.afterChanges(field.path, ofStored),
  });
  return next.withSteps(
    ofStored.length ? [{ op: 'map', path: writePath(field.path), values: complete(ofStored) }] : [],
  );
}
