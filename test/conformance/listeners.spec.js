import { expect } from 'chai';
import sinon from 'sinon';
import { click, deferred, inEachHost, render, settle, type } from './driver.js';

const fields = [
  { model: 'a', type: 'integer', max: 5 },
  { model: 'b', type: 'integer', compute: 'a * 2' },
  { model: 'c' },
];

inEachHost('listeners', () => {
  it('hear once for each edit, and only of their own field', () => {
    const form = render(fields, { a: 1, b: 2 });
    form.control('/a').focus();
    form.apply();
    const heard = { form: sinon.spy(), a: sinon.spy(), b: sinon.spy(), c: sinon.spy() };
    const stop = form.editor.subscribe(heard.form);
    for (const name of 'abc') form.editor.field(name).subscribe(heard[name]);
    form.type('/a', '9');
    form.apply();
    expect(Object.values(heard).map((spy) => spy.callCount)).to.deep.equal([1, 1, 1, 0]);
    stop();
    form.apply(({ data }) => (data.c = 'outside'));
    expect(Object.values(heard).map((spy) => spy.callCount)).to.deep.equal([1, 1, 1, 1]);
  });

  it("see a field's setValue as the person's edit, which a read-only field refuses", () => {
    const onChange = sinon.spy();
    const form = render(fields, { a: 1, b: 2 }, { onChange });
    form.editor.field('a').setValue(4);
    form.editor.field('b').setValue(0);
    expect([form.data, form.control('/a').value, onChange.args]).to.deep.equal([
      { a: 4, b: 8 },
      '4',
      [['/a', 4]],
    ]);
  });

  it('may put another value in the place of the one typed, which then shows', () => {
    const onChange = (path, value) => path === '/c' && form.editor.setValues({ c: value.toUpperCase() });
    const form = render(fields, {}, { onChange });
    form.type('/c', 'shout');
    expect([form.data.c, form.control('/c').value]).to.deep.equal(['SHOUT', 'SHOUT']);
  });
});

inEachHost('a template in code', () => {
  it('holds built-in controls, is held by them, and ends its subscriptions when its field goes', () => {
    const [signals, heard] = [[], sinon.spy()];
    function pair(field, slots) {
      const element = document.createElement('section');
      element.append(...field.children.map((child) => slots.draw(child)));
      signals.push(slots.signal);
      field.subscribe(heard);
      return element;
    }
    const item = { type: 'pair', fields: [{ model: 'x' }, { model: 'tags', type: 'string[]' }] };
    const config = [
      { model: 'on', type: 'boolean' },
      { model: 'l', type: 'array', item, visibleWhen: 'on' },
    ];
    const form = render(
      config,
      { on: true, l: [{ tags: ['a'] }] },
      { configure: (registry) => registry.template('pair', pair) },
    );
    type(form.one('section [data-path="/l/0/tags/0"] input'), 'b');
    expect([form.data.l, signals.length, heard.called]).to.deep.equal([[{ tags: ['b'] }], 1, true]);
    click(form.control('/on'));
    heard.resetHistory();
    form.apply(({ data }) => (data.l[0].x = 'later'));
    expect([signals[0].aborted, heard.called]).to.deep.equal([true, false]);
  });

  it('that edits a whole list shows the errors of its items', () => {
    function words(field, slots) {
      const box = Object.assign(document.createElement('span'), { value: [] });
      slots.bind(box);
      return box;
    }
    const form = render(
      [{ model: 'cc', type: 'email[]' }],
      {},
      { configure: (registry) => registry.template('array', words) },
    );
    Object.assign(form.one('.controls > span'), { value: ['a@example.org', 'nope'] }).dispatchEvent(
      new Event('change'),
    );
    expect(form.messages()).to.deep.equal([]);
    form.submit();
    expect(form.messages('/cc')).to.deep.equal(['Cc 2 must be an email address']);
  });

  for (const [mistake, template, text] of [
    ['throws', () => JSON.parse('{'), 'Its template failed'],
    ['gives no node', () => '<b>', 'It must return a DOM node'],
  ]) {
    it(`that ${mistake} is a fault of its own field`, () => {
      const configure = (registry) => registry.template('odd', template);
      const form = render([{ model: 'a', type: 'odd' }, { model: 'b' }], { a: 1 }, { configure });
      form.type('/b', 'x');
      expect(form.row('/a').textContent).to.contain(text);
      expect([form.data, form.reported.map(({ code }) => code)]).to.deep.equal([
        { a: 1, b: 'x' },
        ['bad-template'],
      ]);
    });
  }

  it('that edits is passed over in view mode', () => {
    const box = (field, slots) => {
      const input = document.createElement('input');
      slots.bind(input);
      return input;
    };
    const form = render(
      [{ model: 'a' }],
      { a: 'text' },
      { mode: 'view', configure: (registry) => registry.template('string', box) },
    );
    expect([form.all('input').length, form.one('.controls').textContent]).to.deep.equal([0, 'text']);
  });
});

inEachHost('a form that is removed', () => {
  it('leaves no listener, timer, observer, subscription or element behind, and saves nothing later', async () => {
    const sandbox = sinon.createSandbox();
    const clock = sandbox.useFakeTimers({
      toFake: ['setTimeout', 'clearTimeout', 'requestAnimationFrame', 'cancelAnimationFrame'],
    });
    const answer = deferred();
    const [onSubmit, heard] = [sinon.spy(), sinon.spy()];
    let signal;
    const config = [
      { model: 'town', type: 'lookup', optionsFrom: { source: 'towns' } },
      { model: 'slow', validators: { slow: true }, ngModelOptions: { debounce: 500 } },
      { model: 'rows', type: 'table<object>', fields: [{ model: 'a' }] },
      { model: 'own', type: 'own' },
      { type: 'errors' },
    ];
    const own = (field, slots) => {
      ({ signal } = slots);
      field.subscribe(heard);
      return new Text();
    };
    const configure = (registry) => registry.validator('slow', () => answer.promise).template('own', own);
    const elements = document.querySelectorAll('*').length;
    const [added, removed] = ['addEventListener', 'removeEventListener'].map((name) =>
      [document, window].map((target) => sandbox.spy(target, name)),
    );
    const [observed, disconnected] = ['observe', 'disconnect'].map((name) =>
      sandbox.spy(ResizeObserver.prototype, name),
    );
    try {
      const optionSources = { towns: () => answer.promise };
      const form = render(config, { slow: 'a', rows: [{}] }, { configure, optionSources, onSubmit });
      form.submit();
      form.type('/rows/0/a', 'x');
      form.control('/slow').dispatchEvent(new Event('input'));
      form.type('/town', 'Be');
      form.close();
      // AngularJS ends a digest and a change of classes within a frame. The form's own timers are far longer.
      clock.tick(20);
      const isLeft = (spy, at) => (call) =>
        !call.args[2]?.signal?.aborted && !removed[at].calledWith(call.args[0], call.args[1]);
      const left = added.flatMap((spy, at) =>
        spy
          .getCalls()
          .filter(isLeft(spy, at))
          .map(({ args }) => args[0]),
      );
      expect([left, clock.countTimers(), signal.aborted]).to.deep.equal([[], 0, true]);
      expect([observed.called, disconnected.called]).to.deep.equal([true, true]);
      expect(document.querySelectorAll('*')).to.have.length(elements);
    } finally {
      sandbox.restore();
    }
    heard.resetHistory();
    answer.resolve(true);
    await settle();
    expect([onSubmit.called, heard.called]).to.deep.equal([false, false]);
  });
});
