import angular from 'angular';
import dynamicForm from '../../lib/index.ts';
import { openForm } from './open-form.js';

export * from './person.js';

const wrap = (attrs, templates) =>
  `<form name="form" novalidate><dynamic-table-form fields="fields" data="data" ng-ref="editor" ${attrs}>` +
  `${templates}</dynamic-table-form></form>`;

/**
 * Starts an app of its own with one form in it, under strict DI and with no debug info. A test fails if anything
 * but a fault reaches `$exceptionHandler`.
 */
export function render(fields, data, options = {}) {
  const {
    attrs = '',
    templates = '',
    html = wrap(attrs, templates),
    values,
    configure,
    modules = [],
  } = options;
  const root = document.body.appendChild(document.createElement('div'));
  const reported = [];
  const setUp = ($provide, $compileProvider, provider) => {
    $provide.value('$exceptionHandler', (error) => reported.push(error));
    $compileProvider.debugInfoEnabled(false);
    configure?.(provider);
  };
  const injector = angular.bootstrap(
    root,
    [dynamicForm, ['$provide', '$compileProvider', 'dynamicFormProvider', setUp], ...modules],
    { strictDi: true },
  );
  const rootScope = injector.get('$rootScope');
  const scope = Object.assign(rootScope.$new(), { fields, data }, values);
  root.innerHTML = html;
  scope.$apply(() => injector.get('$compile')(root.childNodes)(scope));

  return openForm(root, {
    scope,
    injector,
    reported,
    get data() {
      return scope.data;
    },
    get editor() {
      return scope.editor;
    },
    /** Does something as the page's own code would. */
    apply: (action) => scope.$apply(() => action?.(scope)),
    close() {
      rootScope.$destroy();
      angular.element(root).remove();
    },
  });
}

/** The scopes and watchers below a scope. */
export function census(scope) {
  const total = { scopes: 1, watchers: scope.$$watchers?.length ?? 0 };
  for (let child = scope.$$childHead; child; child = child.$$nextSibling) {
    const { scopes, watchers } = census(child);
    total.scopes += scopes;
    total.watchers += watchers;
  }
  return total;
}
