import { isBlank, own } from '../../core/data/access.js';
import { fingerprint } from '../../core/data/compare.js';
import type { Merged } from './merged.js';
import { textOf } from './schema.js';

/** OpenAPI's `discriminator`. */
export interface Discriminator {
  key: string;
  mapping: unknown;
}

/** The property that tells alternatives apart, and its values in each. An alternative that is `null` has none. */
export interface Tagging {
  key: string;
  tags: unknown[][];
}

/** The union's own discriminator, or else the one that all its branches inherit. */
export function declaredDiscriminator(union: Merged, branches: Merged[]): Discriminator | undefined {
  const [first, ...others] = branches.map((branch) => branch.all('discriminator'));
  const inherited = first?.find((one) => others.every((list) => list.includes(one)));
  const written = union.first('discriminator') ?? inherited;
  // Swagger 2 gives the name alone.
  const key = textOf(written) ?? textOf(own(written, 'propertyName'));
  return key ? { key, mapping: own(written, 'mapping') } : undefined;
}

/** Whether each branch has tags, and no tag is in two branches. */
export function areDistinct(tags: unknown[][]): boolean {
  const all = tags.flat();
  const distinct = new Set(all.map((tag) => fingerprint(tag)));
  return tags.every((list) => list.length) && !all.some(isBlank) && distinct.size === all.length;
}

/** A declared discriminator may have several values in a branch. Any other property must have just one in each. */
export function taggingOf(union: Merged, alternatives: unknown[]): Tagging | undefined {
  const all = alternatives.map((alternative) => union.of(alternative));
  const branches = all.filter(({ isNull }) => !isNull);
  if (branches.length < 2) return undefined;
  const valuesAt = (key: string, branch: Merged): unknown[] => branch.property(key).values ?? [];
  const declared = declaredDiscriminator(union, branches)?.key;
  const candidates = [...(declared ? [declared] : []), ...branches[0]!.propertyNames];
  const key = candidates.find((candidate) => {
    const tags = branches.map((branch) => valuesAt(candidate, branch));
    return areDistinct(tags) && (candidate === declared || tags.every((list) => list.length === 1));
  });
  return key === undefined ? undefined : { key, tags: all.map((branch) => valuesAt(key, branch)) };
}
