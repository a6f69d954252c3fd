import { isContainer } from '../../core/data/access.js';
import { clone } from '../../core/data/compare.js';
import { compile } from '../../core/expressions/compile.js';
import { FaultError, quote, reasonOf, suggestion } from '../../core/faults.js';
import { readPath, staysInItem } from '../paths.js';
import { decoded, propertyOf } from '../written/access.js';
import { readVersion, readVersions } from './history.js';
import { mapValues, moveValues, removeValues, setValues, type Conflict } from './steps.js';

export interface Migrated<Data = Record<string, unknown>> {
  data: Data;
  version: number;
  conflicts: Conflict[];
}

type Run = (data: unknown) => Conflict[];

const mistake = (detail: string): FaultError => new FaultError('bad-migration', detail);

/** Each reads a step's properties, and throws for a mistake in them. */
const OPERATIONS: Record<string, (property: (name: string) => unknown) => Run> = {
  move(property) {
    const move = { from: readPath(property('from')), to: readPath(property('to')) };
    if (!staysInItem(move))
      throw mistake('A value can move only within its item, as from lines[].a to lines[].b.');
    return (data) => moveValues(data, move);
  },
  map(property) {
    const path = readPath(property('path'));
    const pairs = decoded(property('values'));
    const isPair = (pair: unknown): boolean =>
      Array.isArray(pair) && pair.length === 2 && pair[1] !== undefined;
    if (!Array.isArray(pairs) || !pairs.every(isPair))
      throw mistake(`"values" must be a list of [old, new], not ${quote(pairs)}.`);
    return (data) => mapValues(data, path, pairs);
  },
  set(property) {
    const path = readPath(property('path'));
    const expression = property('expression');
    if (typeof expression !== 'string') throw mistake(`"expression" must be text, not ${quote(expression)}.`);
    const evaluate = compile(expression);
    return (data) => setValues(data, path, evaluate);
  },
  remove(property) {
    const path = readPath(property('path'));
    return (data) => removeValues(data, path);
  },
};

function readStep(step: unknown): Run {
  const op = String(propertyOf(step, 'op')).trim().toLowerCase();
  if (Object.hasOwn(OPERATIONS, op)) return OPERATIONS[op]!((name) => propertyOf(step, name));
  const names = Object.keys(OPERATIONS);
  throw mistake(
    `"op" must be one of ${names.join(', ')}, not ${quote(propertyOf(step, 'op'))}.${suggestion(op, names)}`,
  );
}

/** Gives a mistake the place of its step. */
function inStep<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw mistake(`${place}: ${error instanceof FaultError ? error.detail : reasonOf(error)}`);
  }
}

/**
 * Brings a copy of a record from its `version` up to the definition's. A step that would overwrite a value leaves
 * both, and is reported among the conflicts. Throws for a faulty step, or a record that is newer than the definition.
 */
export function migrate<Data = Record<string, unknown>>(
  definition: unknown,
  data: unknown,
  version?: number | string | null,
): Migrated<Data> {
  const { version: latest, migrations } = readVersions(definition);
  const current = readVersion(version, "The record's version");
  if (current > latest)
    throw mistake(`The record has version ${current}, which is newer than the definition's, ${latest}.`);
  if (data != null && !isContainer(data))
    throw mistake(`The record must be an object, not ${quote(data)}. Parse JSON text first.`);
  const steps = migrations
    .filter((migration) => migration.version > current)
    .flatMap((migration) =>
      migration.steps.map((step, index) => {
        const place = `Step ${index + 1} of version ${migration.version}`;
        return { place, run: inStep(place, () => readStep(decoded(step))) };
      }),
    );
  const copy = clone(data);
  const conflicts = copy == null ? [] : steps.flatMap(({ place, run }) => inStep(place, () => run(copy)));
  return { data: copy as Data, version: latest, conflicts };
}
