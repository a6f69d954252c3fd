import angular from 'angular';
import type { Key } from '../../core/data/access.js';
import { equal } from '../../core/data/compare.js';
import { COMMON, PARTICULAR } from '../../core/definition/properties.js';
import type { Spec } from '../../core/definition/spec.js';
import { toFault } from '../../core/faults.js';
import { NONE, type FieldNode, type Observer } from '../../core/state/node.js';
import type { Binding } from '../binding/binding.js';
import { create, isLabelable, setAttribute, swapClasses } from '../dom.js';
import type { FormView } from '../form/form-view.js';
import { VIEW, type TemplateScope } from '../templates/scope.js';
import type { Template } from '../templates/template.js';
import { Adornments } from './adornments.js';
import type { Entry } from './keyed-list.js';
import { rowClasses } from './row-classes.js';

/** An element that is a field's row, or the slot of an item, knows its view. */
export type ViewElement = HTMLElement & { [VIEW]?: FieldView };

/** Marks the scope of a field's template inside a custom row, since both may have a slot. */
const IN_TEMPLATE = Symbol();
type Marked = angular.IScope & { [IN_TEMPLATE]?: FieldView };

export const viewsOf = (node: FieldNode): FieldView[] =>
  node.observers.filter((view) => view instanceof FieldView);

/** A template may have read these once, when it was linked. The library's own properties are followed live. */
function differsInFixedConfig(a: Spec, b: Spec): boolean {
  const isFixed = (key: string): boolean =>
    /^(ngModelOptions|collaps)/.test(key) || !(COMMON.has(key) || PARTICULAR.has(key) || key === '$$hashKey');
  return Object.keys({ ...a.config, ...b.config }).some((key) => {
    try {
      return isFixed(key) && typeof a.config[key] !== 'function' && !equal(a.config[key], b.config[key]);
    } catch {
      return true;
    }
  });
}

/** One field as it is drawn: a row with a label, or an item in its collection's slot. */
export class FieldView implements Entry, Observer {
  element!: ViewElement;
  /** Holds the template, then the messages. */
  body!: HTMLElement;
  label: HTMLElement | undefined;
  bindings: readonly Binding[] = NONE;
  adornments: Adornments | undefined;
  row: Template | null | undefined;
  private template: Template | null | undefined;
  private scope: TemplateScope | undefined;
  private spec: Spec | undefined;
  private look = '';
  private classes = '';
  private keys: readonly Key[] | undefined;
  private caption: string | undefined;
  private naming = '';

  constructor(
    readonly form: FormView,
    readonly node: FieldNode,
    private readonly outer: angular.IScope,
    private readonly parent: ParentNode,
    private readonly isRow: boolean,
  ) {
    node.observers = node.observers.concat(this);
    this.update();
  }

  get id(): string {
    return this.form.idOf(this.node);
  }

  /** The id of the label, for what a `for` attribute cannot name. */
  get labelId(): string | undefined {
    const { label } = this;
    return label && (label.id ||= `${this.id}-label`);
  }

  update(): void {
    const { node, form } = this;
    const look = `${form.look} ${this.state}`;
    if (look !== this.look || node.spec !== this.spec) this.choose(look);

    const { element, label } = this;
    const classes = rowClasses(node, this.isRow, !this.row);
    if (this.isRow && !this.row && !this.classes) element.className = classes;
    else swapClasses(element, this.classes, classes);
    this.classes = classes;
    const { dataKeys, caption } = node;
    // A group, a shape and a help text have no place of their own in the data.
    if (
      dataKeys !== this.keys &&
      (node.keys.length || (this.isRow && node.spec.rules.model && !node.fault))
    ) {
      (this.isRow ? element : (element.closest('[dtf-item]') ?? element)).setAttribute(
        'data-path',
        node.path,
      );
    }
    this.keys = dataKeys;
    if (!node.visible) return;
    if (label && !this.row && caption !== this.caption && node.shape !== 'none')
      label.textContent = this.caption = caption;
    if (this.adornments ?? Adornments.areNeeded(node)) (this.adornments ??= new Adornments(this)).update();
    for (const binding of this.bindings) binding.update();
    this.nameControls();
  }

  /** A custom row's slot takes the field's own template. Tells whether this was that slot. */
  fillSlot(slot: HTMLElement, scope: angular.IScope): boolean {
    if (!this.row || (scope as Marked)[IN_TEMPLATE] === this) return false;
    this.body = slot;
    this.linkTemplate(Object.assign(scope.$new(), { [IN_TEMPLATE]: this }));
    return true;
  }

  /** A control has been linked. One that `ng-if` or `ng-repeat` adds comes after the field was drawn. */
  welcome(): void {
    if (this.keys === undefined) return;
    this.node.form.invalidate(this.node);
    this.form.services.wake();
  }

  destroy(): void {
    this.node.observers = this.node.observers.filter((observer) => observer !== this);
    this.scope?.$destroy();
  }

  /** What, apart from its type, decides how the field is drawn. */
  private get state(): string {
    const { node } = this;
    if (!node.visible) return 'hidden';
    return node.fault ? 'fault' : node.misshapen ? 'misshapen' : node.collapsed ? 'collapsed' : '';
  }

  private choose(look: string): void {
    const { node, form, state, spec: before } = this;
    const { spec } = node;
    const viewing = form.state.settings.mode === 'view';
    let template: Template | null | undefined;
    let row: Template | null | undefined;
    try {
      if (node.visible && !node.fault) {
        // Where a caller's template is passed over, the built-in one for that shape takes its place.
        const fallback =
          { list: 'array', none: 'dtf-nothing', leaf: 'dtf-view' }[node.shape as string] ?? node.shape;
        const names = state ? [`dtf-${state}`, 'dtf-view'] : [...spec.templates, fallback];
        template = form.templates.forField(names, state ? undefined : spec, viewing);
        if (this.isRow) row = form.templates.forRow(state ? NONE : spec.templates, viewing);
      }
    } catch (error) {
      spec.fault = toFault(error, spec.where, spec.rules.caption);
      form.state.hooks.fault(spec.fault);
      form.state.invalidate(node);
    }
    const same =
      before && template === this.template && row === this.row && !differsInFixedConfig(before, spec);
    const wasHidden = this.look.endsWith('hidden');
    this.spec = spec;
    this.look = look;
    if (same && wasHidden === !node.visible) return;
    this.template = template;
    this.row = row;
    this.draw();
  }

  private draw(): void {
    const { node, form, row, isRow, element: old } = this;
    if (old?.matches(':focus-within')) form.focus.rescue(node);
    this.scope?.$destroy();
    this.scope = this.label = this.adornments = this.caption = this.keys = undefined;
    this.naming = '';
    const place = (element: HTMLElement): void => {
      this.element = this.body = element;
      this.element[VIEW] = this;
      this.classes = '';
      if (old) old.before(element);
      else this.parent.append(element);
    };

    if (row || this.template) {
      this.scope = form.baseScope.$new(false, this.outer) as TemplateScope;
      this.scope[VIEW] = this;
    }
    if (!isRow) {
      if (old) angular.element(old).empty();
      else (this.element = this.body = this.parent as ViewElement)[VIEW] = this;
    } else if (row) {
      row.link(form.services.compile, this.scope!, (clone) => place(clone[0]!));
      this.label = [...this.element.querySelectorAll('label')].find(
        (label) => this.body === this.element || !this.body.contains(label),
      );
    } else {
      const element = create('div');
      place(element);
      if (node.visible) {
        element.append(
          (this.label = create('label', 'control-label')),
          (this.body = create('div', 'controls')),
        );
      } else element.hidden = true;
    }
    if (isRow && old) angular.element(old).remove();
    if (!row) this.linkTemplate(this.scope);
  }

  private linkTemplate(scope: angular.IScope | undefined): void {
    this.template?.link(this.form.services.compile, scope!, (clone) => {
      for (let index = 0; index < clone.length; index++) this.body.append(clone[index]!);
    });
  }

  /** One control gets the label. Several, or a collection, become a group that the label names. */
  private nameControls(): void {
    const { label, bindings, body, node } = this;
    const control = bindings[0]?.control as HTMLInputElement | undefined;
    const isRadio = control?.type === 'radio';
    const role = isRadio ? 'radiogroup' : !control && node.shape !== 'none' ? 'group' : '';
    const naming = role || (control?.id ?? '');
    if (naming === this.naming) return;
    this.naming = naming;
    if (label) setAttribute(label, 'for', !role && !!control && isLabelable(control) && naming);
    if (label && control && !role && !isLabelable(control))
      control.setAttribute('aria-labelledby', this.labelId!);
    if (body.matches('div,span') && (label || isRadio)) {
      setAttribute(body, 'role', role || undefined);
      setAttribute(body, label ? 'aria-labelledby' : 'aria-label', !!role && (this.labelId ?? node.caption));
    }
  }
}
