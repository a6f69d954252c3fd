import { isRecord, type Bag } from './access.js';

/**
 * Notices in-place changes anywhere in a tree of arrays and records. It runs in every digest, so it
 * is one flat list that is compared by identity: each container, its size, then its entries.
 */
export class Snapshot {
  private readonly cells: unknown[] = [];

  constructor(root: unknown) {
    const { cells } = this;
    const containers = new Set<unknown>();
    const visit = (value: unknown): void => {
      // A Standard Schema validator fills caches in itself as it runs.
      if (Array.isArray(value) || (isRecord(value) && !('~standard' in value))) containers.add(value);
    };
    visit(root);
    for (const container of containers as Set<Bag>) {
      cells.push(container, 0);
      const start = cells.length;
      if (Array.isArray(container)) for (const item of container) cells.push(item);
      else for (const key in container) cells.push(key, container[key]);
      cells[start - 1] = cells.length - start;
      for (let index = start; index < cells.length; index++) visit(cells[index]);
    }
  }

  get outdated(): boolean {
    const { cells } = this;
    for (let at = 0; at < cells.length;) {
      const container = cells[at++] as Bag;
      const end = (cells[at++] as number) + at;
      if (Array.isArray(container)) {
        for (let i = 0; i < container.length; i++) if (!Object.is(container[i], cells[at++])) return true;
      } else {
        for (const key in container)
          if (key !== cells[at++] || !Object.is(container[key], cells[at++])) return true;
      }
      if (at !== end) return true;
    }
    return false;
  }
}
