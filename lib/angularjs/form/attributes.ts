import type angular from 'angular';
import type { Bag } from '../../core/data/access.js';
import { quote } from '../../core/faults.js';
import { isMode, type Inputs } from '../../core/form/inputs.js';
import { isDrawing } from '../../dom/drawing/paced-list.js';
import type { Lifetime } from '../../dom/lifetime.js';
import type { Services } from '../services.js';

const LANGUAGE_TAG = /^[a-z]{2,3}([-_][a-z\d]+)*$/i;
/** Neither a name nor a path, and with none of the marks that an expression for a key needs. */
const PLAIN_KEY = /^(?!::|[a-z_$][\w$.]*$)[^'"([+?|]*$/i;

type Read = () => unknown;

/** Reads the directive's attributes. Only the page's own text is ever parsed. */
export class Attributes {
  /** Gives `'all'`, `'progressive'` or nothing. */
  readonly drawing: Read;
  readonly draftKey: Read;
  readonly #readers = new Map<keyof Inputs, Read>();
  readonly #last: Bag = {};
  #errorsText = '';

  constructor(
    private readonly scope: angular.IScope,
    private readonly attrs: angular.IAttributes,
    private readonly services: Services,
    private readonly lifetime: Lifetime,
  ) {
    const mode = this.#wordOrExpression('mode', isMode, isMode);
    this.drawing = this.#wordOrExpression('drawing', isDrawing, isDrawing);
    const isName = (text: string): boolean => /^\w+$/.test(text);
    this.draftKey = this.#wordOrExpression('draftKey', isName, (text) => PLAIN_KEY.test(text));
    const isTag = (text: string): boolean => LANGUAGE_TAG.test(text);
    const locale = this.#wordOrExpression('locale', isTag, (text) => isTag(text) && text.includes('-'));
    for (const name of ['fields', 'data', 'errors', 'actions', 'context', 'optionSources'] as const)
      this.#readers.set(name, this.#expression(attrs[name] as string | undefined));
    this.#readers.set('locale', () => (locale() ? String(locale()) : undefined));
    this.#readers.set('mode', () => {
      const value = mode();
      return value == null || isMode(value) ? value : 'edit';
    });
  }

  /** The inputs that have changed since the last call. */
  take(): Inputs {
    const inputs: Bag = {};
    for (const [name, read] of this.#readers) {
      const value = read();
      if (!(name in this.#last) || !Object.is(value, this.#last[name])) inputs[name] = value;
      this.#last[name] = value;
    }
    // A new object with the same texts is a new answer from the server, and so is a change in place.
    const { errors } = this.#last;
    const text = errors ? quote(errors, Infinity) : '';
    if (text !== this.#errorsText) inputs.errors = errors;
    this.#errorsText = text;
    return inputs;
  }

  evaluate(name: string, locals?: object): unknown {
    return this.scope.$eval(this.attrs[name] as string, locals);
  }

  /** An attribute with no value counts as `true`. */
  flag(name: string): unknown {
    return this.attrs[name] === '' || this.evaluate(name);
  }

  has(name: string): boolean {
    return this.attrs[name] !== undefined;
  }

  assignData(data: unknown): void {
    const { assign } = this.services.parse(this.attrs.data as string);
    if (!assign) return;
    assign(this.scope, data);
    this.#last.data = data;
  }

  #expression(text = ''): Read {
    const { scope } = this;
    const read = this.services.parse(text);
    if (!read.literal && !text.trim().startsWith('::')) return () => read(scope) as unknown;
    // A literal is a new object each time that it is read, and a watcher knows when that is news.
    let latest: unknown;
    if (text) this.lifetime.add(scope.$watch(text, (value) => (latest = value)));
    return () => latest;
  }

  /** `mode="view"`, `mode="{{ x }}"` and `mode="x"` all work. A word that may be a name is tried as one first. */
  #wordOrExpression(
    name: string,
    isWord: (text: string) => boolean,
    isNoName: (text: string) => boolean,
  ): Read {
    const { attrs, scope, services } = this;
    const text = (attrs[name] as string | undefined)?.trim();
    const start = services.injector.get<angular.IInterpolateService>('$interpolate').startSymbol();
    if (!text || text.includes(start))
      return () => (String(attrs[name]).includes(start) ? undefined : attrs[name] || undefined);
    if (isNoName(text)) return () => text;
    const read = services.parse(text);
    return () => (read(scope) as unknown) ?? (isWord(text) ? text : undefined);
  }
}
