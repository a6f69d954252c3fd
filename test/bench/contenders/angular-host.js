// AngularJS has no public way to list scopes or to count watchers.
function watchersUnder(scope) {
  let count = scope.$$watchers?.length ?? 0;
  for (let child = scope.$$childHead; child; child = child.$$nextSibling) count += watchersUnder(child);
  return count;
}

/** Starts an application with production settings. Parsing, compiling and linking `markup` are the render. */
export function hostInAngular(host, markup, { modules = [], bindings } = {}) {
  const withoutDebugInfo = ['$compileProvider', (provider) => void provider.debugInfoEnabled(false)];
  const injector = window.angular.bootstrap(host, [withoutDebugInfo, ...modules]);
  const compile = injector.get('$compile');
  const scope = Object.assign(injector.get('$rootScope').$new(), bindings);
  return {
    render(record) {
      scope.record = record;
      host.innerHTML = `<form name="form">${markup}</form>`;
      scope.$apply(() => compile(host.firstChild)(scope));
    },
    swap(record) {
      scope.record = record;
      scope.$apply();
    },
    append(row) {
      scope.record.items.push(row);
      scope.$apply();
    },
    digest: () => scope.$root.$digest(),
    model: () => scope.record,
    countWatchers: () => watchersUnder(scope.$root),
  };
}
