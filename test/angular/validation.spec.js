import angular from 'angular';
import { expect } from 'chai';
import { z } from 'zod';
import { click, deferred, render, settle, until } from '../support/form.js';

const person = [
  { model: 'name', required: true },
  { model: 'age', type: 'integer', max: 140 },
];
const input = (attributes) => `<input dynamic-field-type="string" ng-model="value" ${attributes}>`;

describe('messages', () => {
  it('wait for blur, and go as soon as the value is mended', () => {
    const form = render(person, {}, { templates: input('') });
    form.type('/age', '141');
    expect(form.messages()).to.deep.equal([]);
    form.control('/age').blur();
    const box = form.control('/age');
    expect([
      box.ariaInvalid,
      document.getElementById(box.getAttribute('aria-describedby')).textContent,
    ]).to.deep.equal(['true', 'Age must be at most 140']);
    form.type('/age', '14');
    expect([form.messages(), box.ariaInvalid, form.control('/name').ariaRequired]).to.deep.equal([
      [],
      null,
      'true',
    ]);
  });

  it('wait for the mouse button, so that nothing moves under a click', () => {
    const form = render(person, {});
    form.control('/name').focus();
    form.control('/age').dispatchEvent(new MouseEvent('mousedown', { bubbles: true }));
    form.control('/age').focus();
    expect(form.messages()).to.deep.equal([]);
    form.control('/age').dispatchEvent(new MouseEvent('mouseup', { bubbles: true }));
    expect(form.messages()).to.deep.equal(['Name is required']);
  });

  it('all show on a refused submit, which focuses the first, and are listed as links', () => {
    const form = render([{ type: 'errors' }, ...person], { age: 200 }, { attrs: 'on-submit="sent = true"' });
    form.submit();
    expect([form.scope.sent, document.activeElement]).to.have.ordered.members([
      undefined,
      form.control('/name'),
    ]);
    expect(form.all('a').map((link) => link.textContent)).to.deep.equal([
      'Name is required',
      'Age must be at most 140',
    ]);
    click(form.all('a')[1]);
    expect(document.activeElement).to.equal(form.control('/age'));
  });

  it('have icons unless feedback is off', () => {
    const icon = (configure) =>
      getComputedStyle(render(person, { age: 200 }, { configure }).one('.field-error'), '::before').display;
    expect([icon(), icon((provider) => provider.defaults({ feedback: false }))]).to.deep.equal([
      'block',
      'none',
    ]);
  });

  it('show a schema error that has no field', () => {
    const form = render(
      { fields: person, schema: z.object({}).refine(() => false, 'Not today') },
      { name: 'A' },
    );
    expect(form.messages()).to.deep.equal([]);
    form.submit();
    expect([form.messages(), form.scope.form.$valid]).to.deep.equal([['Not today'], false]);
  });
});

describe('async validators', () => {
  function setUp() {
    const answers = [];
    const free = () => answers[answers.push(deferred()) - 1].promise;
    const form = render(
      [{ model: 'user', validators: { free: true } }, { model: 'other' }],
      {},
      { attrs: 'on-submit="sent = true"', configure: (provider) => provider.validator('free', free) },
    );
    return { form, answers };
  }

  it('are pending on their own field, and drop an older answer that comes late', async () => {
    const { form, answers } = setUp();
    form.type('/user', 'a');
    form.enter('/user', 'ab');
    form.type('/other', 'x');
    expect([
      answers.length,
      form.editor.field('user').pending,
      form.editor.field('other').pending,
      !!form.scope.form.$pending,
    ]).to.deep.equal([2, true, false, true]);
    answers[1].resolve(true);
    await settle();
    answers[0].resolve('Taken');
    await settle();
    expect([form.messages(), form.editor.pending, form.scope.form.$valid]).to.deep.equal([[], false, true]);
  });

  it('hold a submit back, turn a failure into a message, and try again on the next submit', async () => {
    const { form, answers } = setUp();
    form.type('/user', 'a');
    form.submit();
    answers[0].reject(new Error('down'));
    await settle();
    expect([form.messages(), form.scope.sent]).to.deep.equal([['User could not be checked'], undefined]);
    form.submit();
    answers[1].resolve(true);
    await settle();
    expect(form.scope.sent).to.equal(true);
  });
});

describe('server errors', () => {
  const fields = [{ model: 'address.city' }, { model: 'tags', type: 'string[]' }, { model: ['a.b'] }];

  it('land on their fields, by path or pointer, and clear when that field is edited', () => {
    const errors = { 'address.city': ['Unknown'], '/tags/1': 'Rude', 'a.b': ['Dotted'], gone: ['No field'] };
    const form = render(fields, { tags: ['a', 'b'] }, { attrs: 'errors="errors"', values: { errors } });
    expect([
      form.messages('/address/city'),
      form.messages('/tags/1'),
      form.messages('/a.b'),
      form.messages()[0],
    ]).to.deep.equal([['Unknown'], ['Rude'], ['Dotted'], 'gone: No field']);
    form.type('/address/city', 'Oslo');
    expect(form.messages()).to.deep.equal(['Rude', 'Dotted']);
    form.apply((scope) => (scope.errors = { ...errors }));
    expect(form.messages()).to.have.length(4);
  });

  it('come from a rejected submit, which keeps the input', async () => {
    const form = render(fields, {});
    form.editor.onSubmit(() => Promise.reject({ data: { errors: { 'address.city': ['Unknown'] } } }));
    form.type('/address/city', 'Atlantis');
    form.type('/a.b', 'x');
    expect(await form.editor.submit()).to.equal(false);
    await settle();
    expect([form.messages(), form.editor.changed, document.activeElement]).to.deep.equal([
      ['Unknown'],
      true,
      form.control('/address/city'),
    ]);
  });

  it('give way to another try, and are silent when the list of them is empty', async () => {
    const form = render(fields, {});
    const answers = [{ 'address.city': ['Taken'] }, { '': [] }];
    form.editor.onSubmit(() => Promise.reject({ errors: answers.shift() }));
    await form.editor.submit();
    expect(await form.editor.submit()).to.equal(false);
    await settle();
    expect([answers, form.messages()]).to.deep.equal([[], []]);
  });

  it('say so when a save just fails, and allow another try', async () => {
    const form = render(fields, {});
    const stop = form.editor.onSubmit(() => Promise.reject(new Error('Offline')));
    await form.editor.submit();
    await settle();
    expect(form.messages()).to.deep.equal(['Could not save. Offline']);
    stop();
    expect(await form.editor.submit()).to.equal(true);
  });
});

describe("AngularJS's own forms", () => {
  it('have each control under its name, through moves and removals', () => {
    const form = render(
      [
        { model: 'address.city', required: true },
        { model: 'tags', type: 'string[]' },
      ],
      { tags: ['a', 'b', 'c'] },
      { templates: input('name="fixed"') },
    );
    const names = () => ['tags[0]', 'tags[1]', 'tags[2]'].map((name) => form.scope.form[name]?.$viewValue);
    expect(form.scope.form['address.city'].$error).to.deep.equal({ required: true });
    form.press('Move down Tags 1');
    expect(names()).to.deep.equal(['b', 'a', 'c']);
    form.press('Remove Tags 1');
    expect(names()).to.deep.equal(['a', 'c', undefined]);
  });

  it('count fields that are not drawn, in an ng-form too', () => {
    const html =
      '<div ng-form="form"><dynamic-table-form fields="fields" data="data"></dynamic-table-form></div>';
    const form = render(
      [{ type: 'tabs', fields: [{ model: 'a' }, { model: 'b', required: true }] }],
      {},
      { html },
    );
    expect([form.row('/b'), Object.keys(form.scope.form.$error)]).to.deep.equal([null, ['required']]);
    form.apply(({ data }) => (data.b = 'x'));
    expect(form.scope.form).to.include({ $valid: true, $dirty: false });
  });

  it('show messages on $setSubmitted, and hide them on $setPristine', () => {
    const form = render(person, {});
    form.type('/age', '3');
    form.apply((scope) => scope.form.$setSubmitted());
    expect([form.messages().length, form.scope.form.$dirty]).to.deep.equal([1, true]);
    form.apply((scope) => scope.form.$setPristine());
    expect([form.messages().length, form.scope.form.$dirty, form.scope.form.age.$dirty]).to.deep.equal([
      0,
      false,
      false,
    ]);
  });

  it("run a caller's validators, parsers and formatters, and keep the invalid value", () => {
    const link = (scope, element, attrs, model) => {
      model.$formatters.push((value) => value?.toLowerCase());
      model.$parsers.push((text) => (text.includes('!') ? undefined : text.toUpperCase()));
      model.$validators.noX = (value) => !value?.includes('X');
    };
    angular.module('shouting', []).directive('shout', () => ({ require: 'ngModel', link }));
    const form = render(
      [{ model: 's', messages: { noX: 'No X' } }],
      { s: 'AB' },
      { templates: input('shout ng-minlength="2"'), modules: ['shouting'] },
    );
    expect(form.control('/s').value).to.equal('ab');
    form.enter('/s', 'x');
    expect([form.data.s, form.messages().sort(), form.editor.valid]).to.deep.equal([
      'X',
      ['No X', 'S must have at least 2 characters'],
      false,
    ]);
    form.enter('/s', 'ok!');
    expect([form.data.s, form.control('/s').value, form.messages()]).to.deep.equal([
      'X',
      'ok!',
      ['S is not valid'],
    ]);
    form.enter('/s', 'ok');
    expect([form.data.s, form.editor.valid, form.scope.form.$valid]).to.deep.equal(['OK', true, true]);
  });

  it('work with a custom ngModel control', () => {
    const link = (scope, element, attrs, model) => {
      model.$render = () => element.text(model.$viewValue);
      element.on('click', () => model.$setViewValue(model.$viewValue + 1));
    };
    angular.module('counting', []).directive('counter', () => ({ scope: {}, require: 'ngModel', link }));
    const form = render(
      [{ model: 'n', type: 'count', max: 1 }],
      { n: 1 },
      {
        templates: '<counter dynamic-field-type="count" ng-model="value" tabindex="0"></counter>',
        modules: ['counting'],
      },
    );
    click(form.one('counter'));
    expect([
      form.data.n,
      form.editor.valid,
      form.one('counter').getAttribute('aria-labelledby'),
    ]).to.deep.equal([2, false, form.one('label').id]);
    form.apply(() => form.editor.undo());
    expect(form.one('counter').textContent).to.equal('1');
  });

  it('follow ngModelOptions, per field and as a default, and commit waiting edits on submit', async () => {
    const fields = [{ model: 'a' }, { model: 'b', ngModelOptions: { debounce: 5 } }];
    const form = render(
      fields,
      {},
      { configure: (provider) => provider.defaults({ ngModelOptions: { updateOn: 'blur' } }) },
    );
    form.type('/a', 'x');
    expect(form.data).to.deep.equal({});
    form.type('/b', 'y');
    expect(form.data).to.deep.equal({ a: 'x' });
    await until(() => form.data.b);
    form.type('/a', 'waiting');
    await form.editor.submit();
    expect(form.data).to.deep.equal({ a: 'waiting', b: 'y' });
  });

  it('drop a waiting edit when another record is opened', () => {
    const form = render([{ model: 'a', ngModelOptions: { updateOn: 'blur' } }], { a: 'same' });
    form.type('/a', 'waiting');
    form.apply((scope) => (scope.data = { a: 'same' }));
    form.control('/a').blur();
    expect([form.data.a, form.control('/a').value]).to.deep.equal(['same', 'same']);
  });

  it('nest, with values, validity, submit, undo and reset working from the outermost', () => {
    const templates =
      '<dynamic-table-form dynamic-field-type="address" fields="config.parts" data="value"></dynamic-table-form>';
    const form = render(
      [{ model: 'home', type: 'address', parts: [{ model: 'city', required: true }] }],
      {},
      { templates, attrs: 'on-submit="sent = $patch" on-change="path = $path"' },
    );
    form.submit();
    expect(form.editor.errors).to.deep.equal([
      { path: '/home/city', rule: 'required', message: 'City is required' },
    ]);
    expect(document.activeElement).to.equal(form.control('/city'));
    form.type('/city', 'Oslo');
    expect([form.data, form.scope.path, form.editor.field('home.city').value]).to.deep.equal([
      { home: { city: 'Oslo' } },
      '/home/city',
      'Oslo',
    ]);
    form.apply(() => form.editor.undo());
    expect([form.data, form.control('/city').value]).to.deep.equal([{}, '']);
    form.type('/city', 'Bern');
    form.submit();
    expect([form.scope.sent, form.editor.changed]).to.deep.equal([
      [{ op: 'add', path: '/home', value: { city: 'Bern' } }],
      false,
    ]);
    form.type('/city', 'Rome');
    form.apply(() => form.editor.reset());
    expect([form.data, form.control('/city').value, form.editor.changed]).to.deep.equal([
      { home: { city: 'Bern' } },
      'Bern',
      false,
    ]);
  });
});
