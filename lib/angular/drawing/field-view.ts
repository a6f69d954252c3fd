import angular from 'angular';
import type { Key } from '../../core/data/access.js';
import type { Spec } from '../../core/definition/spec.js';
import { NONE, UNDRAWN, type FieldNode, type Observer } from '../../core/state/node.js';
import type { Binding } from '../binding/binding.js';
import { create, swapClasses } from '../dom.js';
import type { FormView } from '../form/form-view.js';
import { VIEW, type TemplateScope } from '../templates/scope.js';
import type { Template } from '../templates/template.js';
import { Adornments } from './adornments.js';
import type { Entry } from './keyed-list.js';
import { labelControls } from './labelling.js';
import { rowClasses } from './row-classes.js';
import { chooseTemplates, conditionOf, differsInFixedConfig } from './template-choice.js';

/** An element that is a field's row, or the slot of an item, knows its view. */
export type ViewElement = HTMLElement & { [VIEW]?: FieldView };

/** Marks the scope of a field's template inside a custom row, since both may have a slot. */
const IN_TEMPLATE = Symbol();
type Marked = angular.IScope & { [IN_TEMPLATE]?: FieldView };

export const viewsOf = (node: FieldNode): FieldView[] =>
  node.observers.filter((view) => view instanceof FieldView);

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
  private labelled = '';

  constructor(
    readonly form: FormView,
    readonly node: FieldNode,
    private readonly outer: angular.IScope,
    private readonly parent: ParentNode,
    private readonly isRow: boolean,
  ) {
    node.observe(this);
    node.report(UNDRAWN, NONE);
    this.update();
  }

  get id(): string {
    return this.form.idOf(this.node);
  }

  update(): void {
    const { node, form } = this;
    const look = `${form.look} ${conditionOf(node)}`;
    if (look !== this.look || node.spec !== this.spec) this.choose(look);

    const { element, label } = this;
    const classes = rowClasses(node, this.isRow, !this.row);
    if (this.isRow && !this.row && !this.classes) element.className = classes;
    else swapClasses(element, this.classes, classes);
    this.classes = classes;
    const { dataKeys, caption } = node;
    // A group, a shape and a help text have no place of their own in the data.
    const hasPlace = node.keys.length || (this.isRow && node.spec.rules.model && !node.fault);
    if (dataKeys !== this.keys && hasPlace) {
      const holder = this.isRow ? element : (element.closest('[dtf-item]') ?? element);
      holder.setAttribute('data-path', node.path);
    }
    this.keys = dataKeys;
    if (!node.visible) return;
    if (label && !this.row && caption !== this.caption && node.shape !== 'none')
      label.textContent = this.caption = caption;
    if (this.adornments ?? Adornments.areNeeded(node)) (this.adornments ??= new Adornments(this)).update();
    for (const binding of this.bindings) binding.update();
    this.labelled = labelControls(this, this.labelled);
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
    this.node.unobserve(this);
    this.scope?.$destroy();
  }

  private choose(look: string): void {
    const { node, form, spec: before } = this;
    const { spec } = node;
    const [template, row] = chooseTemplates(form.templates, node, this.isRow);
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
    this.labelled = '';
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
}
