import { own, type Key } from '../data/access.js';
import type { Settings } from '../definition/settings.js';
import type { Environment, RecordReader, Scope } from '../expressions/environment.js';
import { Locator } from '../fields/locate.js';
import type { FieldNode } from '../fields/node.js';
import type { OpenRecord } from '../record/record.js';
import type { Tracker } from '../tracking/tracker.js';
import { readClock } from './clock.js';

/** The object that a field is a key of. Groups and lists do not count. */
export function enclosingOf({ parent }: FieldNode): FieldNode | undefined {
  if (!parent?.parent) return parent;
  const isObject = parent.place.keys.length > 0 && (parent.shape === 'object' || parent.shape === 'variant');
  return isObject ? parent : enclosingOf(parent);
}

/** The position of the nearest list item. */
export function indexOf(node: FieldNode): number | undefined {
  const key = node.isItem ? node.key : undefined;
  return typeof key === 'number' ? key : node.parent && indexOf(node.parent);
}

class FieldScope implements Scope {
  constructor(
    private readonly node: FieldNode,
    private readonly readPath: (keys: readonly Key[]) => unknown,
  ) {}

  get value(): unknown {
    const { spec, place } = this.node;
    return spec.unbound || place.lacksKey ? undefined : this.readPath(place.fullKeys);
  }

  get keys(): readonly Key[] {
    return this.node.place.fullKeys;
  }

  get enclosing(): Scope | undefined {
    const enclosing = enclosingOf(this.node);
    return enclosing && new FieldScope(enclosing, this.readPath);
  }

  get index(): number | undefined {
    return indexOf(this.node);
  }
}

/** Gives each field's expressions their view of the record. */
export class Environments {
  readonly #reader: RecordReader;
  readonly #readPath: (keys: readonly Key[]) => unknown;
  readonly #settings: () => Settings;
  /** All that one change works out sees the same time. */
  #time: string | undefined;

  constructor(root: FieldNode, record: OpenRecord, tracker: Tracker, settings: () => Settings) {
    this.#settings = settings;
    this.#readPath = (keys) => tracker.readPath(record.readData(), keys);
    this.#reader = {
      get root() {
        return record.readData();
      },
      member(holder, key) {
        if (typeof holder === 'string') return key === 'length' ? holder.length : undefined;
        const cell = tracker.cell(holder, key);
        return cell ? cell.visibleValue : own(holder, key);
      },
      whole(value) {
        tracker.readWhole(value);
        return value;
      },
      shared: (subject, name, work) => tracker.shared(subject, name, work),
      readOutside: () => tracker.readOutside(),
      kindAt: (keys) => new Locator(root).at(keys)?.spec.kind,
    };
  }

  /** Bare names are the field's siblings. */
  beside(node: FieldNode): Environment {
    const own = new FieldScope(node, this.#readPath);
    return this.#create(own, own.enclosing);
  }

  /** Bare names are the keys of the field's own value. */
  inside(node: FieldNode): Environment {
    const own = new FieldScope(node, this.#readPath);
    return this.#create(own, own);
  }

  /** The form is at rest. */
  finish(): void {
    this.#time = undefined;
  }

  readonly #now = (): string => {
    this.#reader.readOutside();
    this.#time ??= readClock(this.#settings());
    return this.#time;
  };

  readonly #call = (name: string, values: readonly unknown[]): unknown => {
    const { actions } = this.#settings();
    this.#reader.readOutside();
    return Reflect.apply(actions![name]!, actions, values);
  };

  #create(own: Scope, scope: Scope | undefined): Environment {
    const { context, actions } = this.#settings();
    return { record: this.#reader, own, scope, context, actions, now: this.#now, call: this.#call };
  }
}
