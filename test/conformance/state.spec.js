import { expect } from 'chai';
import sinon from 'sinon';
import { click, deferred, inEachHost, render, settle, typeKeys } from './driver.js';

const fields = [
  { model: 'name' },
  { model: 'ok', type: 'boolean' },
  { model: 'size', type: 'choice', options: ['S', 'M'] },
  { model: 'tags', type: 'string[]' },
];
const record = () => ({ name: 'Ada', ok: true, size: 'M', tags: ['a', 'b'] });

inEachHost('changes', () => {
  it('are told exactly, and typing the old value back is none', () => {
    const changes = [];
    const form = render(fields, record(), {
      onChange: (...change) => changes.push(change),
    });
    form.type('/name', 'Grace');
    form.press('Remove Tags 1');
    expect(form.editor.patch()).to.deep.equal([
      { op: 'replace', path: '/name', value: 'Grace' },
      { op: 'remove', path: '/tags/0' },
    ]);
    expect(changes).to.deep.equal([
      ['/name', 'Grace'],
      ['/tags', ['b']],
    ]);
    form.type('/name', 'Ada');
    expect([
      form.editor.changes(),
      form.editor.field('name').changed,
      form.editor.field('/tags/0').changed,
    ]).to.deep.equal([{ tags: ['b'] }, false, false]);
  });

  it('are reset in place by a native reset button', () => {
    const form = render(fields, record());
    const { data } = form;
    const { tags } = data;
    form.type('/name', 'Grace');
    click(form.control('/ok'));
    form.pick('/size', 'S');
    form.press('Remove Tags 1');
    form.one('form').reset();
    expect([form.data, form.data.tags]).to.have.ordered.members([data, tags]);
    expect([data, form.editor.changed, form.isFormDirty]).to.deep.equal([record(), false, false]);
    expect([
      ...form.all('[type=text]').map((box) => box.value),
      form.control('/ok').checked,
      form.control('/size').selectedOptions[0].text,
    ]).to.deep.equal(['Ada', 'a', 'b', true, 'M']);
  });

  it('are undone a run of typing at a time, and redone', () => {
    const form = render(fields, record());
    typeKeys(form.control('/tags/0'), 'xyz');
    form.press('Move down Tags 1');
    const states = ['undo', 'undo', 'undo', 'redo', 'redo'].map((step) => {
      form.apply(() => form.editor[step]());
      return form
        .all('[data-path^="/tags/"] input')
        .map((box) => box.value.length)
        .join();
    });
    expect(states).to.deep.equal(['4,1', '1,1', '1,1', '4,1', '1,4']);
  });

  it('can be read as a copy, and set as one step', () => {
    const form = render([...fields, { model: 'home.city' }], record());
    form.editor.getValues().tags.pop();
    form.apply(() => form.editor.setValues({ name: 'Grace', 'home.city': 'Oslo', extra: 1 }));
    expect([form.editor.changes(), form.control('/home/city').value]).to.deep.equal([
      { name: 'Grace', home: { city: 'Oslo' }, extra: 1 },
      'Oslo',
    ]);
    form.editor.undo();
    expect(form.data).to.deep.equal(record());
  });

  it('count from markSaved', () => {
    const form = render(fields, record());
    form.type('/name', 'Grace');
    form.editor.markSaved();
    expect([form.editor.changed, form.isFormDirty]).to.deep.equal([false, false]);
    form.editor.undo();
    expect(form.editor.changes()).to.deep.equal({ name: 'Ada' });
  });
});

inEachHost('submit', () => {
  it('runs every listener until it is removed', async () => {
    const form = render(fields, record());
    const [first, second] = [sinon.spy(), sinon.spy()];
    const stop = form.editor.onSubmit(first);
    form.editor.onSubmit(second);
    await form.editor.submit();
    stop();
    await form.editor.submit();
    expect([first.callCount, second.callCount, second.lastCall.args]).to.deep.equal([1, 2, [record(), []]]);
  });

  it('ignores a second submit during a save, and keeps the edits made meanwhile as changes', async () => {
    const saving = deferred();
    const save = sinon.spy(() => saving.promise);
    const form = render(fields, record(), { onSubmit: save });
    form.type('/name', 'Grace');
    form.submit();
    form.type('/tags/0', 'later');
    form.submit();
    saving.resolve();
    await settle();
    expect([save.callCount, form.editor.changes(), form.isFormDirty]).to.deep.equal([
      1,
      { tags: ['later', 'b'] },
      true,
    ]);
  });

  it('leaves a record alone that was opened during the save', async () => {
    const saving = deferred();
    const form = render(fields, record(), {
      onSubmit: () => saving.promise,
    });
    form.submit();
    form.apply((page) => (page.data = { name: 'Other' }));
    saving.resolve();
    await settle();
    expect(form.editor.changed).to.equal(false);
  });
});

inEachHost('view mode', () => {
  it("shows every type as text, with no inputs, a caller's included", () => {
    const shown = [
      ['string', 'Ada', 'Ada'],
      ['password', 'x', '••••••••'],
      ['integer', 2024, '2024'],
      ['number', 1234.5, '1,234.5'],
      ['decimal', '12345678901234567.50', '12,345,678,901,234,567.50'],
      ['boolean', false, 'No'],
      ['time', '09:30', '09:30'],
      ['datetime', '2024-03-10T09:30:00+02:00', '10 Mar 2024, 09:30 UTC+02:00'],
      ['duration', 'PT1H30M', '1h 30m'],
      ['choice', 1, 'One'],
      ['radio', 1, 'One'],
      ['lookup', 1, 'One'],
      ['choices', [1, 2], 'One, Two'],
      ['rating', 4, '★★★★☆'],
      ['range', 5, '5'],
      ['color', '#fff', '#fff'],
      ['json', [1], '[\n  1\n]'],
      ['html', '<b>x</b>', '<b>x</b>'],
      ['string[]', ['a', 'b'], 'ab'],
      ['map<integer>', { k: 1 }, 'k1'],
      ['any', true, 'Yes'],
    ];
    const options = [
      { caption: 'One', value: 1 },
      { caption: 'Two', value: 2 },
    ];
    const config = shown.map(([type], index) => ({
      model: `f${index}`,
      type,
      nullable: true,
      ...(/choice|radio|lookup/.test(type) && { options }),
    }));
    const controls =
      '<input dynamic-field-type="string" dynamic-field-value><p dynamic-field-type="array"><button></button></p>';
    const form = render(config, Object.fromEntries(shown.map(([, value], index) => [`f${index}`, value])), {
      mode: 'view',
      locale: 'en-GB',
      controls,
    });
    expect(form.all('.dtf-form > * > .controls').map((one) => one.textContent)).to.deep.equal(
      shown.map((one) => one[2]),
    );
    expect(form.all('input, select, textarea, button')).to.have.length(0);
  });

  it('links a web address, and shows a javascript: one as text', () => {
    const form = render(
      [
        { model: 'a', type: 'url' },
        { model: 'b', type: 'url' },
      ],
      { a: 'https://example.com/', b: 'javascript:alert(1)' },
      { mode: 'view' },
    );
    expect([form.all('a').map((link) => link.href), form.row('/b').textContent]).to.satisfy(
      ([links, text]) => String(links) === 'https://example.com/' && text.includes('javascript:alert(1)'),
    );
  });

  it('switches live, and translates captions and options', () => {
    const definition = {
      title: 'Shirt',
      fields: [{ model: 'size', type: 'choice', options: ['Small'] }],
      translations: { fr: { Size: 'Taille', Small: 'Petit', Shirt: 'Chemise' } },
    };
    const form = render(definition, { size: 'Small' });
    form.apply((page) => (page.locale = 'fr'));
    expect([form.control('/size').selectedOptions[0].text, form.editor.title]).to.deep.equal([
      'Petit',
      'Chemise',
    ]);
    form.apply((page) => (page.mode = 'view'));
    expect(form.host.textContent).to.equal('TaillePetit');
  });
});
