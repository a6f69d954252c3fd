import angular from 'angular';
import { bindingDirective } from './binding/directive.js';
import { createController } from './controller.js';
import { childDirective, slotDirective } from './drawing/repeater.js';
import { FormView } from './form/form-view.js';
import { createProvider } from './provider.js';
import { Services, type BuiltIn } from './services.js';
import { takeInlineTemplates, type InlineTemplates } from './templates/library.js';

function formDirective(services: Services): angular.IDirective {
  function Controller(scope: angular.IScope, element: JQLite, attrs: angular.IAttributes): object {
    return createController(
      new FormView(services, element[0]!, scope, attrs, attrs.$dtfTemplates as InlineTemplates),
    );
  }
  return {
    restrict: 'EA',
    controller: ['$scope', '$element', '$attrs', Controller],
    compile(element, attrs) {
      element.addClass('dtf-form');
      // The attributes are all that AngularJS carries from one compile to each of its links.
      attrs.$dtfTemplates = takeInlineTemplates(element[0]!);
      // The rows go after this. It is added now, since AngularJS links the remaining content by its position.
      element[0]!.prepend(document.createComment(''));
      // Used as an attribute, the directive is not the one that ng-ref would look for.
      attrs.ngRefRead ??= 'dynamicTableForm';
    },
  };
}

/** Registers the directive. `builtIns` are the templates that it falls back on, by type. */
export function createModule(builtIns: Record<string, BuiltIn>): angular.IModule {
  return angular
    .module('dynamic-form', [])
    .provider('dynamicForm', ['$provide', createProvider] as never)
    .value('dtfBuiltIns', builtIns)
    .service('dtfServices', Services)
    .directive('dynamicTableForm', ['dtfServices', formDirective])
    .directive('dynamicFieldChild', childDirective)
    .directive('dtfSlot', slotDirective)
    .directive('ngModel', bindingDirective);
}
