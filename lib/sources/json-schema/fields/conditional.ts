import { own, type Bag } from '../../../core/data/access.js';
import { fingerprint } from '../../../core/data/compare.js';
import type { ExpressionLocals } from '../../../core/index.js';
import type { Merged } from '../merged.js';

/** What an expression of a field in the object is called with. */
export type Situation = [object: Bag, locals: ExpressionLocals];

/** That a schema accepts the object or, if it is negated, that it does not. */
export interface Premise {
  schema: Merged;
  negated?: boolean;
}

/** A schema that applies to an object only while all of some premises hold. */
export class Conditional {
  /** For each key whose values the premises list, the fingerprints of those values. */
  private readonly pinned = new Map<string, Set<string>>();

  constructor(
    readonly premises: readonly Premise[],
    readonly schema: Merged,
    /** If the premises are about the object around this one: this object's key in it. */
    private readonly ownerKey?: string,
  ) {
    for (const premise of premises.filter(({ negated }) => !negated)) {
      for (const key of premise.schema.propertyNames) {
        const { values } = premise.schema.property(key);
        if (values) this.pinned.set(key, new Set(values.map((value) => fingerprint(value))));
      }
    }
  }

  get isInherited(): boolean {
    return this.ownerKey !== undefined;
  }

  /** What it says of the object under one of its keys. */
  within(key: string): Conditional {
    return new Conditional(this.premises, this.schema.property(key), key);
  }

  holds(situation: Situation): boolean {
    const subject = this.subjectIn(situation);
    return this.premises.every(({ schema, negated = false }) => schema.accepts(subject) !== negated);
  }

  /** An `if` also holds while the keys that it asks about are all absent, which is no answer yet. */
  holdsByAnswer(situation: Situation): boolean {
    const subject = this.subjectIn(situation);
    const isOpen = ({ schema: { propertyNames }, negated }: Premise): boolean =>
      !negated && propertyNames.length > 0 && propertyNames.every((key) => own(subject, key) === undefined);
    return this.holds(situation) && !this.premises.some(isOpen);
  }

  /** Whether the value under this key decides if it holds. */
  reads(key: string): boolean {
    return this.premises.some(({ schema }) => {
      const about = this.ownerKey === undefined ? schema : schema.property(this.ownerKey);
      return about.requires(key) || about.propertyNames.includes(key);
    });
  }

  /** Whether the two plainly cannot hold at once: a `then` and its `else`, or two values of one key. */
  excludes(other: Conditional): boolean {
    if (this.ownerKey !== other.ownerKey) return false;
    const isOpposed = (mine: Premise): boolean =>
      other.premises.some(({ schema, negated }) => schema === mine.schema && !negated !== !mine.negated);
    const disagrees = ([key, values]: [string, Set<string>]): boolean => {
      const theirs = other.pinned.get(key);
      return !!theirs && ![...values].some((value) => theirs.has(value));
    };
    return this.premises.some(isOpposed) || [...this.pinned].some(disagrees);
  }

  private subjectIn([object, { $parent }]: Situation): unknown {
    return this.isInherited ? ($parent ?? {}) : object;
  }
}
