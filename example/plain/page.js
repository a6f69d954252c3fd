angular.module('plain', ['dynamic-form']).controller('PageController', [
  '$scope',
  function ($scope) {
    $scope.fields = [
      { caption: 'Name', model: 'name', type: 'string', maxLength: 25 },
      { caption: 'Age', model: 'age', type: 'number' },
      {
        caption: 'State',
        model: 'state',
        type: 'choice',
        options: [
          { caption: 'Ohio', value: 'OH' },
          { caption: 'Utah', value: 'UT' },
        ],
      },
      { caption: 'Nicknames', model: 'nicknames', type: 'array<string>' },
    ];
    $scope.data = { name: 'Biscuit', age: 4, state: 'OH', nicknames: ['Crumb'] };
  },
]);
