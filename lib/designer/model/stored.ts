import { isContainer, type Bag } from '../../core/data/access.js';
import { equal } from '../../core/data/compare.js';
import { toFlag } from '../../core/definition/loose-values.js';
import { asText, toOptions } from '../../core/definition/options.js';
import type { Option } from '../../core/definition/config.js';
import { KINDS } from '../../core/kinds/built-in.js';
import { afterMoves, isSamePath, startsWith, type Move, type Path } from '../../versions/paths.js';
import { decoded } from '../../versions/written/access.js';
import { settingOf, type Occurrence } from '../../versions/written/occurrences.js';
import { dynamicOf } from './outline.js';

export type ValueChange = readonly [old: unknown, replacement: unknown];

function changedValue(value: unknown, changes: readonly ValueChange[]): unknown {
  const change = changes.find(([old]) => equal(old, value));
  return change ? change[1] : value;
}

export function optionsOf(field: Occurrence): Option[] {
  const options = decoded(settingOf(field, 'options'));
  return isContainer(options) ? toOptions(options as Bag) : [];
}

/** The texts of all that a field can hold, where its written options settle that. */
export function allowedValuesOf(field: Occurrence): string[] | undefined {
  const isLimited = toFlag(settingOf(field, 'limitToOptions')) ?? KINDS.get(field.typeName)?.limited;
  const hasOthers = settingOf(field, 'optionsFrom') ?? dynamicOf(field, 'options');
  const options = isLimited && !hasOthers ? optionsOf(field) : [];
  return options.length ? options.map(({ value }) => asText(value)) : undefined;
}

/** The places and option values that records may already have, since the definition had them when it was loaded. */
export class Stored {
  constructor(private readonly places: readonly { path: Path; values: readonly unknown[] }[]) {}

  static of(fields: readonly Occurrence[]): Stored {
    const keyed = fields.filter(({ path, holder }) => path.length > holder.length);
    return new Stored(
      keyed.map((field) => ({ path: field.path, values: optionsOf(field).map(({ value }) => value) })),
    );
  }

  has(path: Path): boolean {
    return this.places.some((place) => startsWith(place.path, path));
  }

  hasValue(path: Path, value: unknown): boolean {
    return this.places.some(
      (place) => isSamePath(place.path, path) && place.values.some((one) => equal(one, value)),
    );
  }

  afterMoves(moves: readonly Move[]): Stored {
    return new Stored(this.places.map((place) => ({ ...place, path: afterMoves(place.path, moves) })));
  }

  afterChanges(path: Path, changes: readonly ValueChange[]): Stored {
    return new Stored(
      this.places.map((place) =>
        isSamePath(place.path, path)
          ? { path, values: place.values.map((value) => changedValue(value, changes)) }
          : place,
      ),
    );
  }
}
