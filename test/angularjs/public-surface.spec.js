// Users' programs depend on these names. Adding one is a promise; removing one breaks them.
// The exports, fault codes and routes are pinned in test/e2e/package.test.js.
import angular from 'angular';
import { expect } from 'chai';
import { render, settle } from '../support/form.js';

const names = (text) => text.trim().split(/\s+/);

/** Every name that can be read from an object, up to but not including the prototype `last`. */
function membersOf(object, last = Object.prototype) {
  if (object === last) return [];
  const own = Object.getOwnPropertyNames(object).filter((name) => !/^(\$|constructor$)/.test(name));
  return [...new Set([...own, ...membersOf(Object.getPrototypeOf(object), last)])];
}

const PROVIDER = names(`allowOrigins clock defaults form leaveGuard optionSource patternEngine postProcess
  rowTemplate template textRenderer translations type uploader validator`);

describe('the public surface', () => {
  it('has these directives and services, apart from the private ones that start with dtf', () => {
    // AngularJS lists what a module registers nowhere else.
    const registered = angular.module('dynamic-form')._invokeQueue.map(([, , [name]]) => name);
    expect(registered.filter((name) => !name.startsWith('dtf'))).to.have.members(
      names('dynamicForm dynamicTableForm dynamicFieldChild ngModel'),
    );
  });

  it('reads these attributes', async () => {
    const read = new Set();
    function recordReads([directive]) {
      const construct = directive.controller.at(-1);
      const get = (attrs, name) => (read.add(name), attrs[name]);
      const has = (attrs, name) => (read.add(name), name in attrs);
      function Controller(scope, element, attrs) {
        return construct(scope, element, new Proxy(attrs, { get, has }));
      }
      return [Object.assign(directive, { controller: ['$scope', '$element', '$attrs', Controller] })];
    }
    const decorate = ($provide) =>
      void $provide.decorator('dynamicTableFormDirective', ['$delegate', recordReads]);
    const form = render([{ model: 'name' }], {}, { modules: [['$provide', decorate]] });
    form.enter('/name', 'Ada');
    form.apply((scope) => scope.$root.$broadcast('$locationChangeStart', '/there', '/here'));
    form.submit();
    await settle();
    const attributes = [...read].filter((name) => !name.startsWith('$'));
    expect(attributes, attributes.join(' ')).to.have.members(
      names(
        'fields data mode locale errors actions context optionSources leaveGuard drawing draftKey onChange onSubmit',
      ),
    );
  });

  it('adds these names to the scope of a template', () => {
    let scope;
    const form = render(
      [{ model: 'name' }],
      {},
      {
        templates: '<p dynamic-field-type="string" ng-init="keep(this)"></p>',
        values: { keep: (given) => void (scope = given) },
      },
    );
    expect(membersOf(scope, form.scope)).to.have.members(
      names(`value config field childKey childField addChild removeChild moveChild copyChild renameChild
        showChild`),
    );
  });

  it('gives a field these members', () => {
    expect(membersOf(render([{ model: 'name' }], {}).editor.field('name'))).to.have.members(
      names(`id name path caption config value text errors valid flagged required readOnly touched changed
        focused pending options activeChild locale translate click search retry say visible draft revision setValue
        focus subscribe parent key children columns addChild removeChild moveChild copyChild renameChild showChild
        warnings upload uploads`),
    );
  });

  it('gives the controller these members', () => {
    expect(membersOf(render([], {}).editor)).to.have.members(
      names(`valid changed pending submitting errors canUndo canRedo title validate submit onSubmit patch
        changes reset markSaved undo redo getValues setValues field focus refresh subscribe warnings`),
    );
  });

  it('gives the provider and the service these methods, and nothing else', () => {
    let provider;
    const form = render([], {}, { configure: (given) => (provider = given) });
    for (const holder of [provider, form.injector.get('dynamicForm')]) {
      expect(
        membersOf(holder)
          .filter((name) => !PROVIDER.includes(name))
          .join(' '),
      ).to.equal('');
      expect(membersOf(holder)).to.have.members(PROVIDER);
    }
  });
});
