// What widgets do, in directives of the tests' own. test/widgets has the real packages.
import angular from 'angular';
import { expect } from 'chai';
import sinon from 'sinon';
import { click, render, settle, tabThrough, type } from '../support/form.js';

/** Draws a form whose template has the directive `widget`, with this link function. */
function withWidget(fields, data, markup, link, attrs) {
  angular.module('widget', []).directive('widget', () => ({
    require: 'ngModel',
    link: (scope, element, _, model) => link(model, element, scope),
  }));
  return render(fields, data, { templates: markup, modules: ['widget'], attrs });
}

// `npm test` runs these in a zone behind UTC and in one ahead of it.
describe("dates and times in a caller's control", () => {
  const due = [{ model: 'due', type: 'date' }];
  const calendar = '<p dynamic-field-type="date" widget ng-model="value"></p>';
  const picksNextDay = (show) => (model, element) => {
    model.$render = () => element.text(show(model.$viewValue));
    element.on('click', () => model.$setViewValue(new Date(2024, 0, Number(element.text()) + 1)));
  };

  for (const [habit, show] of Object.entries({
    'makes a Date of what it gets': (value) => new Date(value).getDate(),
    'calls the methods of a Date': (value) => value.getDate(),
    'shows nothing but a Date': (value) => (value instanceof Date ? value.getDate() : ''),
    'asks AngularJS whether it has a Date': (value) => (angular.isDate(value) ? value.getDate() : ''),
  })) {
    it(`show and store the right day in one that ${habit}`, () => {
      const form = withWidget(due, { due: '2024-01-10' }, calendar, picksNextDay(show));
      expect([form.one('p').textContent, form.editor.changed]).to.deep.equal(['10', false]);
      click(form.one('p'));
      expect(form.data.due).to.equal('2024-01-11');
    });
  }

  it('stay ISO text for one that takes text, also where it makes its own Date of that', () => {
    const seen = new Set();
    const own = (model) => {
      model.$formatters.push((text) => (seen.add(text), new Date(`${text}T00:00`)));
    };
    withWidget(due, { due: '2024-01-10' }, calendar, own);
    withWidget(
      due,
      { due: '2024-01-10' },
      calendar,
      (model) => (model.$render = () => seen.add(model.$viewValue)),
    );
    expect([...seen]).to.deep.equal(['2024-01-10']);
  });

  it('are what valueAs says, where the form cannot tell', () => {
    const seen = [];
    const keep = (model) => (model.$render = () => seen.push(model.$viewValue));
    withWidget([{ ...due[0], valueAs: 'date' }], { due: '2024-01-10' }, calendar, keep);
    expect(seen).to.deep.equal([new Date(2024, 0, 10)]);
  });

  it("take a parser's Date: as its day on a date, and as it is on a caller's own type", () => {
    const parse = (model) =>
      model.$parsers.push(
        (text) =>
          new Date(
            ...text
              .split('/')
              .reverse()
              .map((part, at) => part - (at === 1)),
          ),
      );
    const markup = ['date', 'day']
      .map((name) => `<input dynamic-field-type="${name}" widget ng-model="value">`)
      .join('');
    const form = withWidget([...due, { model: 'own', type: 'day' }], {}, markup, parse);
    for (const path of ['/due', '/own']) form.enter(path, '15/03/2024');
    expect([form.data, form.messages()]).to.deep.equal([
      { due: '2024-03-15', own: new Date(2024, 2, 15) },
      [],
    ]);
  });
});

describe('a widget that tidies its own box', () => {
  const digits = (model, element) => model.$setViewValue(element.val(element.val().replace(/\D/g, '')).val());
  for (const [when, link] of Object.entries({
    'as it is given its value': (model, element) => {
      const { $render } = model;
      model.$render = () => ($render(), digits(model, element));
    },
    'a moment later': (model, element) => setTimeout(() => digits(model, element)),
    'when it is entered or left': (model, element) =>
      element.on('focus blur click', () => digits(model, element)),
    'behind the back of ngModel': (model, element) => element.on('blur', () => (model.$viewValue = '')),
  })) {
    it(`${when} changes nothing, and the person's own edit still counts`, async () => {
      const markup = '<input dynamic-field-type="phone" widget ng-model="value">';
      const form = withWidget([{ model: 'phone', type: 'phone' }], { phone: '555-0100' }, markup, link);
      await settle();
      tabThrough(form);
      click(form.control('/phone'));
      form.submit();
      await form.editor.submit();
      expect([form.data.phone, form.editor.canUndo, form.scope.form.$dirty]).to.deep.equal([
        '555-0100',
        false,
        false,
      ]);
      form.type('/phone', '5550199');
      expect(form.data.phone).to.equal('5550199');
    });
  }

  it("is not mistaken for the page's own call of $setViewValue", () => {
    const form = render(
      [{ model: 'a' }, { model: 'b', type: 'text' }],
      {},
      { templates: '<input dynamic-field-type="string" ng-model="value">' },
    );
    form.scope.form.a.$setViewValue('one');
    form.apply((scope) => scope.form.b.$setViewValue('two'));
    expect([form.data, form.control('/b').value]).to.deep.equal([{ a: 'one', b: 'two' }, 'two']);
  });
});

describe('an edit made in place', () => {
  const templates = `<p dynamic-field-type="point"><input type="number" ng-model="value.x">
    <button type="button" ng-click="value.trail.push(value.x)">Mark</button></p>`;
  const open = (data, extra) => {
    const log = sinon.spy();
    const options = { templates, attrs: 'on-change="log($path)"', values: { log } };
    return Object.assign(render([{ model: 'at', type: 'point', ...extra }], data, options), { log });
  };

  it('is an edit like any other, and keeps the same object', () => {
    const at = { x: 1, y: 2, trail: [] };
    const form = open({ at });
    form.type('/at', '5');
    form.press('Mark');
    expect([at, form.log.args]).to.deep.equal([{ x: 5, y: 2, trail: [5] }, [['/at'], ['/at']]]);
    form.apply(() => [form.editor.undo(), form.editor.undo()]);
    expect([at, form.data.at === at, form.control('/at').value]).to.deep.equal([
      { x: 1, y: 2, trail: [] },
      true,
      '1',
    ]);
  });

  it('creates the value that it is a part of', () => {
    const form = open({});
    form.type('/at', '5');
    expect([form.data, form.log.callCount, form.editor.canUndo]).to.deep.equal([{ at: { x: 5 } }, 1, true]);
  });

  it('is refused when the field is read-only', () => {
    const form = open({ at: { x: 1, trail: [] } }, { readOnly: true });
    form.type('/at', '5');
    form.press('Mark');
    expect([form.data.at, form.control('/at').value, form.log.called]).to.deep.equal([
      { x: 1, trail: [] },
      '1',
      false,
    ]);
  });

  it("is not what the page's own change is, even while the person is in the field", () => {
    const form = open({ at: { x: 1 } }, { readOnly: true });
    click(form.control('/at'));
    form.apply(({ data }) => (data.at.x = 7));
    expect([form.data.at.x, form.log.called, form.editor.canUndo]).to.deep.equal([7, false, false]);
  });
});

describe('an error below the one control', () => {
  const list = '<input dynamic-field-type="array" ng-model="value" ng-list>';
  const cc = [{ model: 'cc', type: 'email[]' }];

  it("shows in the list's row once the person has left it, and marks and focuses the control", () => {
    const form = render([{ type: 'errors' }, ...cc], {}, { templates: list });
    type(form.control('/cc'), 'a@example.org, nope');
    expect(form.messages()).to.deep.equal([]);
    form.control('/cc').blur();
    form.submit();
    expect([form.messages('/cc'), form.control('/cc').ariaInvalid]).to.deep.equal([
      ['Cc 2 must be an email address'],
      'true',
    ]);
    expect([document.activeElement, form.all('.dtf-summary a').length]).to.deep.equal([
      form.control('/cc'),
      1,
    ]);
    form.type('/cc', 'a@example.org');
    expect([form.messages(), form.scope.form.$valid]).to.deep.equal([[], true]);
  });

  it('shows when it comes from a server', () => {
    const options = {
      templates: list,
      attrs: 'errors="errors"',
      values: { errors: { 'cc[0]': ['Unknown'] } },
    };
    expect(render(cc, { cc: ['a@example.org'] }, options).messages('/cc')).to.deep.equal(['Unknown']);
  });

  it("shows in an object's row when its template has no slot", () => {
    const fields = [{ model: 'at', type: 'point', fields: [{ model: 'x', type: 'integer', max: 3 }] }];
    const form = render(
      fields,
      { at: { x: 9 } },
      { templates: '<p dynamic-field-type="point">{{ value.x }}</p>' },
    );
    expect(form.messages('/at')).to.deep.equal(['X must be at most 3']);
  });
});

describe('a built-in control on the enclosing form', () => {
  it("has an ngModel controller with its state, its classes and the page's own verdicts", () => {
    const form = render([{ model: 'name', required: true }], {});
    const { name } = form.scope.form;
    const classes = () => [...form.control('/name').classList].filter((one) => one.startsWith('ng-')).sort();
    expect(classes()).to.deep.equal([
      'ng-empty',
      'ng-invalid',
      'ng-invalid-required',
      'ng-pristine',
      'ng-untouched',
    ]);
    form.enter('/name', 'Ada');
    expect(name).to.include({
      $viewValue: 'Ada',
      $modelValue: 'Ada',
      $dirty: true,
      $touched: true,
      $valid: true,
    });
    form.apply(() => name.$setValidity('taken', false));
    expect([form.messages(), form.scope.form.$valid]).to.deep.equal([['Name is not valid'], false]);
    form.apply(() => {
      name.$setValidity('taken', true);
      name.$validators.short = (value) => value.length < 4;
    });
    form.type('/name', 'Grace');
    expect([name.$error, form.editor.valid]).to.deep.equal([{ short: true }, false]);
  });

  it('follows the ng-model-options around it', () => {
    const html = `<form ng-model-options="{ updateOn: 'blur' }"><dynamic-table-form fields="fields" data="data"></dynamic-table-form></form>`;
    const form = render([{ model: 'a' }], {}, { html });
    form.type('/a', 'x');
    expect(form.data).to.deep.equal({});
    form.control('/a').blur();
    expect(form.data).to.deep.equal({ a: 'x' });
  });

  it("lets a caller's template inside it find the directives of one around it", () => {
    let found;
    angular
      .module('family', [])
      .directive('outer', () => ({ controller: class {} }))
      .directive('inner', () => ({
        require: ['^outer', '^form'],
        link: (...args) => void (found = args[3]),
      }));
    const templates =
      '<p dynamic-field-type="box" outer ng-transclude></p><i dynamic-field-type="string" inner></i>';
    const rows = { model: 'rows', type: 'table<object>', fields: [{ model: 'a' }] };
    const form = render(
      [{ type: 'box', fields: [{ type: 'tabs', fields: [rows] }] }],
      { rows: [{}] },
      { templates, modules: ['family'] },
    );
    expect(found).to.have.ordered.members([
      angular.element(form.one('p')).controller('outer'),
      form.scope.form,
    ]);
  });

  it('cancels its request when the form goes', async () => {
    let cancelled = false;
    const backend = (method, url, body, done, headers, timeout) => timeout.then(() => (cancelled = true));
    const modules = [['$provide', ($provide) => void $provide.value('$httpBackend', backend)]];
    const html = '<dynamic-table-form ng-if="!gone" fields="fields" data="data"></dynamic-table-form>';
    const form = render(
      [{ model: 'a', type: 'choice', optionsFrom: { url: '/slow' } }],
      {},
      { html, modules },
    );
    await settle();
    expect(cancelled).to.equal(false);
    form.apply((scope) => (scope.gone = true));
    expect(cancelled).to.equal(true);
  });
});
