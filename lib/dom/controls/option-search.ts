import { equal } from '../../core/data/compare.js';
import type { Option } from '../../core/definition/config.js';
import type { Field, OptionPage } from '../../core/form/api.js';
import { matches } from './picker.js';

/** How many of the options at hand are drawn at a time. */
const PAGE = 100;

export interface Found {
  options: readonly Option[];
  hasMore: boolean;
  isLoading: boolean;
  hasFailed: boolean;
}

/** The options that match a text: those at hand, or a source's, a page at a time. */
export class OptionSearch {
  constructor(
    private readonly field: Field,
    /** The field's source searches, if it has one. */
    private readonly searches: boolean,
  ) {}

  get isRemote(): boolean {
    return this.searches && !!this.field.config.optionsFrom;
  }

  find(search: string, pageCount: number): Found {
    const matching = (options: readonly Option[]): Option[] =>
      options.filter(({ caption }) => matches(caption, search));
    if (!this.isRemote) {
      const all = matching(this.field.options);
      const options = all.slice(0, pageCount * PAGE);
      return {
        options,
        hasMore: options.length < all.length,
        isLoading: this.field.pending,
        hasFailed: false,
      };
    }
    const pages = this.#pages(search, pageCount);
    const last = pages.at(-1)!;
    const answered = pages.flatMap((page) => page.options);
    // A source that ignores the search text answers with its whole list again.
    const isUnfiltered = last.next === undefined && equal(answered, this.field.search({}).options);
    return {
      options: isUnfiltered ? matching(answered) : answered,
      hasMore: last.next !== undefined,
      isLoading: last.loading,
      hasFailed: last.failure !== undefined,
    };
  }

  /** Calls back with the matches for a text as soon as there is an answer, which may be at once. */
  whenFound(search: string, signal: AbortSignal, callback: (found: Found | undefined) => void): void {
    const check = (): void => {
      const found = signal.aborted ? undefined : this.find(search, 1);
      if (found?.isLoading) return;
      stop();
      signal.removeEventListener('abort', check);
      callback(found);
    };
    const stop = this.field.subscribe(check);
    signal.addEventListener('abort', check);
    check();
  }

  #pages(search: string, count: number): Readonly<OptionPage>[] {
    const query = search ? { search } : {};
    const pages = [this.field.search(query)];
    while (pages.length < count) {
      const after = pages.at(-1)!.next;
      if (after === undefined) break;
      pages.push(this.field.search({ ...query, after }));
    }
    return pages;
  }
}
