import { own, put, type Bag, type Key } from '../data/access.js';

interface Change {
  undo(): void;
  redo(): void;
  /** For a change by position: whether the list still has there what the change would take out. */
  fits?(back: boolean): boolean;
}

export interface HistoryStep {
  /** Who made it, so that a run of typing in one field can be merged. */
  author: unknown;
  changes: Change[];
}

/** Sets or deletes a key. A new key goes to `position`, which takes adding the later keys again. */
function place(record: Bag, key: Key, value: unknown, position: number): void {
  if (value === undefined) return void delete record[key];
  const later = position < 0 || Object.hasOwn(record, key) ? [] : Object.entries(record).slice(position);
  put(record, key, value);
  for (const [name, held] of later) if (delete record[name]) put(record, name, held);
}

/** Every write to the data goes through here, so that it can be taken back in place. */
export class History {
  private readonly past: HistoryStep[] = [];
  private future: HistoryStep[] = [];
  private recording: Change[] | undefined;
  /** The step that more typing joins. */
  private run: HistoryStep | undefined;

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Makes all that `action` writes one step. Tells whether it wrote anything. */
  record(author: unknown, typing: boolean, action: () => void): boolean {
    if (this.recording) return (action(), false);
    const changes: Change[] = (this.recording = []);
    try {
      action();
    } finally {
      this.recording = undefined;
    }
    if (!changes.length) return false;
    this.future = [];
    if (typing && this.run && this.run.author === author) this.run.changes.push(...changes);
    else {
      this.past.push({ author, changes });
      this.run = typing ? this.past.at(-1) : undefined;
    }
    return true;
  }

  endRun(): void {
    this.run = undefined;
  }

  clear(): void {
    this.past.length = this.future.length = 0;
    this.endRun();
  }

  /** Takes one step back or forward, and gives it. */
  travel(back: boolean): HistoryStep | undefined {
    const step = (back ? this.past : this.future).pop();
    if (!step) return undefined;
    this.endRun();
    const done: Change[] = [];
    for (const change of back ? step.changes.toReversed() : step.changes) {
      if (change.fits?.(back) === false) {
        // The page has rearranged the list since, so going on would hit another item.
        for (const made of done.reverse()) made[back ? 'redo' : 'undo']();
        this.clear();
        return undefined;
      }
      change[back ? 'undo' : 'redo']();
      done.push(change);
    }
    (back ? this.future : this.past).push(step);
    return step;
  }

  apply(change: Change): void {
    change.redo();
    this.recording?.push(change);
  }

  /** `undefined` deletes the key. */
  set(holder: Bag, key: Key, value: unknown, position = -1): void {
    const before = own(holder, key);
    if (Object.is(before, value)) return;
    const from = value === undefined ? Object.keys(holder).indexOf(String(key)) : -1;
    this.apply({
      redo: () => place(holder, key, value, position),
      undo: () => place(holder, key, before, from),
      fits: (back) => !Array.isArray(holder) || Object.is(holder[key], back ? value : before),
    });
  }

  splice(list: unknown[], index: number, count: number, items: readonly unknown[]): void {
    const removed = list.slice(index, index + count);
    const replace = (length: number, replacement: readonly unknown[]): void => {
      // Spreading a long list into `splice` would overflow the stack.
      const tail = list.splice(index).slice(length);
      for (const item of [...replacement, ...tail]) list.push(item);
    };
    this.apply({
      redo: () => replace(removed.length, items),
      undo: () => replace(items.length, removed),
      fits: (back) => (back ? items : removed).every((item, at) => Object.is(list[index + at], item)),
    });
  }
}
