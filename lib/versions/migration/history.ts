// The `version` and the `migrations` of a definition.
import { isBlank, isRecord } from '../../core/data/access.js';
import type { MigrationStep } from '../../core/definition/config.js';
import { parseJson } from '../../core/kinds/json.js';
import { count } from '../../core/definition/value-forms.js';
import { FaultError, quote } from '../../core/faults.js';
import { writePath, type Move } from '../paths.js';
import { changeAt, changeInside, decoded, headOf, propertyOf } from '../written/access.js';

interface Versions {
  version: number;
  /** In the order of their versions. The steps are as they were written. */
  migrations: { version: number; steps: readonly unknown[] }[];
}

export function readVersion(value: unknown, what: string): number {
  const version = isBlank(value) ? 1 : count.read(value);
  if (version === undefined)
    throw new FaultError('bad-migration', `${what} must be a whole number, not ${quote(value)}.`);
  return version;
}

function checkIsDefinition(definition: unknown): void {
  const head = headOf(definition);
  if (Array.isArray(decoded(propertyOf(head, 'fields'))) || propertyOf(head, 'extends')) return;
  if (
    isRecord(decoded(definition)) &&
    propertyOf(head, 'fields') === undefined &&
    propertyOf(head, 'version')
  )
    return;
  const place = typeof definition === 'string' ? parseJson(definition).problem?.limit : undefined;
  const detail = isRecord(place)
    ? `The definition is not valid JSON. See line ${place.line}, column ${place.column}.`
    : `Expected an array of fields or { fields: […] }, not ${quote(definition)}.`;
  throw new FaultError('bad-definition', detail);
}

export function readVersions(definition: unknown): Versions {
  checkIsDefinition(definition);
  const head = headOf(definition);
  const version = readVersion(propertyOf(head, 'version'), '"version"');
  const written = decoded(propertyOf(head, 'migrations') || []);
  if (!Array.isArray(written))
    throw new FaultError(
      'bad-migration',
      `"migrations" must be a list of { version, steps }, not ${quote(written)}.`,
    );
  const migrations = written.map(decoded).map((entry, index) => {
    const number = propertyOf(entry, 'version');
    const steps = decoded(propertyOf(entry, 'steps'));
    if (isBlank(number) || !Array.isArray(steps))
      throw new FaultError(
        'bad-migration',
        `migrations[${index}] must be { version, steps }, not ${quote(entry)}.`,
      );
    const reached = readVersion(number, `The "version" of migrations[${index}]`);
    if (reached > version)
      throw new FaultError(
        'bad-migration',
        `migrations[${index}] is for version ${reached}, but the definition's "version" is ${version}.`,
      );
    return { version: reached, steps };
  });
  return { version, migrations: migrations.toSorted((a, b) => a.version - b.version) };
}

export const moveStep = ({ from, to }: Move): MigrationStep => ({
  op: 'move',
  from: writePath(from),
  to: writePath(to),
});

/** The definition one version on, with these steps to get there. */
export function withMigration(definition: unknown, steps: readonly MigrationStep[]): unknown {
  const version = readVersions(definition).version + 1;
  const raised = changeAt(definition, ['version'], () => version);
  return changeInside<unknown[]>(raised, ['migrations'], (earlier = []) => [...earlier, { version, steps }]);
}
