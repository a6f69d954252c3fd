// The same app for every way of loading the package.
globalThis.start = async (angular, modules, fromJsonSchema) => {
  const { fields } = await fromJsonSchema({
    type: 'object',
    properties: { name: { type: 'string' }, tags: { type: 'array', items: { type: 'string' } } },
  });
  const scope = angular.bootstrap(document.body, modules, { strictDi: true }).get('$rootScope');
  scope.$apply(() => {
    scope.fields = [...fields, { model: 'age', type: 'integer', min: 18 }, { model: 'story', type: 'html' }];
    scope.data = { name: 'Ada', tags: [], story: '<p>Once <b>more</b></p>' };
  });
};
