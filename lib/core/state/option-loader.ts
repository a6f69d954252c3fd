import { isBlank, isThenable, own, type Bag } from '../data/access.js';
import { clone, equal, fingerprint } from '../data/compare.js';
import type { Option, OptionsFrom } from '../definition/config.js';
import { readAnswer } from '../definition/option-answers.js';
import { asText } from '../definition/options.js';
import type { OptionPage, OptionQuery, OptionSource } from '../definition/settings.js';
import { FaultError, quote, reasonOf, suggestion } from '../faults.js';
import type { FormState } from './form-state.js';
import { NONE, type FieldNode } from './node.js';

interface Request extends OptionPage {
  waiting: Set<FieldNode>;
}

export interface RemoteOptions {
  /** The source, or the URL. */
  origin: OptionSource | string;
  params: Bag;
  page: OptionPage;
  options: readonly Option[];
  /** What `options` was put together from. */
  basis?: readonly unknown[];
}

/** Searches add an entry for each key typed, so old answers must go at some point. */
const CACHE_SIZE = 5000;
const NOTHING: OptionPage = { options: NONE, loading: false };

/** Fills `{name}` in a URL and puts the other parameters in its query. Without a value for `{name}` there is no URL. */
function toUrl(template: string, params: Bag, { search, after, value }: OptionQuery): string | undefined {
  const rest = new Map(Object.entries(params));
  let complete = true;
  const url = template.replace(/\{([^{}]+)\}/g, (_, name: string) => {
    const part = asText(own(params, name));
    rest.delete(name);
    complete &&= !/^\.{0,2}$/.test(part);
    return encodeURIComponent(part);
  });
  const pairs = [...rest, ...Object.entries({ q: search, after, value })].filter(
    ([, part]) => !isBlank(part),
  );
  const query = pairs.map((pair) => pair.map((part) => encodeURIComponent(asText(part))).join('=')).join('&');
  return complete ? url + (query && (url.includes('?') ? '&' : '?') + query) : undefined;
}

/** Loads `optionsFrom`. A field reads only the answer to its latest question, so a stale one does no harm. */
export class OptionLoader {
  private readonly caches = new Map<unknown, Map<string, Request>>();
  /** Options that a search has shown, so that picking one takes no further request. */
  private readonly seen = new WeakMap<RemoteOptions, Map<string, Option>>();

  constructor(private readonly form: FormState) {}

  follow(node: FieldNode): void {
    const { form } = this;
    const { spec, value } = node;
    const { source, url } = spec.rules.optionsFrom!;
    const { optionSources = {} } = form.settings;
    const origin = source ? own<OptionSource>(optionSources, source) : form.hooks.fetch && url;
    if (!origin) {
      // Without a browser there may be no way to ask, and then the options limit nothing.
      if (!form.hooks.fetch) return;
      const hint = suggestion(source ?? '', Object.keys(optionSources));
      throw new FaultError('unknown-source', `There is no option source ${quote(source)}.${hint}`);
    }
    const environment = node.environment();
    const params = Object.fromEntries(spec.params!.map(([name, evaluate]) => [name, evaluate(environment)]));
    let { remote } = node;
    if (remote?.origin !== origin || !equal(params, remote.params)) {
      const page = this.request(node, origin, params, {});
      node.remote = remote = { origin, params: clone(params), page, options: NONE };
    }

    const { page } = remote;
    let extra: Option | undefined;
    const isValue = (option: Option): boolean => equal(option.value, value);
    if (spec.kind.searches && !page.loading && !isBlank(value) && !page.options.some(isValue)) {
      extra =
        this.seen.get(remote)?.get(fingerprint(value)) ?? this.ask(node, { value }).options.find(isValue);
    }
    const basis = [page.options, page.loading, page.failure, extra];
    if (basis.some((part, index) => part !== remote.basis?.[index])) {
      remote.basis = basis;
      remote.options = extra ? [...page.options, extra] : page.options;
      form.invalidate(node);
    }
  }

  /** A page for a `lookup`. It is filled in when the answer comes. */
  ask(node: FieldNode, query: OptionQuery): OptionPage {
    const { remote } = node;
    if (!remote) return NOTHING;
    const page = this.request(node, remote.origin, remote.params, query);
    if (query.value === undefined) {
      const seen = this.seen.get(remote) ?? new Map<string, Option>();
      for (const option of page.options) seen.set(fingerprint(option.value), option);
      this.seen.set(remote, seen);
    }
    return page;
  }

  /** Forgets every failure, so that the next sync asks again. */
  retry(): void {
    for (const cache of this.caches.values()) {
      for (const [key, request] of cache) if (request.failure !== undefined) cache.delete(key);
    }
    this.form.root.walk((node) => {
      if (node.remote?.page.failure !== undefined) node.remote = undefined;
    });
  }

  private request(
    node: FieldNode,
    origin: RemoteOptions['origin'],
    params: Bag,
    query: OptionQuery,
  ): OptionPage {
    const from = node.spec.rules.optionsFrom!;
    const cache = this.caches.get(origin) ?? new Map<string, Request>();
    const key = fingerprint([params, query, from]);
    const request = cache.get(key) ?? this.send(origin, params, query, from);
    this.caches.set(origin, cache.set(key, request));
    if (cache.size > CACHE_SIZE) cache.delete(cache.keys().next().value!);
    if (request.loading) request.waiting.add(node);
    return request;
  }

  private send(origin: RemoteOptions['origin'], params: Bag, query: OptionQuery, from: OptionsFrom): Request {
    const { form } = this;
    const request: Request = { options: NONE, loading: false, waiting: new Set() };
    const fail = (error: unknown): void => void (request.failure = reasonOf(error));
    const succeed = (answer: unknown): void => {
      const page = readAnswer(answer, from);
      if (page) Object.assign(request, page);
      else fail(form.language.say('unreadable'));
    };
    const finish = (): void => {
      request.loading = false;
      for (const node of request.waiting) form.invalidate(node);
      request.waiting.clear();
      form.hooks.wake();
    };
    try {
      const url = typeof origin === 'string' && toUrl(origin, params, query);
      const answer = typeof origin === 'function' ? origin(params, query) : url ? form.hooks.fetch!(url) : [];
      request.loading = isThenable(answer);
      if (isThenable(answer)) answer.then(succeed, fail).then(finish);
      else succeed(answer);
    } catch (error) {
      if (error instanceof FaultError) throw error;
      fail(error);
    }
    return request;
  }
}
