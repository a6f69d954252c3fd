import { isBlank, isThenable, NONE, own, type Bag } from '../data/access.js';
import { fingerprint } from '../data/compare.js';
import { entryOf } from '../data/grouping.js';
import type { OptionsFrom } from '../definition/config.js';
import { asText } from '../definition/options.js';
import type { OptionPage, OptionQuery, OptionSource } from '../definition/settings.js';
import { FaultError, reasonOf } from '../faults.js';
import { readAnswer, type Answer } from './answers.js';

export type Fetch = (url: string, signal: AbortSignal) => PromiseLike<unknown>;

/** What a field asks, apart from the search text and the page. */
export interface Question {
  /** The source, or the URL. */
  origin: OptionSource | string;
  params: Bag;
  from: OptionsFrom;
  /** The field shows all of its options at once, so pages that are linked are fetched too. */
  wantsAll: boolean;
}

interface Parts<Asker> {
  fetch: Fetch | undefined;
  onAnswer(askers: Iterable<Asker>): void;
  /** The words for an answer that holds no options. */
  unreadable(): string;
}

/** Searches add an entry for each key typed, so old answers must go at some point. */
const CACHE_SIZE = 5000;
const MOST_PAGES = 100;

/** Fills `{name}` in a URL and puts the other parameters in its query. Without a value for `{name}` there is no URL. */
function toUrl(template: string, params: Bag, { search, after, value }: OptionQuery): string | undefined {
  const rest = new Map(Object.entries(params));
  let isComplete = true;
  const url = template.replace(/\{([^{}]+)\}/g, (_, name: string) => {
    const part = asText(own(params, name));
    rest.delete(name);
    isComplete &&= !/^\.{0,2}$/.test(part);
    return encodeURIComponent(part);
  });
  if (!isComplete) return undefined;
  const query = [...rest, ...Object.entries({ q: search, after, value })]
    .filter(([, part]) => !isBlank(part))
    .map(([name, part]) => `${encodeURIComponent(name)}=${encodeURIComponent(asText(part))}`)
    .join('&');
  return query ? url + (url.includes('?') ? '&' : '?') + query : url;
}

/** Behind a proxy a server links to a host of its own, so only the link's query is taken. Laravel's lacks ours. */
function withQueryOf(url: string, link: string): string {
  const queryOf = (address: string): URLSearchParams => new URLSearchParams(/\?([^#]*)/.exec(address)?.[1]);
  const linked = queryOf(link);
  const kept = [...queryOf(url)].filter(([name]) => !linked.has(name));
  return `${url.split('?')[0]}?${new URLSearchParams([...kept, ...linked])}`;
}

/** Asks sources and URLs for options, and each question only once. */
export class Requests<Asker> {
  readonly #caches = new Map<unknown, Map<string, OptionPage>>();
  readonly #waiting = new Map<OptionPage, Set<Asker>>();
  /** The `next` values that are addresses. */
  readonly #links = new Set<unknown>();
  #abort = new AbortController();
  readonly #parts: Parts<Asker>;

  constructor(parts: Parts<Asker>) {
    this.#parts = parts;
  }

  /** The page is filled in when the answer comes. */
  ask(asker: Asker, question: Question, query: OptionQuery): OptionPage {
    const { origin, params, from, wantsAll } = question;
    const cache = entryOf(this.#caches, origin, () => new Map());
    const reading = [from.list, from.value, from.caption, from.separator, from.map];
    const key = fingerprint([params, query, reading, wantsAll && typeof origin === 'string']);
    const page = entryOf(cache, key, () => this.#send(question, query));
    if (cache.size > CACHE_SIZE) cache.delete(cache.keys().next().value!);
    this.#waiting.get(page)?.add(asker);
    return page;
  }

  /** Whether the server has pages beyond this one, which it linked to and which were not fetched. */
  isPartial(page: OptionPage): boolean {
    return this.#links.has(page.next);
  }

  forgetFailures(): void {
    this.#forget((page) => page.failure !== undefined);
  }

  /** Gives up every request that is under way. */
  cancel(): void {
    this.#abort.abort();
    this.#abort = new AbortController();
    this.#waiting.clear();
    this.#forget((page) => page.loading);
  }

  #forget(isOutdated: (page: OptionPage) => boolean): void {
    for (const cache of this.#caches.values())
      for (const [key, page] of cache) if (isOutdated(page)) cache.delete(key);
  }

  #send(question: Question, query: OptionQuery): OptionPage {
    const page: OptionPage = { options: NONE, loading: false };
    try {
      this.#receive(page, question, this.#call(question, query), 1);
    } catch (error) {
      if (error instanceof FaultError) throw error;
      page.failure = reasonOf(error);
    }
    return page;
  }

  #call({ origin, params }: Question, query: OptionQuery): unknown {
    if (typeof origin === 'function') return origin(params, query);
    const isLink = this.#links.has(query.after);
    const url = toUrl(origin, params, isLink ? { search: query.search } : query);
    if (!url) return NONE;
    return this.#parts.fetch!(isLink ? withQueryOf(url, query.after as string) : url, this.#abort.signal);
  }

  #receive(page: OptionPage, question: Question, reply: unknown, count: number): void {
    if (!isThenable(reply)) return this.#take(page, question, readAnswer(reply, question.from), count);
    page.loading = true;
    entryOf(this.#waiting, page, () => new Set());
    const finish = (work: () => void): void => {
      const askers = this.#waiting.get(page);
      if (!askers) return;
      page.loading = false;
      try {
        work();
      } catch (error) {
        page.failure = reasonOf(error);
      }
      if (page.loading) return;
      this.#waiting.delete(page);
      this.#parts.onAnswer(askers);
    };
    reply.then(
      (answer) => finish(() => this.#receive(page, question, answer, count)),
      (error) => finish(() => (page.failure = reasonOf(error))),
    );
  }

  #take(page: OptionPage, question: Question, answer: Answer | undefined, count: number): void {
    if (!answer) {
      page.failure = this.#parts.unreadable();
      return;
    }
    const repeats = count > 1 && answer.next === page.next;
    if (!repeats) page.options = count > 1 ? [...page.options, ...answer.options] : answer.options;
    page.next = answer.next;
    if (!answer.nextIsLink) return;
    this.#links.add(answer.next);
    if (question.wantsAll && typeof question.origin === 'string' && !repeats && count < MOST_PAGES)
      this.#receive(page, question, this.#call(question, { after: answer.next }), count + 1);
  }
}
