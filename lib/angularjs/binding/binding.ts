import type angular from 'angular';
import { isContainer, type Bag } from '../../core/data/access.js';
import { equal } from '../../core/data/compare.js';
import { boxOf, hasBadInput, type Box } from '../../dom/binding/box-text.js';
import { ControlAttributes } from '../../dom/binding/control-attributes.js';
import { currentEvent } from '../../dom/binding/gestures.js';
import { parserWordingOf } from '../../dom/binding/own-rules.js';
import { ShownState } from '../../dom/binding/shown-state.js';
import type { BoundControl, Site } from '../../dom/drawing/stage.js';
import { innerControl } from '../../dom/elements.js';
import * as internals from '../internals.js';
import type { FormParts } from '../templates/context.js';
import { ModelLink, type Validity } from './model-link.js';
import { modelOptionsFor } from './model-options.js';
import { ModelValues } from './model-values.js';

/** Joins one `ng-model="value"` control to its field. The field holds the truth; the control only shows it. */
export class Binding implements BoundControl, internals.ModelOwner, internals.BoundOwner {
  readonly native: internals.Model;
  readonly #box: Box | undefined;
  readonly #link: ModelLink;
  readonly #values: ModelValues;
  readonly #shown: ShownState;
  #control: HTMLElement;
  #attributes: ControlAttributes | undefined;
  /** The list that the control was given in place of none, until it puts something in. */
  #emptyList: unknown[] | undefined;
  /** The digest in which the control was last given its value. */
  #givenIn: number;
  #hadBadInput = false;
  #isOffered = false;
  #isDisabled = false;

  /** Runs before AngularJS registers the control with the form, and adds its formatter. */
  constructor(
    private readonly site: Site,
    readonly model: internals.Model,
    private readonly element: HTMLElement,
    private readonly attrs: angular.IAttributes,
    private readonly parts: FormParts,
  ) {
    this.#control = element;
    this.native = parts.services.standIns.native;
    this.#box = boxOf(element, attrs.type as string | undefined);
    this.#link = new ModelLink(site, model, this.native, attrs as Bag);
    this.#values = new ModelValues(site, model, element, this.#box);
    this.#shown = new ShownState(site);
    this.#givenIn = parts.digests();
    internals.takeOver(model, this, parts.services.animates);
    model.$name = site.field.name;
    // AngularJS would rename the control after a `name` attribute, which is the same in every copy of the template.
    if (attrs.name !== undefined) attrs.name = model.$name;
    // ng-list reads this attribute too, and needs the spaces around its separator trimmed.
    if (attrs.ngList === undefined) attrs.ngTrim ??= 'false';
    // Holds the place before AngularJS's own formatter, whatever the caller's directives add around it.
    if (this.#box) model.$formatters.push(String);
  }

  get control(): HTMLElement {
    return this.#control;
  }

  get isWaiting(): boolean {
    return this.#isOffered && internals.isUncommitted(this.model);
  }

  get #hasBadInput(): boolean {
    return this.#box !== 'line' && hasBadInput(this.#control);
  }

  /** Runs once the element's other directives are linked. */
  start(): void {
    const { model, site } = this;
    const { ngModelOptions } = site.node.spec.rules;
    if (this.#box) {
      const at = model.$formatters.indexOf(String);
      const native = model.$formatters[at + 1]!;
      model.$formatters = model.$formatters.toSpliced(at, 2, (value) => this.#values.format(value, native));
    }
    model.$options = modelOptionsFor(model.$options, ngModelOptions);
    if (ngModelOptions) internals.listenForUpdateEvents(model);
    this.#control = innerControl(this.element);
    this.#attributes = this.#takeAttributes();
    site.addControl(this);
    this.#give();
  }

  stop(): void {
    const { site, model } = this;
    if (!site.node.isRemoved && internals.isDebouncing(model)) this.commit();
    internals.cancelDebounce(model);
    this.#link.destroy();
    site.removeControl(this);
  }

  leave(): void {
    const { model } = this;
    const waitsForBlur = String(model.$options.getOption('updateOn')).includes('blur');
    if (waitsForBlur || internals.isDebouncing(model)) this.commit();
  }

  update(): void {
    const { site, attrs } = this;
    if (this.#shown.isOutdated) this.#give();
    this.#attributes!.update();
    this.#link.update();
    // ngAria speaks for the box inside a widget, and knows only that box's own model.
    if (this.#control !== this.element && site.field.errors.length)
      internals.afterDigest(this.parts.services.rootScope, () =>
        this.#control.setAttribute('aria-invalid', String(site.field.errors.length > 0)),
      );
    // A custom control hears of `disabled` by observing the attribute.
    const isDisabled =
      this.#attributes!.locks('disabled') || (site.field.readOnly && this.#control !== this.element);
    if (isDisabled !== this.#isDisabled) attrs.$set('disabled', isDisabled);
    this.#isDisabled = isDisabled;
  }

  setViewValue(value: unknown, trigger?: string): void {
    if (isContainer(value)) this.#adoptChanges();
    if (this.#isTidying(value, trigger)) return internals.setCommitted(this.model, value);
    this.#isOffered = true;
    this.native.$setViewValue.call(this.model, value, trigger);
  }

  commitViewValue(): void {
    this.commit();
  }

  commit(): void {
    const { model, site, parts } = this;
    const isBad = this.#hasBadInput;
    const isEdited = internals.isUncommitted(model) && (this.#isOffered || parts.gestures.hasWorkedIn(site));
    // On submit AngularJS commits every control, which would store a box that shows less than its value.
    if (!isEdited && isBad === this.#hadBadInput) return;
    this.#hadBadInput = isBad;
    this.#isOffered = false;
    // AngularJS writes only a value that differs, but this may end a draft, or differ in digits that a number drops.
    if (site.node.activity.draft || this.#box === 'number') model.$modelValue = {};
    this.native.$commitViewValue.call(model);
    if (internals.hasParseError(model)) this.#keepUnparsed(isBad);
  }

  readsList(): void {
    if (this.#emptyList?.length) this.parts.services.rootScope.$evalAsync(() => this.#adoptChanges());
  }

  write(value: unknown): void {
    const { model, site } = this;
    const { node, stage } = site;
    const { form } = stage;
    if (internals.hasParseError(model)) return;
    const parsed = this.#values.fromModel(value);
    const isTyping = !!this.#box || this.#control.isContentEditable;
    const isAdopted = isContainer(value) && equal(value, node.place.value) && !node.activity.draft;
    form.act(() => {
      if (!node.isEditable) return form.state.changes.discardTyping(node);
      if (parsed.problem)
        form.values.enterDraft(node, parsed.problem, this.#box && (model.$viewValue as string));
      else if (!isAdopted) form.values.enter(node, parsed.value, isTyping);
      this.#shown.noteEntry(parsed);
    });
  }

  dirtied(value: unknown): void {
    this.native.$setDirty.call(this.model);
    if (isContainer(value)) this.#adoptChanges();
  }

  setValidity(rule: string, state: Validity): void {
    this.#link.setValidity(rule, state);
  }

  touched(): void {
    this.native.$setTouched.call(this.model);
    this.site.stage.leave(this.site.node);
  }

  /** The widget may have changed its model in place: the field's own value, or the empty list that stands in for none. */
  #adoptChanges(): void {
    const { site } = this;
    const list = this.#emptyList;
    if (!list?.length) return site.stage.form.act(() => this.parts.gestures.adopt(site));
    this.#emptyList = undefined;
    site.field.setValue(list);
  }

  /** A widget that reformats its box, or a select whose option is gone, reports that as an edit. It is none. */
  #isTidying(value: unknown, trigger: string | undefined): boolean {
    const { site, element, parts } = this;
    const phase = internals.phaseOf(parts.services.rootScope);
    if (element.matches('select,[type=range]')) return phase === '$digest' || (!phase && value === null);
    if (parts.gestures.hasWorkedIn(site)) return false;
    const isSettling = phase === '$digest' && this.#givenIn === parts.digests();
    const echoesBox =
      !!this.#box && !trigger && !currentEvent() && value === (element as HTMLInputElement).value;
    return isSettling || echoesBox || parts.gestures.isPassing(element, site);
  }

  #keepUnparsed(isWithheld: boolean): void {
    const { model, site } = this;
    const { form } = site.stage;
    const wording = parserWordingOf(site, internals.parserOf(model));
    const text = isWithheld || !this.#box ? undefined : (model.$viewValue as string);
    form.act(() => form.values.enterDraft(site.node, { rule: 'parse', wording }, text));
    this.#shown.note();
  }

  /** Gives the control the field's value. */
  #give(): void {
    const { model, site, parts } = this;
    // AngularJS does not render nothing over nothing, and half a date counts as nothing.
    if (!this.#shown.isFirst && this.#hasBadInput) (this.#control as HTMLInputElement).value = '';
    this.#givenIn = parts.digests();
    this.#hadBadInput = false;
    this.#isOffered = false;
    if (!site.field.focused) parts.gestures.forget(site);
    this.#shown.note();
    const given = this.#values.toModel();
    this.#emptyList = Array.isArray(given) && !given.length && site.field.value == null ? given : undefined;
    internals.giveValue(model, given);
  }

  #takeAttributes(): ControlAttributes {
    const { attrs, site } = this;
    const control = this.#control;
    // An id that the template works out is the caller's to keep.
    const keepsId = control.id.includes('{{') && !!attrs.id;
    if (keepsId) control.id = attrs.id as string;
    const describedBy = attrs.ariaDescribedby as string | undefined;
    const own = { keepsId, hasLabel: !!attrs.ariaLabel, describedBy };
    const attributes = new ControlAttributes(site, control, own);
    // The template's own condition must not unlock a read-only field.
    for (const name of (attrs.ngDisabled ?? attrs.ngReadonly) ? ['disabled', 'readonly'] : [])
      attrs.$observe(name, () => attributes.locks(name) && control.setAttribute(name, ''));
    // Without this, the browser refuses to submit 1.5, or a time with seconds.
    if (/^(number|time|datetime-local)$/.test(attrs.type as string) && !attrs.step && !attrs.ngStep)
      control.setAttribute('step', 'any');
    return attributes;
  }
}
