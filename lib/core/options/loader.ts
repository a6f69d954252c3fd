import { isBlank, isEmpty, isRecord, NONE, own, type Bag } from '../data/access.js';
import { clone, equal, fingerprint } from '../data/compare.js';
import type { Option } from '../definition/config.js';
import type { OptionPage, OptionQuery, OptionSource } from '../definition/settings.js';
import type { Environment } from '../expressions/environment.js';
import { FaultError, quote, suggestion } from '../faults.js';
import type { Cause } from '../fields/cause.js';
import type { Changes } from '../fields/changes.js';
import type { FieldNode } from '../fields/node.js';
import { Requests, type Fetch, type Question } from './requests.js';

interface Remote {
  question: Question;
  /** The parameters before the person changed any. */
  firstParams: Bag;
  page: OptionPage;
  /** A `lookup`'s question about a value that is not on its first page. */
  valuePage?: OptionPage;
  options: readonly Option[];
  /** What `options` was put together from. */
  basis: readonly unknown[];
  /** Options that a search has shown, so that picking one takes no further request. */
  seen: Map<string, Option>;
}

interface Parts {
  changes: Changes;
  fetch: Fetch | undefined;
  sources(): Record<string, OptionSource>;
  baseOf(node: FieldNode): unknown;
  hasTemplate(node: FieldNode): boolean;
  unreadable(): string;
  /** These fields must follow their options again. */
  onStale(nodes: Iterable<FieldNode>): void;
}

const NOTHING: OptionPage = { options: NONE, loading: false };

const isAnswered = (page: OptionPage): boolean => !page.loading && page.failure === undefined;

/** Knows each field's options. A field reads only the answer to its latest question, so a stale one does no harm. */
export class OptionLoader {
  readonly #remotes = new Map<FieldNode, Remote>();
  /** Fields with `clearWhenUnlisted` whose parameters the person has changed. */
  readonly #doubted = new Set<FieldNode>();
  readonly #requests: Requests<FieldNode>;
  readonly #parts: Parts;

  constructor(parts: Parts) {
    const { fetch, unreadable, changes } = parts;
    this.#parts = parts;
    const onAnswer = (nodes: Iterable<FieldNode>): void => {
      for (const node of nodes) changes.mark(node);
      parts.onStale(nodes);
    };
    this.#requests = new Requests({ fetch, unreadable, onAnswer });
  }

  optionsOf(node: FieldNode): readonly Option[] {
    const { options = NONE, numberOptions, kind, params } = node.spec;
    const remote = params && this.#remotes.get(node);
    if (remote) return remote.options;
    if (!numberOptions) return options;
    const values = [node.place.value, this.#parts.baseOf(node)].flat();
    return kind.accepts?.(0, {}) || values.some(Number.isFinite) ? numberOptions : options;
  }

  /** The option with this value, which a search may have shown. */
  find(node: FieldNode, value: unknown): Option | undefined {
    const listed = this.optionsOf(node).find((option) => equal(option.value, value));
    return listed ?? this.#remotes.get(node)?.seen.get(fingerprint(value));
  }

  /** The answer to a field's first question, if it has asked one. */
  pageOf(node: FieldNode): OptionPage | undefined {
    return node.spec.params && this.#remotes.get(node)?.page;
  }

  /** Whether a value that is not among the field's options can be ruled out. */
  canJudge(node: FieldNode): boolean {
    if (!node.spec.params) return true;
    const remote = this.#remotes.get(node);
    if (!remote || !isAnswered(remote.page)) return false;
    if (!node.spec.kind.searches) return !this.#requests.isPartial(remote.page);
    // A lookup sees a page at a time, and does not question a stored value until the person changes what it depends on.
    const { valuePage } = remote;
    return this.#isEdited(remote) && !!valuePage && isAnswered(valuePage) && valuePage.next === undefined;
  }

  /** Whether the verdict on a field's value waits for an answer. */
  isAwaited(node: FieldNode): boolean {
    const remote = node.spec.params && this.#remotes.get(node);
    if (!remote) return false;
    if (!node.spec.kind.searches) return remote.page.loading;
    const isLoading = remote.page.loading || !!remote.valuePage?.loading;
    return isLoading && this.#isEdited(remote) && !isBlank(node.place.value);
  }

  follow(node: FieldNode, environment: Environment, cause: Cause): void {
    const origin = this.#originOf(node);
    if (!origin) return;
    const { spec } = node;
    const from = spec.rules.optionsFrom!;
    const params = Object.fromEntries(spec.params!.map(([name, evaluate]) => [name, evaluate(environment)]));
    let remote = this.#remotes.get(node);
    const isSame = remote?.question.origin === origin && equal(params, remote.question.params);
    if (!remote || !isSame || remote.question.from !== from) {
      const question = { origin, params: clone(params), from, wantsAll: !spec.kind.searches };
      const isByPerson = isSame || cause.kind === 'edit' || cause.kind === 'travel';
      const firstParams = (isByPerson && remote?.firstParams) || question.params;
      const page = this.#requests.ask(node, question, {});
      if (remote && cause.kind === 'edit' && spec.rules.clearWhenUnlisted) this.#doubted.add(node);
      remote = { question, firstParams, page, options: NONE, basis: NONE, seen: new Map() };
      this.#remotes.set(node, remote);
    }
    if (cause.kind === 'open') remote.firstParams = remote.question.params;
    if (cause.kind === 'open' || cause.kind === 'travel') this.#doubted.delete(node);
    this.#gather(node, remote);
    this.#checkStoredForm(node, remote);
  }

  /** A page for a `lookup`. It is filled in when the answer comes. */
  search(node: FieldNode, query: OptionQuery): OptionPage {
    const remote = this.#remotes.get(node);
    if (!remote) return NOTHING;
    const page = this.#requests.ask(node, remote.question, query);
    if (query.value === undefined)
      for (const option of page.options) remote.seen.set(fingerprint(option.value), option);
    return page;
  }

  /** The fields to clear under `clearWhenUnlisted`, each with what it keeps. Each is given once. */
  takeUnlisted(): [FieldNode, unknown][] {
    const unlisted: [FieldNode, unknown][] = [];
    for (const node of this.#doubted) {
      if (this.isAwaited(node)) continue;
      this.#doubted.delete(node);
      const { value } = node.place;
      const isListed = (item: unknown): boolean => this.optionsOf(node).some((one) => equal(one.value, item));
      if (isEmpty(value) || !this.canJudge(node) || isListed(value)) continue;
      const kept =
        Array.isArray(value) && node.spec.kind.arity !== undefined ? value.filter(isListed) : undefined;
      if (!equal(kept, value)) unlisted.push([node, kept]);
    }
    return unlisted;
  }

  retry(): void {
    this.#requests.forgetFailures();
    this.#askAgain((page) => page.failure !== undefined);
  }

  /** Gives up the requests that are under way. Their fields ask again when the form is next brought up to date. */
  cancel(): void {
    this.#requests.cancel();
    for (const [node, { page }] of this.#remotes) if (page.loading) this.#remotes.delete(node);
  }

  forget(node: FieldNode): void {
    this.#remotes.delete(node);
    this.#doubted.delete(node);
  }

  #askAgain(isOutdated: (page: OptionPage) => boolean): void {
    for (const [node, remote] of this.#remotes) {
      if (isOutdated(remote.page)) remote.page = this.#requests.ask(node, remote.question, {});
      this.#parts.changes.mark(node);
    }
    this.#parts.onStale(this.#remotes.keys());
  }

  #isEdited({ question, firstParams }: Remote): boolean {
    return !equal(question.params, firstParams);
  }

  #originOf({ spec }: FieldNode): Question['origin'] | undefined {
    const { source, url } = spec.rules.optionsFrom!;
    const { fetch, sources } = this.#parts;
    const origin = source ? own<OptionSource>(sources(), source) : fetch && url;
    // Without a browser there may be no way to ask, and then the options limit nothing.
    if (origin || !fetch) return origin;
    const hint = suggestion(source ?? '', Object.keys(sources()));
    throw new FaultError('unknown-source', `There is no option source ${quote(source)}.${hint}`);
  }

  /** The first page, and the option of a `lookup`'s value where that page lacks it. */
  #gather(node: FieldNode, remote: Remote): void {
    const { page } = remote;
    const { value } = node.place;
    const isValue = (option: Option): boolean => equal(option.value, value);
    let extra: Option | undefined;
    remote.valuePage = undefined;
    if (node.spec.kind.searches && !page.loading && !isBlank(value) && !page.options.some(isValue)) {
      extra = remote.seen.get(fingerprint(value));
      if (!extra) remote.valuePage = this.search(node, { value });
      extra ??= remote.valuePage!.options.find(isValue);
    }
    const basis = [page.options, page.loading, page.failure, extra, remote.valuePage?.loading];
    if (basis.every((part, index) => part === remote.basis[index])) return;
    remote.basis = basis;
    if (page.loading || page.failure !== undefined) remote.options = NONE;
    else remote.options = extra ? [...page.options, extra] : page.options;
    this.#parts.changes.mark(node);
  }

  /** Options that are whole records can never match a stored id, which is the config's mistake and not the data's. */
  #checkStoredForm(node: FieldNode, { page }: Remote): void {
    const { limited, kind } = node.spec;
    const record = page.options[0]?.value;
    const [stored] = [node.place.value].flat();
    if (!limited || !isRecord(record) || isBlank(stored) || typeof stored === 'object') return;
    if (kind.searches && this.#parts.hasTemplate(node)) return;
    const holdsStored = (key: string): boolean =>
      page.options.some(({ value }) => own(value, key) === stored);
    const key = 'id' in record && holdsStored('id') ? 'id' : (Object.keys(record).find(holdsStored) ?? 'id');
    if (!(key in record)) return;
    const remedy = `Set value: ${quote(key)} in "optionsFrom".`;
    throw new FaultError(
      'bad-property',
      `Its options are whole records, but it holds ${quote(stored)}. ${remedy}`,
    );
  }
}
