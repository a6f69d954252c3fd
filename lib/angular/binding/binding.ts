import type angular from 'angular';
import { equal } from '../../core/data/compare.js';
import type { Issue } from '../../core/kinds/kind.js';
import { enter, enterDraft } from '../../core/state/editor.js';
import { NONE, UNDRAWN, type FieldNode } from '../../core/state/node.js';
import { focusables, isLabelable } from '../dom.js';
import type { FieldView } from '../drawing/field-view.js';
import { boxOf, fromBoxText, fromControlValue, toBoxText, type Box } from './box-text.js';
import { ControlAttributes } from './control-attributes.js';
import type { ModelController } from './model-controller.js';
import { modelOptionsFor } from './model-options.js';
import { takeOver } from './overrides.js';

const WORDINGS: Record<string, string> = {
  minlength: 'minLength',
  maxlength: 'maxLength',
  datetimelocal: 'datetime',
};

/** Joins one `ng-model="value"` control to its field. The field's node holds the truth; the control only shows it. */
export class Binding {
  /** What takes the focus and the label: the element, or the input inside a custom control. */
  control: HTMLElement;
  readonly native: ModelController;
  private readonly node: FieldNode;
  private readonly box: Box | undefined;
  private readonly attributes: ControlAttributes;
  /** The state of the field when the control was last given its value. */
  private source: unknown;
  private moment = -1;
  private locale: string;
  private hadBadInput = false;
  /** What the control's own validators say, and the field's errors that the controller was told of. */
  private verdicts: Map<string, boolean | undefined> | undefined;
  private mirrored: readonly string[] = NONE;

  /** Runs before AngularJS registers the control with the form, and adds its formatter. */
  constructor(
    readonly view: FieldView,
    readonly model: ModelController,
    element: HTMLElement,
    private readonly attrs: angular.IAttributes,
  ) {
    this.node = view.node;
    this.control = element;
    this.locale = view.node.form.language.locale;
    this.native = Object.getPrototypeOf(model) as ModelController;
    this.box = boxOf(element, attrs.type as string | undefined);
    this.attributes = new ControlAttributes(this, attrs);
    takeOver(model, this);
    // ng-list reads this attribute too, and needs the spaces around its separator trimmed.
    if (attrs.ngList === undefined) attrs.ngTrim ??= 'false';
    // Holds the place before AngularJS's own formatter, whatever the caller's directives add around it.
    if (this.box) model.$formatters.push(String);
  }

  /** It has text that `ngModelOptions` still holds back. */
  get isWaiting(): boolean {
    return (
      !Object.is(this.model.$viewValue, this.model.$$lastCommittedViewValue) &&
      !Number.isNaN(this.model.$viewValue)
    );
  }

  /** The browser holds text back that it cannot read, such as half a date. */
  get hasBadInput(): boolean {
    return !!(this.control as HTMLInputElement).validity?.badInput;
  }

  /** Runs once the element's other directives are linked. */
  start(): void {
    const { model, node, view, box, control } = this;
    if (box) {
      const at = model.$formatters.indexOf(String);
      const native = box === 'period' ? model.$formatters[at + 1] : undefined;
      const format = (value: unknown): unknown =>
        node.draft?.text ?? (native && value instanceof Date ? native(value) : toBoxText(node, box, value));
      model.$formatters = model.$formatters.toSpliced(at, 2, format);
    }
    model.$options = modelOptionsFor(model.$options, node.spec.rules.ngModelOptions);
    if (node.spec.rules.ngModelOptions) model.$$setUpdateOnEvents();
    if (!isLabelable(control) && !control.hasAttribute('role')) {
      this.control =
        focusables(control).find((inner) => inner.matches('input,select,textarea,[role]')) ?? control;
    }
    view.bindings = view.bindings.concat(this);
    this.attributes.start();
    this.follow();
  }

  stop(): void {
    const { view, model, node } = this;
    if (!node.disposed && model.$$pendingDebounce) model.$commitViewValue();
    model.$$timeout.cancel(model.$$pendingDebounce!);
    view.bindings = view.bindings.filter((binding) => binding !== this);
    // Closing a tab does not mend what the control's own validators objected to.
    const issues = node.reports?.get(this);
    if (issues && !node.observers.includes(view)) node.report(UNDRAWN, issues);
    node.report(this, NONE);
    // Another control may be the first now.
    if (view.bindings.length) view.welcome();
    // Text that the browser would not give up is gone with its box.
    if (node.draft && node.draft.text === undefined) node.dropDraft();
  }

  /** The person has moved on, so nothing is gained by waiting. A composite control never gets the `blur` itself. */
  leave(): void {
    const { model } = this;
    if (model.$$pendingDebounce ?? String(model.$options.getOption('updateOn')).includes('blur'))
      model.$commitViewValue();
  }

  update(): void {
    const { node, model, native } = this;
    const { locale } = node.form.language;
    if (locale !== this.locale) [this.locale, this.moment] = [locale, -1];
    this.follow();
    this.attributes.update();
    if (!node.errors.length && !node.pending && !this.mirrored.length) return;
    const rules = node.errors.map(({ rule }) => rule).filter((rule) => !this.verdicts?.has(rule));
    if (node.pending && !this.verdicts?.size) rules.push('dynamicForm');
    const tell = (rule: string, state: boolean | null | undefined): void =>
      native.$setValidity.call(model, rule, state!);
    for (const rule of this.mirrored)
      if (!rules.includes(rule) && !this.verdicts?.has(rule)) tell(rule, null);
    for (const rule of rules) tell(rule, rule === 'dynamicForm' ? undefined : false);
    this.mirrored = rules;
  }

  /** Gives the control the field's value. While that is what the control gave, it is left as the person typed it. */
  follow(force = false): void {
    const { node, model } = this;
    const value = node.shown;
    if (force || this.now() !== this.moment || !Object.is(value, this.source)) {
      const first = this.moment < 0;
      this.remember();
      // A select or a radio button finds its option by identity.
      const option =
        typeof value === 'object' && node.options.find((candidate) => equal(candidate.value, value));
      model.$$dtfValue = option ? option.value : value;
      const input = this.control as HTMLInputElement;
      if (input.multiple && input.localName === 'select' && !Array.isArray(value))
        model.$$dtfValue = undefined;
      // AngularJS does not render nothing over nothing, and half a date counts as nothing.
      if (!first && this.hasBadInput) input.value = '';
      this.hadBadInput = false;
      if (model.$$pendingDebounce) model.$$timeout.cancel(model.$$pendingDebounce);
      // NaN equals nothing, so AngularJS renders even where the value is the same.
      model.$modelValue = model.$viewValue = NaN;
    }
  }

  write(value: unknown): void {
    const { node, model, box } = this;
    model.$$dtfValue = value;
    if (model.$$parserValid === false) return;
    const text = model.$viewValue as string;
    const parsed = box ? fromBoxText(node, box, text, value) : fromControlValue(node, value);
    if (node.readOnly) return node.dropDraft();
    if (parsed.problem) enterDraft(node, parsed.problem, text);
    else enter(node, parsed.value, !!box || this.control.isContentEditable);
    this.remember();
  }

  offer(value: unknown, trigger?: string): void {
    const { model, control, view } = this;
    // A select whose option is gone, and a range that clamps its value, report that as an edit, from within a digest.
    const phase = view.form.services.rootScope.$$phase as string | null;
    if (control.matches('select,[type=range]') && (phase === '$digest' || (!phase && value === null))) return;
    this.native.$setViewValue.call(model, value, trigger);
  }

  commit(): void {
    const { model, node } = this;
    const badInput = this.hasBadInput;
    // On submit AngularJS commits every empty number and date box, which would clear a value that the box cannot show.
    if (!this.isWaiting && badInput === this.hadBadInput) return;
    this.hadBadInput = badInput;
    // AngularJS writes only a value that differs, but this may end a draft, or differ in digits that a number drops.
    if (node.draft || this.box === 'number') model.$modelValue = {};
    this.native.$commitViewValue.call(model);
    if (model.$$parserValid !== false) return;
    const name = model.$$parserName;
    const wording =
      WORDINGS[name] ?? (name === 'parse' || name === 'number' ? node.spec.kind.wording : undefined) ?? name;
    enterDraft(
      node,
      { rule: 'parse', wording },
      badInput || !this.box ? undefined : (model.$viewValue as string),
    );
    this.remember();
  }

  /** Hears the control's own validators, so that they count in the field's messages. */
  judge(key: string, state: boolean | null | undefined): void {
    const { model, node, attrs } = this;
    // Every render withdraws the parser's verdict, though there mostly is none.
    if (state === null && !model.$pending && !model.$error[key] && !model.$$success[key]) return;
    this.native.$setValidity.call(model, key, state!);
    if (key === model.$$parserName) return;
    if (state === false || state === undefined) (this.verdicts ??= new Map()).set(key, state);
    else if (!this.verdicts?.delete(key)) {
      if (this.mirrored.includes(key)) node.form.invalidate(node);
      return;
    }
    const verdicts = [...this.verdicts!];
    const issues: Issue[] = verdicts.flatMap(([rule, verdict]) =>
      verdict === false
        ? {
            rule,
            wording: Object.hasOwn(WORDINGS, rule) ? WORDINGS[rule] : rule,
            limit: attrs[rule] as unknown,
          }
        : [],
    );
    node.report(this, issues.length || !verdicts.length ? issues : undefined);
    node.form.hooks.wake();
  }

  /** Both only grow, so their sum changes whenever one does. */
  private now(): number {
    return this.node.stamp + this.node.revision;
  }

  private remember(): void {
    this.moment = this.now();
    this.source = this.node.shown;
  }
}
