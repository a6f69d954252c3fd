import { own, put, type Bag, type Key } from '../data/access.js';

/** Gives the object that has taken another's place, or else that same one. */
export type Successor = <T>(object: T) => T;

interface Change {
  apply(back: boolean): void;
  /** For a change by position: whether the list still has there what the change would take out. */
  fits?(back: boolean): boolean;
  /** The same change, made to an equal record. */
  on?(successor: Successor): Change;
}

interface Step<Author> {
  author: Author;
  changes: Change[];
}

type WriteListener = (holder: object, key?: Key) => void;

/** Sets or deletes a key. A new key goes to `position`, which takes adding the later keys again. */
function place(record: Bag, key: Key, value: unknown, position: number): void {
  if (value === undefined) {
    delete record[key];
    return;
  }
  const later = position < 0 || Object.hasOwn(record, key) ? [] : Object.entries(record).slice(position);
  put(record, key, value);
  for (const [name, held] of later) {
    delete record[name];
    put(record, name, held);
  }
}

/** Every write to the data goes through here, so that it can be taken back in place. */
export class History<Author = unknown> {
  #past: Step<Author>[] = [];
  #future: Step<Author>[] = [];
  #recording: Change[] | undefined;
  /** The step that more typing joins. */
  #run: Step<Author> | undefined;
  readonly #onWrite: WriteListener;

  constructor(onWrite: WriteListener) {
    this.#onWrite = onWrite;
  }

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  /** Who is in the middle of a run of typing. */
  get typist(): Author | undefined {
    return this.#run?.author;
  }

  /** Makes all that `action` writes one step, or a part of the step under way. Tells whether it made a step. */
  record(author: Author, isTyping: boolean, action: () => void): boolean {
    if (this.#recording) {
      action();
      return false;
    }
    const step: Step<Author> = { author, changes: [] };
    this.#recording = step.changes;
    try {
      action();
    } finally {
      this.#recording = undefined;
    }
    if (!step.changes.length) return false;
    this.#future = [];
    if (isTyping && this.#run?.author === author) {
      for (const change of step.changes) this.#run.changes.push(change);
    } else {
      this.#past.push(step);
      this.#run = isTyping ? step : undefined;
    }
    return true;
  }

  endRun(): void {
    this.#run = undefined;
  }

  clear(): void {
    this.#past = [];
    this.#future = [];
    this.endRun();
  }

  /** Takes one step back or forward, and gives its author. */
  travel(back: boolean): Author | undefined {
    const [from, to] = back ? [this.#past, this.#future] : [this.#future, this.#past];
    const step = from.pop();
    if (!step) return undefined;
    this.endRun();
    const done: Change[] = [];
    for (const change of back ? step.changes.toReversed() : step.changes) {
      if (change.fits?.(back) === false) {
        // The page has rearranged the list since, so going on would hit another item.
        for (const made of done.reverse()) made.apply(!back);
        this.clear();
        return undefined;
      }
      change.apply(back);
      done.push(change);
    }
    to.push(step);
    return step.author;
  }

  /** Carries every step over to an equal record. */
  moveTo(successor: Successor): void {
    for (const step of [...this.#past, ...this.#future])
      step.changes = step.changes.map((change) => change.on?.(successor) ?? change);
  }

  make(change: Change): void {
    change.apply(false);
    this.#recording?.push(change);
  }

  /** `undefined` deletes the key. */
  set(holder: Bag, key: Key, value: unknown, position = -1): void {
    const before = own(holder, key);
    if (Object.is(before, value)) return;
    const keyPosition = value === undefined ? Object.keys(holder).indexOf(String(key)) : position;
    this.make(this.#assignment(holder, key, before, value, keyPosition));
  }

  splice(list: unknown[], index: number, count: number, items: readonly unknown[]): void {
    this.make(this.#replacement(list, index, list.slice(index, index + count), items));
  }

  #assignment(holder: Bag, key: Key, before: unknown, after: unknown, position: number): Change {
    return {
      apply: (back) => {
        place(holder, key, back ? before : after, position);
        this.#onWrite(holder, key);
      },
      fits: (back) => !Array.isArray(holder) || Object.is(holder[key], back ? after : before),
      on: (next) => this.#assignment(next(holder), key, next(before), next(after), position),
    };
  }

  #replacement(
    list: unknown[],
    index: number,
    before: readonly unknown[],
    after: readonly unknown[],
  ): Change {
    return {
      apply: (back) => {
        const [removed, added] = back ? [after, before] : [before, after];
        // Spreading a long list into `splice` would overflow the stack.
        const tail = list.splice(index).slice(removed.length);
        for (const item of [...added, ...tail]) list.push(item);
        this.#onWrite(list);
      },
      fits: (back) => (back ? after : before).every((item, at) => Object.is(list[index + at], item)),
      on: (next) => this.#replacement(next(list), index, before.map(next), after.map(next)),
    };
  }
}
