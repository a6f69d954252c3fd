import type angular from 'angular';
import type { FieldView } from '../drawing/field-view.js';
import { viewOf } from '../templates/scope.js';
import { Binding } from './binding.js';
import type { ModelController } from './model-controller.js';

/** A second `ngModel` directive. It has nothing to link unless the model is `value`, and acts only in a field's template. */
export function bindingDirective(): angular.IDirective {
  const starting = new WeakMap<object, Binding>();
  const link: angular.IDirectivePrePost = {
    pre(scope, element, attrs, model) {
      // `$parent.value` is an old habit inside ng-if and ng-repeat, and means the same.
      const named = (attrs.ngModel as string)
        .split('.')
        .slice(1)
        .reduce((inner) => inner.$parent ?? inner, scope);
      const view = viewOf(named) === viewOf(scope) ? (viewOf(scope) as FieldView | undefined) : undefined;
      // An `ng-repeat` may have given the name a meaning of its own.
      let holder: object = named;
      while (view && !Object.hasOwn(holder, 'value')) holder = Object.getPrototypeOf(holder) as object;
      if (holder === view?.form.baseScope) {
        starting.set(model!, new Binding(view, model as ModelController, element[0]!, attrs));
      }
    },
    post(scope, _element, _attrs, model) {
      const binding = starting.get(model!);
      if (!binding) return;
      starting.delete(model!);
      binding.start();
      scope.$on('$destroy', () => binding.stop());
      binding.view.welcome();
    },
  };
  return {
    restrict: 'A',
    // Above ngModel's own, so that `pre` runs first and `post` last.
    priority: 2,
    require: 'ngModel',
    compile: (_element, attrs) =>
      /^\s*(\$parent\.)*value\s*$/.test(attrs.ngModel as string) ? link : undefined,
  };
}
