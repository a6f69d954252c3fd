import type angular from 'angular';
import type { FieldNode, Observer } from '../../core/state/node.js';
import type { FormView } from '../form/form-view.js';
import { CHILD, childOf, viewOf, type TemplateScope } from '../templates/scope.js';
import { FieldView } from './field-view.js';
import { KeyedList, type Entry } from './keyed-list.js';

export function observe(node: FieldNode, observer: Observer): () => void {
  node.observe(observer);
  return () => node.unobserve(observer);
}

/** Draws a node's children for as long as the scope lives. */
function repeat(node: FieldNode, scope: angular.IScope, list: KeyedList): void {
  const stop = observe(node, { update: () => list.show(node.children) });
  scope.$on('$destroy', () => {
    stop();
    list.destroy();
  });
  list.show(node.children);
}

/** Draws each child of a node as a row, after `anchor`. */
export function repeatRows(form: FormView, node: FieldNode, scope: angular.IScope, anchor: ChildNode): void {
  const draw = (child: FieldNode, into: ParentNode): Entry => new FieldView(form, child, scope, into, true);
  repeat(node, scope, new KeyedList(anchor, draw, () => true));
}

/** One copy of a `dynamic-field-child` element. */
class Repetition implements Entry, Observer {
  element!: ChildNode;
  last: ChildNode | undefined;
  private readonly scope: TemplateScope;
  private readonly stop: () => void;

  constructor(
    private readonly node: FieldNode,
    outer: angular.IScope,
    parent: ParentNode,
    transclude: angular.ITranscludeFunction,
  ) {
    this.scope = outer.$new() as TemplateScope;
    this.scope[CHILD] = node;
    transclude(this.scope, (clone) => {
      parent.append((this.element = clone![0]!));
      // With `ng-if` on the same element, the copy is a comment, and the element comes and goes after it.
      if (!(this.element instanceof Element)) parent.append((this.last = document.createComment('')));
    });
    this.stop = observe(node, this);
    this.update();
  }

  update(): void {
    const { element, node } = this;
    if (!(element instanceof HTMLElement)) return;
    if (element.hidden === node.visible) element.hidden = !node.visible;
    if (node.isItem && element.hasAttribute('dtf-item')) element.setAttribute('data-path', node.path);
  }

  destroy(): void {
    this.stop();
    this.scope.$destroy();
  }
}

/** `dynamic-field-child` repeats its element for each child. Inside another, it repeats for that child's children. */
export function childDirective(): angular.IDirective {
  return {
    restrict: 'A',
    transclude: 'element',
    priority: 1000,
    terminal: true,
    // Like ng-repeat's, this private flag lets ng-if share the element.
    $$tlb: true,
    link(scope, anchor, _attrs, _controller, transclude) {
      const view = viewOf(scope) as FieldView | undefined;
      if (!view)
        throw new Error('[dynamic-form:bad-template] dynamic-field-child belongs in a field template.');
      let isDiv = false;
      const draw = (child: FieldNode, parent: ParentNode): Entry => {
        const entry = new Repetition(child, scope, parent, transclude!);
        isDiv = entry.element instanceof HTMLDivElement;
        return entry;
      };
      repeat(childOf(scope) ?? view.node, scope, new KeyedList(anchor[0]!, draw, () => isDiv));
    },
  } as angular.IDirective;
}

/** What `<ng-transclude>` becomes: a child in a repeater, the control in a row, and otherwise all the children. */
export function slotDirective(): angular.IDirective {
  return {
    restrict: 'A',
    link(scope, slot) {
      const view = viewOf(scope);
      const child = childOf(scope);
      const element = slot[0]!;
      if (child) {
        const labelled = !child.isItem && child.parent!.shape !== 'variant';
        const inner = new FieldView(view.form, child, scope, element, labelled);
        scope.$on('$destroy', () => inner.destroy());
      } else if (!view.fillSlot(element, scope)) {
        repeatRows(view.form, view.node, scope, element.appendChild(document.createComment('')));
      }
    },
  };
}
