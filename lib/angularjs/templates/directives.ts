import type angular from 'angular';
import type { DrawEntry } from '../../dom/drawing/keyed-list.js';
import { drawInSlot, followChild, repeatChildren, repeatRows } from '../../dom/drawing/repeat.js';
import type { Site } from '../../dom/drawing/stage.js';
import { SHARES_ELEMENT } from '../internals.js';
import { Context, partsOf } from './context.js';
import { CHILD, childOf, IN_ROW, siteOf, type TemplateScope } from './scope.js';

/** Draws one copy of a `dynamic-field-child` element. */
function repetition(site: Site, outer: Context, transclude: angular.ITranscludeFunction): DrawEntry {
  return (child, parent) => {
    const scope = outer.scope.$new() as TemplateScope;
    let element!: ChildNode;
    let last: ChildNode | undefined;
    scope[CHILD] = child;
    transclude(scope, (clone) => {
      element = parent.appendChild(clone![0]!);
      // With `ng-if` on the same element, the copy is a comment, and the element comes and goes after it.
      if (!(element instanceof Element)) last = parent.appendChild(document.createComment(''));
      outer.lead(element);
    });
    const stop = element instanceof Element ? followChild(site.stage, child, element) : undefined;
    const destroy = (): void => {
      stop?.();
      scope.$destroy();
    };
    return { element, last, destroy };
  };
}

/** `dynamic-field-child` repeats its element for each child. Inside another, it repeats for that child's children. */
export function childDirective(): angular.IDirective {
  return {
    restrict: 'A',
    transclude: 'element',
    priority: 1000,
    terminal: true,
    ...SHARES_ELEMENT,
    link(scope, comment, _attrs, _controller, transclude) {
      const site = siteOf(scope);
      if (!site)
        throw new Error('[dynamic-form:bad-template] dynamic-field-child belongs in a field template.');
      const anchor = comment[0]!;
      const draw = repetition(
        site,
        new Context(partsOf(site), scope, anchor.parentNode as Element),
        transclude!,
      );
      const stop = repeatChildren(site.stage, { node: childOf(scope) ?? site.node, anchor, draw });
      scope.$on('$destroy', () => stop());
    },
  };
}

/** What `<ng-transclude>` becomes: a child in a repeater, the control in a row, and otherwise all the children. */
export function slotDirective(): angular.IDirective {
  return {
    restrict: 'A',
    link(scope, element) {
      const [site, child, slot] = [siteOf(scope)!, childOf(scope), element[0]!];
      const context = new Context(partsOf(site), scope, slot);
      if (child) {
        const entry = drawInSlot(site.stage, child, slot, context);
        scope.$on('$destroy', () => entry.destroy());
      } else if ((scope as TemplateScope)[IN_ROW]) site.fillRow(slot, context);
      else {
        const stop = repeatRows(site.stage, site.node, slot.appendChild(document.createComment('')), context);
        scope.$on('$destroy', () => stop());
      }
    },
  };
}
