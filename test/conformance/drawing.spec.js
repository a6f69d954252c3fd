import { expect } from 'chai';
import sinon from 'sinon';
import { inEachHost, key, pick, render, settle, until } from './driver.js';

const listOf = (length, make) => Array.from({ length }, (_, index) => make(index));
const FLAT = listOf(400, (index) => ({ model: `f${index}` }));
const PATHS = FLAT.map(({ model }) => `/${model}`);
const listField = (type) => [{ model: 'rows', type, fields: [{ model: 'n', type: 'integer' }] }];
const rowsOf = (length) => ({ rows: listOf(length, (n) => ({ n })) });

const open = (fields, data, options) => render(fields, data, { drawing: 'progressive', ...options });
const isDrawing = (form) => form.host.classList.contains('dtf-drawing');
const drawn = (form) => until(() => !isDrawing(form));
const boxes = (form) => form.all('input');
const pathsOf = (form) => boxes(form).map((box) => box.closest('[data-path]').dataset.path);
const numbersIn = (form) => boxes(form).map(({ value }) => Number(value));

inEachHost('progressive drawing', () => {
  it('draws the first screen at once, and in the end the same rows as drawing all', async () => {
    const form = open(FLAT, {});
    expect(isDrawing(form)).to.equal(true);
    expect(boxes(form).length).to.be.within(20, 50);
    await drawn(form);
    expect([pathsOf(form), form.all('.dtf-gap')]).to.deep.equal([PATHS, []]);
  });

  it('is not used for a short form, or with "all"', () => {
    for (const [fields, drawing] of [
      [FLAT.slice(0, 150), 'progressive'],
      [FLAT, 'all'],
    ]) {
      const form = render(fields, {}, { drawing });
      expect([isDrawing(form), boxes(form).length]).to.deep.equal([false, fields.length]);
    }
  });

  it('keeps the page about as tall as it will be', async () => {
    const form = open(FLAT, {});
    const before = form.host.offsetHeight;
    await drawn(form);
    expect(form.host.offsetHeight / before).to.be.closeTo(1, 0.15);
  });

  it('judges and saves the rows that are not drawn, without drawing them', async () => {
    const onSubmit = sinon.spy();
    const fields = FLAT.with(390, { model: 'f390', required: true });
    const form = open(fields, {}, { onSubmit });
    expect([form.editor.valid, form.isFormValid]).to.deep.equal([false, false]);
    form.apply(({ data }) => (data.f390 = 'far'));
    form.submit();
    expect([onSubmit.firstCall.args[0], form.row('/f390')]).to.deep.equal([{ f390: 'far' }, null]);
    await drawn(form);
    expect(form.control('/f390').value).to.equal('far');
  });

  it('takes a refused submit to an error in a row that was not drawn', () => {
    const form = open(FLAT.with(390, { model: 'f390', required: true }), {});
    form.submit();
    expect(document.activeElement).to.equal(form.control('/f390'));
    expect(form.messages()).to.deep.equal(['F390 is required']);
  });

  it('does not save while a nested form that was not drawn is invalid', async () => {
    const onSubmit = sinon.spy();
    const inner = { model: 'inner', type: 'sub', form: [{ model: 'name', required: true }] };
    const form = open([...FLAT, inner], { inner: {} }, { nested: true, onSubmit });
    form.submit();
    await settle();
    expect([onSubmit.called, form.messages()]).to.deep.equal([false, ['Name is required']]);
    form.type('/name', 'Ada');
    form.submit();
    await settle();
    expect(onSubmit.firstCall.args[0]).to.deep.equal({ inner: { name: 'Ada' } });
  });

  it('lets focus() reach a far row at once', () => {
    const form = open(listField('table<object>'), rowsOf(400));
    form.apply(() => form.editor.focus('rows[350].n'));
    expect(document.activeElement.value).to.equal('350');
  });

  it('draws the next row before the Tab key would pass over it', () => {
    const form = open(FLAT, {});
    const { length } = boxes(form);
    boxes(form)[0].focus();
    key(document.activeElement, 'Tab');
    expect(boxes(form)).to.have.length(length);
    boxes(form).at(-1).focus();
    key(document.activeElement, 'Tab');
    expect(boxes(form).length).to.be.above(length);
  });

  it('draws a whole list before Shift+Tab enters it from below', () => {
    const form = open([...listField('array<object>'), { model: 'after' }], rowsOf(300));
    form.button('Add Rows').focus();
    key(document.activeElement, 'Tab', { shiftKey: true });
    expect(boxes(form)).to.have.length(301);
  });

  for (const [occasion, act] of Object.entries({
    printing: () => window.dispatchEvent(new Event('beforeprint')),
    'find in page': () => key(document.body, 'f', { ctrlKey: true }),
  })) {
    it(`draws every row for ${occasion}`, () => {
      const form = open(FLAT, {});
      act();
      expect([isDrawing(form), pathsOf(form)]).to.deep.equal([false, PATHS]);
    });
  }

  it('draws what a scroll brings into sight, before it is painted', () => {
    const form = open(FLAT, {});
    form.one('.dtf-gap').scrollIntoView({ block: 'center' });
    document.dispatchEvent(new Event('scroll'));
    const top = form.one('.dtf-gap')?.getBoundingClientRect().top ?? Infinity;
    window.scrollTo(0, 0);
    expect(top).to.be.above(innerHeight);
  });

  for (const type of ['array<object>', 'table<object>']) {
    it(`follows edits, moves and an undo in ${type} while it is being drawn`, async () => {
      const form = open(listField(type), rowsOf(300));
      const list = form.editor.field('rows');
      form.type('/rows/0/n', '1000');
      form.apply(() => list.removeChild(1));
      form.apply(() => list.removeChild(250));
      form.apply(() => list.moveChild(280, 2));
      form.apply(() => list.moveChild(3, 200));
      form.apply(() => list.removeChild(0));
      form.apply(() => form.editor.undo());
      form.apply(({ data }) => data.rows.push({ n: 2000 }));
      await drawn(form);
      expect(form.data.rows).to.have.length(299);
      expect(numbersIn(form)).to.deep.equal(form.data.rows.map(({ n }) => n));
    });

    it(`stops when ${type} gives way to a short one`, () => {
      const form = open(listField(type), rowsOf(300));
      form.apply((page) => (page.data = rowsOf(3)));
      expect([isDrawing(form), numbersIn(form), form.all('.dtf-gap')]).to.deep.equal([false, [0, 1, 2], []]);
    });
  }

  it('leaves no timer or listener behind when the form is removed midway', () => {
    const sandbox = sinon.createSandbox();
    const toFake = ['setTimeout', 'clearTimeout', 'requestAnimationFrame', 'cancelAnimationFrame'];
    const clock = sandbox.useFakeTimers({ toFake });
    const [added, removed] = ['addEventListener', 'removeEventListener'].map((name) =>
      sandbox.spy(window, name),
    );
    try {
      const form = open(FLAT, {});
      const created = sandbox.spy(document, 'createElement');
      form.close();
      clock.tick(50);
      const left = added.args.filter(([type, listener]) => !removed.calledWith(type, listener));
      expect([left, clock.countTimers(), created.callCount]).to.deep.equal([[], 0, 0]);
    } finally {
      sandbox.restore();
    }
  });
});

inEachHost('a long list of options in each of many rows', () => {
  const options = listOf(250, (index) => ({ value: index, caption: `Country ${index}` }));
  const fields = [
    { model: 'rows', type: 'table<object>', fields: [{ model: 'c', type: 'choice', options }] },
  ];
  const openRows = () => render(fields, { rows: listOf(60, (c) => ({ c })) }, { drawing: 'all' });
  const shown = (select) => select.selectedOptions[0].label;

  it('shows each value, and follows a change to it, without drawing every list', () => {
    const form = openRows();
    form.apply(({ data }) => (data.rows[58].c = 200));
    expect([0, 58, 59].map((row) => shown(form.control(`/rows/${row}/c`)))).to.deep.equal([
      'Country 0',
      'Country 200',
      'Country 59',
    ]);
    expect(form.all('option').length).to.be.below((60 * 250) / 2);
  });

  for (const [way, reach] of Object.entries({
    'the focus': (select) => select.focus(),
    'a pointer': (select) => select.dispatchEvent(new Event('pointerdown')),
  })) {
    it(`has every option for whoever reaches it with ${way}, and changes nothing`, () => {
      const form = openRows();
      const select = form.control('/rows/59/c');
      reach(select);
      expect([select.length, shown(select), form.editor.changed]).to.deep.equal([251, 'Country 59', false]);
      pick(select, 'Country 7');
      expect(form.data.rows[59].c).to.equal(7);
    });
  }
});

inEachHost('a long table', () => {
  it('is as tall as its rows, with each cell under its heading', () => {
    const fields = [
      { model: 'rows', type: 'table<object>', fields: [{ model: 'a' }, { model: 'n', type: 'integer' }] },
    ];
    const form = render(fields, rowsOf(260), { drawing: 'all' });
    const box = form.one('.dtf-table');
    const edgesOf = (row) => [...row.cells].map((cell) => Math.round(cell.getBoundingClientRect().left));
    expect(box.scrollHeight).to.equal(box.clientHeight);
    for (const path of ['/rows/0', '/rows/259'])
      expect(edgesOf(form.row(path))).to.deep.equal(edgesOf(form.one('thead tr')));
  });
});
