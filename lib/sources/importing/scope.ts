import type { Key } from '../../core/data/access.js';
import { entryOf } from '../../core/data/grouping.js';
import { LIMITS } from '../../core/faults.js';
import { pathTo } from '../field-path.js';
import { parseKey } from '../syntax/keys.js';
import {
  EACH,
  isPlainName,
  memberAt,
  named,
  type Formula,
  type Shape,
  type Sort,
} from './formulas/formula.js';
import { refuse } from './untranslatable.js';

/** The keys that lead to a value, with `EACH` for every item of a list. */
export type Path = readonly Key[];

const startsWith = (path: Path, start: Path): boolean => start.every((key, index) => key === path[index]);

/** As in `lines[].qty`. */
export function formatPath(path: Path): string {
  return path.reduce<string>((written, key) => {
    if (key === EACH) return written + key;
    return typeof key === 'number' ? `${written}[${key}]` : pathTo(written, key);
  }, '');
}

/** Reads `a.b`, `a[0]` and `a['b c']`. Digits after a dot are an index too, as they are to Lodash and ngx-formly. */
export function keysOfPath(text: string): Path {
  const keys = parseKey(text).filter((key) => key !== '');
  return keys.map((key, index) =>
    index && /^(0|[1-9]\d{0,3})$/.test(String(key)) ? Number(key) : String(key),
  );
}

export function toModel(keys: Path): string | Key[] {
  const text = keys.join('.');
  return keys.every(isPlainName) && text.length <= LIMITS.text ? text : [...keys];
}

/** What is known of the record that a form makes. */
class RecordShape {
  readonly root: Shape = { sort: 'record' };
  /** The paths of the fields, by their last key, each under its own text. */
  readonly paths = new Map<string, Map<string, Path>>();

  shapeAt(path: Path): Shape {
    return path.reduce<Shape>((shape, key) => {
      const isItem = key === EACH || typeof key === 'number';
      shape.sort = isItem ? 'list' : 'record';
      shape.parts ??= new Map();
      return entryOf(shape.parts, isItem ? EACH : key, () => ({}));
    }, this.root);
  }
}

/** The object whose keys an expression reads by their bare names. */
export class Scope {
  constructor(
    private readonly record = new RecordShape(),
    readonly path: Path = [],
    private readonly outer?: Scope,
  ) {}

  get self(): Formula {
    return this.reach(this.path);
  }

  get root(): Formula {
    return this.reach([]);
  }

  inside(keys: Path): Scope {
    return new Scope(this.record, [...this.path, ...keys], this);
  }

  /** Notes that a field holds a value of this sort, and gives all that is known of that value. */
  declare(keys: Path, sort: Sort | undefined): Shape {
    const path = [...this.path, ...keys];
    entryOf(this.record.paths, String(path.at(-1)), () => new Map()).set(formatPath(path), path);
    return Object.assign(this.record.shapeAt(path), { sort });
  }

  /** The paths of the fields whose last key this is. */
  pathsEndingIn(key: Key): Path[] {
    return [...(this.record.paths.get(String(key))?.values() ?? [])];
  }

  /** Whether a path leads through no other lists than those that this scope is in. */
  canReach(path: Path): boolean {
    return startsWith(this.path, path.slice(0, path.lastIndexOf(EACH) + 1));
  }

  /** The formula that reads a path, which starts at the top of the record, from here. */
  reach(path: Path): Formula {
    if (!this.canReach(path)) refuse(`reads "${formatPath(path)}" from outside its list`);
    const scopes = this.#lineage;
    const levels = scopes.findIndex((scope) => startsWith(path, scope.path));
    const start = scopes[levels]!;
    const above = start.outer ? Array<string>(levels).fill('$parent').join('.') : '$root';
    const holder = named(levels ? above : '$this', this.record.shapeAt(start.path));
    return memberAt(holder, path.slice(start.path.length));
  }

  get #lineage(): Scope[] {
    return this.outer ? [this, ...this.outer.#lineage] : [this];
  }
}
