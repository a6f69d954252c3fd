import type angular from 'angular';
import { bodyOf, isThenable, own, type Bag } from '../../core/data/access.js';
import type { Mode, Settings } from '../../core/definition/settings.js';
import { quote, reasonOf } from '../../core/faults.js';
import { NONE } from '../../core/state/node.js';
import type { FormView } from './form-view.js';

const MODE = /^(edit|create|view)$/;
const LANGUAGE_TAG = /^[a-z]{2,3}([-_][a-z\d]+)*$/i;

/** `true` while a promise is pending, and the reason once it is rejected. */
type Progress = boolean | { reason: string };

/** Follows the directive's attributes, and feeds them to the form's state. */
export class Inputs {
  readonly progress: Record<'fields' | 'data', Progress> = { fields: false, data: false };
  /** Counts the records that the page has given. */
  opened = 0;
  private readonly getData: angular.ICompiledExpression;
  /** The record that the page and the form both know. */
  private record: unknown;
  private readonly readers: (() => void)[] = [];

  constructor(
    private readonly form: FormView,
    private readonly scope: angular.IScope,
    private readonly attrs: angular.IAttributes,
  ) {
    const { state, services, outer, host } = form;
    const { settings } = state;
    this.getData = services.parse(attrs.data as string);

    const mode = this.wordOrExpression('mode', MODE);
    this.readers.push(() => {
      const value = mode() ?? outer?.state.settings.mode;
      const wanted = MODE.test(value as string) ? (value as Mode) : 'edit';
      if (wanted === settings.mode) return;
      state.setMode(wanted);
      host.classList.toggle('dtf-viewing', wanted === 'view');
      form.redraw();
    });
    const locale = this.wordOrExpression('locale', LANGUAGE_TAG);
    const pageLocale = (): string =>
      (host.closest('[lang]') ?? document.documentElement).getAttribute('lang') || navigator.language;
    this.watch(
      () => locale() || outer?.state.settings.locale || pageLocale(),
      (value) => {
        settings.locale = String(value);
        state.translate();
      },
    );
    for (const name of ['actions', 'context', 'optionSources'] as const) {
      const expression = (attrs[name] as string | undefined) ?? (() => outer?.state.settings[name]);
      this.watch(expression, (value) => {
        const all =
          name === 'optionSources'
            ? { ...services.registry.settings.optionSources, ...(value as Bag) }
            : value;
        settings[name] = all as Settings['actions'] & Settings['optionSources'];
      });
    }

    this.follow('fields', (fields) => state.define(fields ?? NONE));
    this.follow('data', (data) => {
      this.record = data;
      state.open(data);
      this.opened++;
      if (!outer) state.history.clear();
      // A form that has only just appeared leaves the state of the <form> around it alone.
      if (state.epoch) form.enclosing.markPristine(true);
    });
    if (attrs.errors) {
      const show = (errors: unknown): void => state.checker.external.setServerErrors(errors);
      // A new object with the same texts is a new answer from the server.
      this.watch(attrs.errors as string, show);
      this.watch(
        () => quote(this.evaluate('errors'), Infinity),
        () => show(this.evaluate('errors')),
      );
    }
  }

  get ready(): boolean {
    return !this.progress.fields && !this.progress.data;
  }

  /** The form is in a template, and edits that field's value. */
  get editsValue(): boolean {
    return !!this.form.outer && String(this.attrs.data).trim() === 'value';
  }

  /** Reads `mode`, `fields` and `data` now, for a call that comes before the digest does. */
  catchUp(): void {
    for (const read of this.readers) read();
  }

  evaluate(name: string, locals?: object): unknown {
    return this.scope.$eval(this.attrs[name] as string, locals);
  }

  has(name: string): boolean {
    return this.attrs[name] !== undefined;
  }

  isBare(name: string): boolean {
    return this.attrs[name] === '';
  }

  /** Hands the page a record that an edit has created, or that an undo has taken away. */
  publish(): void {
    const { data } = this.form.state;
    if (data === this.record || this.progress.data) return;
    this.record = data;
    if (this.getData.assign && this.getData(this.scope) !== data) this.getData.assign(this.scope, data);
  }

  private watch(expression: string | (() => unknown), listener: (value: unknown) => void): void {
    this.form.onDestroy(this.scope.$watch(expression as string, listener));
  }

  /** `mode="view"`, `mode="{{ x }}"` and `mode="x"` all work. Only the page's own text is ever parsed. */
  private wordOrExpression(name: string, word: RegExp): () => unknown {
    const { attrs, scope, form } = this;
    const text = (attrs[name] as string | undefined)?.trim();
    const interpolate = form.services.injector.get<angular.IInterpolateService>('$interpolate');
    if (!text || text.includes(interpolate.startSymbol())) return () => (attrs[name] as string) || undefined;
    const isWord = word.test(text);
    if (isWord && (word === MODE || text.includes('-'))) return () => text;
    const read = form.services.parse(text);
    return () => (read(scope) as unknown) ?? (isWord ? text : undefined);
  }

  /** Passes on an attribute's value, or what it resolves to. The latest promise wins. */
  private follow(name: 'fields' | 'data', use: (value: unknown) => void): void {
    const { progress, form } = this;
    let latest: unknown = NaN;
    let opened = false;
    const expression = (this.attrs[name] as string | undefined) ?? '';
    const read = form.services.parse(expression);
    const take = (value: unknown): void => {
      if (value === latest) return;
      latest = value;
      // A $resource is filled in when its `$promise` resolves.
      const promise = own(value, '$resolved') === false ? own(value, '$promise') : value;
      progress[name] = isThenable(promise);
      if (!isThenable(promise)) {
        if (name === 'fields' || !opened || value !== this.record) use(value);
        opened = true;
        return;
      }
      opened = false;
      const settle = (result: unknown, outcome: Progress): void => {
        if (latest !== value || form.destroyed) return;
        progress[name] = outcome;
        use(bodyOf(result));
        form.services.wake();
      };
      promise.then(
        (result) => settle(result, false),
        (error) => settle(undefined, { reason: reasonOf(error) }),
      );
    };
    this.watch(expression, take);
    // A literal is a new object each time that it is read.
    if (!read.literal && !expression.startsWith('::')) this.readers.push(() => take(read(this.scope)));
  }
}
