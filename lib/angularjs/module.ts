import angular from 'angular';
import { createRegistry } from '../core/form/registry.js';
import type { InlineTemplates } from '../dom/templates/library.js';
import type { TemplateSource } from './api.js';
import { bindingDirective } from './binding/directive.js';
import { DirectiveForm } from './form/directive-form.js';
import { cancellingInterceptor } from './form/option-requests.js';
import { Services } from './services.js';
import { childDirective, slotDirective } from './templates/directives.js';
import { takeInlineTemplates } from './templates/markup.js';

/** An older AngularJS would fail later, in words that do not name the cause. 1.7 has all that is used. */
function checkVersion({ full, major, minor, dot }: angular.IAngularStatic['version']): void {
  // `ng-ref` came with 1.7.1, and `$getControls` with 1.7.3.
  if (major > 1 || minor > 7 || (minor === 7 && dot >= 3)) return;
  throw new Error(`[dynamic-form:old-angular] This page has AngularJS ${full}, and the library needs 1.8.`);
}

function formDirective(services: Services): angular.IDirective {
  function Controller(scope: angular.IScope, element: JQLite, attrs: angular.IAttributes): object {
    return new DirectiveForm(services, element[0]!, scope, attrs, attrs.$dtfTemplates as InlineTemplates)
      .controller;
  }
  return {
    restrict: 'EA',
    controller: ['$scope', '$element', '$attrs', Controller],
    compile(element, attrs) {
      element.addClass('dtf-form');
      // The attributes are all that AngularJS carries from one compile to each of its links.
      attrs.$dtfTemplates = takeInlineTemplates(element[0]!, services.compile);
      // The rows go after this. It is added now, since AngularJS links the remaining content by its position.
      element[0]!.prepend(document.createComment(''));
      // Used as an attribute, the directive is not the one that ng-ref would look for.
      attrs.ngRefRead ??= 'dynamicTableForm';
    },
  };
}

/** The provider, which is also the service. */
function createProvider($provide: angular.auto.IProvideService): angular.IServiceProvider {
  const [registry, registered] = createRegistry<TemplateSource>();
  $provide.value('dtfRegistry', registered);
  return Object.assign(registry, { $get: () => registry });
}

function addInterceptor({ interceptors }: angular.IHttpProvider): void {
  interceptors.push(['dtfOutgoing', cancellingInterceptor] as never);
}

export function createModule(): angular.IModule {
  checkVersion(angular.version);
  return angular
    .module('dynamic-form', [])
    .provider('dynamicForm', ['$provide', createProvider] as never)
    .service('dtfServices', Services)
    .factory('dtfOutgoing', () => new Map())
    .config(['$httpProvider', addInterceptor])
    .directive('dynamicTableForm', ['dtfServices', formDirective])
    .directive('dynamicFieldChild', childDirective)
    .directive('dtfSlot', slotDirective)
    .directive('ngModel', bindingDirective);
}
