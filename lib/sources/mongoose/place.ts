import { ancestorExpression, memberExpression } from '../syntax/expressions.js';

/** The expression that reads a Mongoose path beside the field. */
export const siblingExpression = (path: string): string => memberExpression('$this', path.split('.'));

/** The object that a field is a key of, and those around it. */
export class Place {
  private constructor(
    /** From the top of the record, as Mongoose writes a path: with no indexes. */
    private readonly keys: readonly string[],
    private readonly outer?: Place,
    private readonly isItem = false,
  ) {}

  static top(): Place {
    return new Place([]);
  }

  inside(key: string): Place {
    return new Place([...this.keys, key], this);
  }

  /** The same path holds a list or a map, and this is an item of it. */
  asItem(): Place {
    return new Place(this.keys, this.outer, true);
  }

  /** The expression that reads a path from the top of the record. Through a list that holds this place, it takes the same item. */
  expressionFor(path: string, levelsUp = 0): string {
    const keys = path.split('.');
    if (!this.outer) return memberExpression('$root', keys);
    const leadsHere = keys.length > this.keys.length && this.keys.every((key, at) => key === keys[at]);
    if (this.isItem && leadsHere)
      return memberExpression(ancestorExpression(levelsUp), keys.slice(this.keys.length));
    return this.outer.expressionFor(path, levelsUp + 1);
  }
}
