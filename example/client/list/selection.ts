import { MAX_BATCH_ROWS, type SeenRow } from '../../shared/api.js';

/** The ticked rows, each with the version that the person saw. It lasts from page to page. */
export class Selection {
  private readonly etags = new Map<string, string>();

  get size(): number {
    return this.etags.size;
  }

  get isFull(): boolean {
    return this.size >= MAX_BATCH_ROWS;
  }

  get rows(): SeenRow[] {
    return [...this.etags].map(([key, etag]) => ({ key, etag }));
  }

  has({ key }: SeenRow): boolean {
    return this.etags.has(key);
  }

  hasAll(rows: readonly SeenRow[]): boolean {
    return rows.length > 0 && rows.every((row) => this.has(row));
  }

  /** Ticks them all, or unticks them if they all are. */
  toggle(rows: readonly SeenRow[]): void {
    if (this.hasAll(rows)) this.remove(rows.map(({ key }) => key));
    else this.add(rows);
  }

  add(rows: readonly SeenRow[]): void {
    for (const row of rows) if (!this.has(row) && !this.isFull) this.etags.set(row.key, row.etag);
  }

  remove(keys: readonly string[]): void {
    for (const key of keys) this.etags.delete(key);
  }

  clear(): void {
    this.etags.clear();
  }
}
