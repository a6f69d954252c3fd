import { expect } from 'chai';
import { deepFreeze, deferred, inEachHost, render, settle } from './driver.js';
const person = () => [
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
];

inEachHost('the directive', () => {
  it('has one child for each field, with a label that reaches its control', () => {
    const form = render([{ model: 'zipCode' }, { model: 'address.city' }], {});
    expect([...form.host.children].map((row) => row.className)).to.deep.equal([
      'control-group control-group--zip-code',
      'control-group control-group--address-city',
    ]);
    expect(form.labels()).to.deep.equal(['Zip code', 'City']);
    expect(form.one('.control-label').control).to.equal(form.one('.controls > input'));
    expect(form.row('/address/city')).to.equal(form.host.children[1]);
  });

  it('assigns the data on the first edit when there is none', () => {
    const form = render(person(), undefined);
    expect(form.data).to.equal(undefined);
    form.type('/name', 'A');
    form.type('/name', 'Ad');
    expect(form.data).to.deep.equal({ name: 'Ad' });
    expect(form.editor.patch()).to.deep.equal([{ op: 'add', path: '/name', value: 'Ad' }]);
  });

  it('shows outside changes, and a new record in the same rows', () => {
    const form = render(person(), { name: 'Ada' });
    const box = form.control('/name');
    form.apply(({ data }) => (data.name = 'Grace'));
    expect(box.value).to.equal('Grace');
    form.type('/age', 'old');
    form.apply((page) => (page.data = { name: 'Edith' }));
    expect(form.control('/name')).to.equal(box);
    expect([box.value, form.control('/age').value]).to.deep.equal(['Edith', '']);
    expect(form.editor).to.include({ changed: false, valid: true, canUndo: false });
  });
});

inEachHost('promises', () => {
  it('is busy until the latest promise of fields resolves', async () => {
    const [first, second] = [deferred(), deferred()];
    const form = render(first.promise, {});
    expect(form.host.ariaBusy).to.equal('true');
    form.apply((page) => (page.fields = second.promise));
    second.resolve({ fields: [{ model: 'second' }] });
    await settle();
    first.resolve([{ model: 'first' }]);
    await settle();
    expect(form.labels()).to.deep.equal(['Second']);
    expect(form.host.ariaBusy).to.equal(null);
    expect(form.host.children).to.have.length(1);
  });

  it('shows why the fields were rejected', async () => {
    const form = render(Promise.reject(new Error('<b>No such table</b>')), {});
    await settle();
    expect(form.one('[role=alert]').textContent).to.equal('Could not load. <b>No such table</b>');
    expect(form.editor.valid).to.equal(false);
  });

  it('takes no edit until a promise of data resolves, then edits that object', async () => {
    const [loading, record] = [deferred(), { name: 'Ada' }];
    const form = render(person(), loading.promise);
    expect(form.control('/name').readOnly).to.equal(true);
    loading.resolve(record);
    await settle();
    form.type('/name', 'Grace');
    expect(record).to.deep.equal({ name: 'Grace' });
    expect(form.data).to.equal(loading.promise);
  });
});

inEachHost('live fields', () => {
  it('follows a push, a reorder, a caption and an option, and leaves the focus alone', () => {
    const form = render(person(), { name: 'Ada' });
    const box = form.control('/name');
    box.focus();
    form.apply(({ fields }) => {
      fields[0].caption = 'Full name';
      fields[2].options.push({ caption: 'Iowa', value: 'IA' });
      fields.unshift({ model: 'title' });
    });
    expect(form.labels()).to.deep.equal(['Title', 'Full name', 'Age', 'State']);
    expect(form.control('/state').textContent).to.contain('Iowa');
    form.apply(({ fields }) => fields.reverse());
    expect(form.labels()).to.deep.equal(['State', 'Age', 'Full name', 'Title']);
    expect(document.activeElement).to.equal(box);
  });

  it('redraws only the row whose type changes', () => {
    const form = render(person(), { name: 'Ada' });
    const age = form.control('/age');
    form.apply(({ fields }) => Object.assign(fields[0], { type: 'choice', options: ['Ada'] }));
    expect(form.control('/name').selectedOptions[0].text).to.equal('Ada');
    expect(form.control('/age')).to.equal(age);
  });

  it('keeps the value when its option goes', () => {
    const form = render(person(), { state: 'UT' });
    form.apply(({ fields }) => fields[2].options.pop());
    expect(form.data).to.deep.equal({ state: 'UT' });
    expect(form.messages()).to.deep.equal(['State must be one of the options (found "UT")']);
  });

  it('follows a new definition that only has the options of a map in another order', () => {
    const fieldsWith = (options) => [{ model: 'level', type: 'choice', options }];
    const form = render(fieldsWith({ l: 'Low', h: 'High' }), { level: 'l' });
    form.apply((page) => (page.fields = fieldsWith({ h: 'High', l: 'Low' })));
    const captions = [...form.control('/level').options].map(({ text }) => text);
    expect([captions.slice(-2), form.data]).to.deep.equal([['High', 'Low'], { level: 'l' }]);
  });

  it('keeps a long form in order as fields come and go', () => {
    const fields = Array.from({ length: 260 }, (_, index) => ({ model: `f${index}`, caption: `f${index}` }));
    const form = render(fields, {});
    const changes = [
      (f) => f.splice(20, 40),
      (f) => f.splice(30, 0, { model: 'x', caption: 'x' }),
      (f) => f.push({ model: 'y', caption: 'y' }),
      (f) => f.reverse(),
    ];
    for (const change of changes) {
      form.apply(() => change(fields));
      expect(form.labels()).to.deep.equal(fields.map(({ caption }) => caption));
    }
    expect(form.all('.dtf-block:empty')).to.have.length(0);
  });
});

inEachHost('bad input', () => {
  it('shows a fault in its own row, reports it once, and leaves the rest working', () => {
    const form = render([{ model: 'name' }, { caption: 'Age', model: 'age', type: 'intger' }], { age: 3 });
    form.type('/name', 'Ada');
    form.apply(({ fields }) => fields.push({ model: 'more' }));
    expect(form.row('/age').querySelector('.field-fault').textContent).to.contain('Did you mean "integer"?');
    expect(form.reported.map(({ code }) => code)).to.deep.equal(['unknown-type']);
    expect(form.data).to.deep.equal({ age: 3, name: 'Ada' });
  });

  it('recovers when the fault is mended in place', () => {
    const form = render([{ model: 'age', type: 'intger' }], { age: 3 });
    form.apply(({ fields }) => (fields[0].type = 'integer'));
    expect(form.control('/age').value).to.equal('3');
    expect(form.all('.field-fault')).to.have.length(0);
  });

  it('draws a config as a database returns it like a clean one', () => {
    const clean = [
      {
        caption: 'State',
        model: 'state',
        type: 'choice',
        required: true,
        options: [{ caption: 'Ohio', value: 'OH' }],
      },
      { model: 'name', maxLength: 2 },
    ];
    const stored = [
      {
        CAPTION: 'State',
        MODEL: ' state ',
        TYPE: ' CHOICE ',
        REQUIRED: 't',
        MAX_LENGTH: null,
        OPTIONS: '[{"CAPTION":"Ohio","VALUE":"OH"}]',
      },
      null,
      {
        caption: null,
        model: 'name',
        type: null,
        required: 0,
        max_length: '2',
        read_only: 'N',
        options: null,
      },
    ];
    const markup = (fields) =>
      render(fields, { state: 'OH', name: 'abc' }).host.innerHTML.replace(/dtf-\w+-\d+/g, 'id');
    expect(markup(stored)).to.equal(markup(clean));
    expect(markup(`\ufeff${JSON.stringify(stored)}`)).to.equal(markup(clean));
  });

  it('shows and keeps data of the wrong shape', () => {
    const data = { tags: 'a, b', home: 5, work: 'Main St', count: 'many' };
    const fields = [
      { model: 'tags', type: 'array<string>' },
      { model: 'home', fields: [{ model: 'city' }] },
      { model: 'work.city' },
      { model: 'count', type: 'integer' },
    ];
    const form = render(fields, deepFreeze(data));
    form.submit();
    expect(form.messages()).to.deep.equal([
      'Tags must be a list (found "a, b")',
      'Home is of the wrong type (found 5)',
      'City is of the wrong type (found "Main St")',
      'Count must be a whole number (found "many")',
    ]);
  });

  it('refuses data with a cycle, and opens the next record', () => {
    const data = {};
    data.self = data;
    const form = render([{ model: 'name' }], data);
    expect(form.one('.field-fault').textContent).to.contain('[dynamic-form:limit]');
    form.apply((page) => (page.data = { name: 'Ada' }));
    expect(form.control('/name').value).to.equal('Ada');
    expect(form.all('.field-fault')).to.have.length(0);
  });
});
