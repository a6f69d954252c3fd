import type angular from 'angular';
import { isContainer } from '../../core/data/access.js';
import type { Site } from '../../dom/drawing/stage.js';
import { ownerOf, wrapWrites, type Model } from '../internals.js';
import { partsOf } from '../templates/context.js';
import { isFieldValue, siteOf } from '../templates/scope.js';
import { Binding } from './binding.js';

/** `$parent.value` is an old habit inside ng-if and ng-repeat, and means the same. */
const VALUE = /^\s*((?:\$parent\.)*)value\s*($|[.[])/;
const PARENT = '$parent.';

/** The field whose `value` an `ng-model` names, if it does. */
function fieldNamed(scope: angular.IScope, expression: string): Site | undefined {
  let named = scope;
  for (let rest = expression.trimStart(); rest.startsWith(PARENT); rest = rest.slice(PARENT.length))
    named = named.$parent ?? named;
  return siteOf(named) === siteOf(scope) && isFieldValue(named) ? siteOf(scope) : undefined;
}

/** A control on a part of the value, such as `value.x`, edits that value. */
function linkPart(scope: angular.IScope, _element: JQLite, attrs: angular.IAttributes, model: unknown): void {
  const expression = attrs.ngModel as string;
  const site = fieldNamed(scope, expression);
  if (!site) return;
  const { gestures, services } = partsOf(site);
  wrapWrites(model as Model, (write, part) => {
    if (isContainer(site.field.value)) return gestures.around(site, write);
    const locals = { value: undefined };
    const assign = services.parse(expression.replace(VALUE, 'value$2')).assign as (
      ...args: unknown[]
    ) => void;
    assign(scope, part, locals);
    site.field.setValue(locals.value);
  });
}

/** A second `ngModel` directive. It has nothing to link unless the model is `value`, and acts only in a field's template. */
export function bindingDirective(): angular.IDirective {
  const linkWhole: angular.IDirectivePrePost = {
    pre(scope, element, attrs, model) {
      const site = fieldNamed(scope, attrs.ngModel as string);
      // It becomes the controller's owner, where `post` finds it.
      if (site) new Binding(site, model as Model, element[0]!, attrs, partsOf(site));
    },
    post(scope, _element, _attrs, model) {
      const binding = ownerOf(model as Model);
      if (!(binding instanceof Binding)) return;
      binding.start();
      scope.$on('$destroy', () => binding.stop());
    },
  };
  return {
    restrict: 'A',
    // Above ngModel's own, so that `pre` runs first and `post` last.
    priority: 2,
    require: 'ngModel',
    compile(_element, attrs) {
      const match = VALUE.exec(attrs.ngModel as string);
      if (!match) return undefined;
      return match[2] ? linkPart : linkWhole;
    },
  };
}
