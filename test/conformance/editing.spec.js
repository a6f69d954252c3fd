import { expect } from 'chai';
import sinon from 'sinon';
import { click, deepFreeze, deferred, inEachHost, key, render, settle, typeKeys, until } from './driver.js';

/** Draws a form, and gives it with a way to save that gives what was sent. */
function saving(fields, data, options) {
  let sent;
  const form = render(fields, data, {
    ...options,
    onSubmit: (values) => void (sent = structuredClone(values)),
  });
  return Object.assign(form, { save: async () => ((await form.editor.submit()) ? sent : 'refused') });
}

function retype(box, text) {
  box.focus();
  box.select();
  typeKeys(box, text);
}

inEachHost('a computed value that is shown', () => {
  const order = (defaults) => [
    { model: 'qty', type: 'integer', default: defaults ? 2 : undefined },
    { model: 'price', type: 'integer', default: defaults ? 5 : undefined },
    { model: 'total', type: 'integer', compute: 'qty * price' },
  ];

  it('is saved in a new record that has only its defaults, and is no change', async () => {
    const form = saving(order(true), {}, { mode: 'create' });
    expect([form.control('/total').value, form.editor.changed]).to.deep.equal(['10', false]);
    expect(await form.save()).to.deep.equal({ qty: 2, price: 5, total: 10 });
  });

  it('is saved in a new record that the page has filled in, also after an edit is typed back', async () => {
    const form = saving(order(false), { qty: 2, price: 5 }, { mode: 'create' });
    form.type('/qty', '3');
    form.type('/qty', '2');
    expect(await form.save()).to.deep.equal({ qty: 2, price: 5, total: 10 });
  });

  it('is saved in items that the page or the person adds to a new record, with their total', async () => {
    const fields = [
      { model: 'sum', type: 'integer', compute: "sum(lines, 'total')" },
      { model: 'lines', type: 'table<object>', fields: order(true) },
    ];
    const form = saving(fields, { lines: [{ qty: 1 }] }, { mode: 'create' });
    form.apply(({ data }) => data.lines.push({ qty: 3, price: 3 }));
    form.press('Add Lines');
    const { sum, lines } = await form.save();
    expect([sum, lines.map(({ total }) => total)]).to.deep.equal([24, [5, 9, 10]]);
  });

  it('is not written into a stored record by opening it', async () => {
    expect(await saving(order(false), deepFreeze({ qty: 2, price: 5 })).save()).to.deep.equal({
      qty: 2,
      price: 5,
    });
  });

  const tax = { model: 'tax', type: 'number', compute: 'net * 0.2' };
  const hidden = { visibleWhen: 'taxed', whenHidden: 'drop' };
  for (const [where, field] of [
    ['its field', { ...tax, ...hidden }],
    ['its group', { ...hidden, fields: [tax] }],
  ]) {
    it(`is saved again when ${where} is hidden and shown`, async () => {
      const form = saving([{ model: 'taxed', type: 'boolean' }, field], { taxed: true, net: 100, tax: 20 });
      click(form.control('/taxed'));
      expect(form.data).to.deep.equal({ taxed: false, net: 100 });
      click(form.control('/taxed'));
      expect(await form.save()).to.deep.equal({ taxed: true, net: 100, tax: 20 });
    });
  }
});

inEachHost('a value that the person only passes through', () => {
  const bulk = [
    { model: 'qty', type: 'integer' },
    { model: 'reason', visibleWhen: 'qty >= 10', whenHidden: 'drop' },
  ];

  it('drops nothing for good', async () => {
    const form = saving(bulk, { reason: 'bulk', qty: 15 });
    retype(form.control('/qty'), '25');
    expect(JSON.stringify(await form.save())).to.equal('{"reason":"bulk","qty":25}');
    form.apply(() => form.editor.undo());
    expect(form.data).to.deep.equal({ reason: 'bulk', qty: 15 });
  });

  it('drops the value if the edit ends there', async () => {
    const form = saving(bulk, { qty: 15, reason: 'bulk' });
    retype(form.control('/qty'), '2');
    expect(await form.save()).to.deep.equal({ qty: 2 });
    form.control('/qty').blur();
    form.type('/qty', '25');
    expect(form.data).to.deep.equal({ qty: 25 });
  });

  it('leaves the record unchanged after Backspace and the same letter', () => {
    const fields = [{ model: 'kind' }, { model: 'a.b', visibleWhen: 'kind == "abc"', whenHidden: 'drop' }];
    const form = render(fields, { kind: 'abc', a: { b: 'kept' } });
    const box = form.control('/kind');
    box.focus();
    box.setSelectionRange(3, 3);
    document.execCommand('delete');
    typeKeys(box, 'c');
    expect([form.data, form.editor.changed]).to.deep.equal([{ kind: 'abc', a: { b: 'kept' } }, false]);
  });

  it('drops nothing when the arrow keys pass an option of a select', () => {
    const fields = [
      { model: 'size', type: 'choice', options: ['S', 'M', 'L'] },
      { model: 'note', visibleWhen: "size != 'M'", whenHidden: 'drop' },
    ];
    const form = render(fields, { size: 'S', note: 'kept' });
    for (const size of ['M', 'L']) {
      key(form.control('/size'), 'ArrowDown');
      form.pick('/size', size);
    }
    expect(form.data).to.deep.equal({ size: 'L', note: 'kept' });
  });
});

inEachHost('steps', () => {
  const wizard = [
    {
      type: 'steps',
      fields: [
        { caption: 'One', fields: [{ model: 'name', required: true }] },
        { caption: 'Two', fields: [{ model: 'city', required: true }, { type: 'submit' }] },
      ],
    },
  ];

  it('take Enter for Next, and leave it to the form on the last step', () => {
    const form = render(wizard, {});
    expect([key(form.control('/name'), 'Enter'), form.messages()]).to.deep.equal([
      false,
      ['Name is required'],
    ]);
    form.type('/name', 'Ada');
    key(form.control('/name'), 'Enter');
    expect([document.activeElement, form.messages()]).to.deep.equal([form.control('/city'), []]);
    expect(key(form.control('/city'), 'Enter')).to.equal(true);
  });

  it('open a new record on the first step', () => {
    const form = render(wizard, { name: 'Ada' });
    form.press('Next');
    form.apply((page) => (page.data = {}));
    expect([form.control('/name').value, form.row('/city')]).to.deep.equal(['', null]);
  });
});

inEachHost('typing faster than the source', () => {
  async function open() {
    const answer = deferred();
    const cities = (params, { search, value }) =>
      (search ?? value) ? answer.promise : Promise.resolve({ options: ['Bern'], next: 1 });
    const form = saving(
      [{ model: 'city', type: 'lookup', optionsFrom: { source: 'cities' } }],
      {},
      { optionSources: { cities } },
    );
    await settle();
    return { form, answer, box: form.control('/city') };
  }

  for (const [gesture, finish] of Object.entries({
    Tab: (box) => box.blur(),
    Enter: (box) => key(box, 'Enter'),
    'Enter while the request is under way': async (box) => {
      await new Promise((resolve) => setTimeout(resolve, 250));
      key(box, 'Enter');
    },
  })) {
    it(`takes the typed option after ${gesture}, and a save waits for it`, async () => {
      const { form, answer, box } = await open();
      typeKeys(box, 'Paris');
      await finish(box);
      const saved = form.save();
      expect([box.value, form.editor.pending]).to.deep.equal(['Paris', true]);
      answer.resolve(['Paris', 'Paris, Texas']);
      expect([await saved, box.value]).to.deep.equal([{ city: 'Paris' }, 'Paris']);
    });
  }

  it('lets a late answer change nothing once another record is open', async () => {
    const { form, answer, box } = await open();
    typeKeys(box, 'Paris');
    box.blur();
    form.apply((page) => (page.data = { city: 'Bern' }));
    answer.resolve(['Paris']);
    await settle();
    expect([form.data, box.value]).to.deep.equal([{ city: 'Bern' }, 'Bern']);
  });

  it('refuses the waiting save, and says why, if the source fails', async () => {
    const { form, answer, box } = await open();
    typeKeys(box, 'Paris');
    box.blur();
    const saved = form.save();
    answer.reject(new Error('Offline'));
    expect(await saved).to.equal('refused');
    await settle();
    expect(form.messages()).to.deep.equal(['Could not load.']);
  });
});

inEachHost('a value whose parent has changed', () => {
  const all = { FR: ['Lyon', 'Paris'], DE: ['Bonn', 'Paris'] };
  const cities = async ({ country }, { value }) =>
    value ? all[country].filter((city) => city === value) : { options: all[country].slice(0, 1), next: 1 };
  async function open(city, extra) {
    const optionsFrom = { source: 'cities', params: { country: 'country' } };
    const fields = [
      { model: 'country', type: 'choice', options: ['FR', 'DE'] },
      { model: 'city', type: 'lookup', optionsFrom, ...extra },
    ];
    const form = saving(fields, { country: 'FR', city }, { optionSources: { cities } });
    await settle();
    return form;
  }

  it('is flagged and kept when the source no longer has it', async () => {
    const form = await open('Lyon');
    form.pick('/country', 'DE');
    expect(await form.save()).to.equal('refused');
    await settle();
    expect([form.data.city, form.messages()]).to.deep.equal([
      'Lyon',
      ['City must be one of the options (found "Lyon")'],
    ]);
    form.pick('/country', 'FR');
    expect(await form.save()).to.deep.equal({ country: 'FR', city: 'Lyon' });
  });

  it('stays valid when the source has it on a later page, or when nobody changed the parent', async () => {
    const form = await open('Paris');
    form.pick('/country', 'DE');
    expect(await form.save()).to.deep.equal({ country: 'DE', city: 'Paris' });
    expect(await (await open('Atlantis')).save()).to.deep.equal({ country: 'FR', city: 'Atlantis' });
  });

  it('is cleared with clearWhenUnlisted', async () => {
    const form = await open('Lyon', { clearWhenUnlisted: true });
    form.pick('/country', 'DE');
    expect(await form.save()).to.deep.equal({ country: 'DE' });
  });
});

inEachHost('what a config can opt into', () => {
  const car = (whenHidden) => [
    { model: 'car', type: 'boolean' },
    { model: 'electric', type: 'boolean', visibleWhen: 'car', whenHidden },
    { model: 'plug', required: true, visibleWhen: 'electric' },
    { visibleWhen: 'car', whenHidden, fields: [{ model: 'fuel', type: 'integer' }] },
    { model: 'cost', type: 'integer', compute: 'fuel + 1' },
  ];

  it('keeps a hidden value but reads it as absent, with whenHidden: ignore', () => {
    const [kept, ignored] = [undefined, 'ignore'].map((whenHidden) => {
      const form = render(car(whenHidden), { car: true, electric: true, fuel: 5, cost: 6 });
      click(form.control('/car'));
      return form;
    });
    expect([kept.editor.valid, kept.data.cost]).to.deep.equal([false, 6]);
    expect([ignored.editor.valid, ignored.data]).to.deep.equal([
      true,
      { car: false, electric: true, fuel: 5, cost: 1 },
    ]);
    click(ignored.control('/car'));
    expect([ignored.editor.valid, ignored.data.cost]).to.deep.equal([false, 6]);
  });

  it('makes a field that hides itself by being ignored a fault', () => {
    const form = render([{ model: 'a', visibleWhen: '!a', whenHidden: 'ignore' }], { a: 'x' });
    expect([form.reported.map(({ code }) => code), form.data]).to.deep.equal([['cycle'], { a: 'x' }]);
  });

  it('takes spaces alone for missing, with spacesAreEmpty, and trims nothing', () => {
    const fields = [{ model: 'name', required: true }];
    expect(render(fields, { name: '   ' }).editor.valid).to.equal(true);
    const form = render(fields, {}, { configure: (registry) => registry.defaults({ spacesAreEmpty: true }) });
    form.enter('/name', ' \u00a0 ');
    expect([form.messages(), form.data.name]).to.deep.equal([['Name is required'], ' \u00a0 ']);
    form.enter('/name', ' a ');
    expect([form.editor.valid, form.data.name]).to.deep.equal([true, ' a ']);
  });

  it('leaves a newer name to a config that has its own use for it', () => {
    const own = { copyTo: 'sales', derive: 5, spacesAreEmpty: 'sometimes', partClasses: [1], valueAs: 'x' };
    const form = render([{ model: 'a', ...own }], {});
    form.type('/a', 'x');
    expect([form.reported, form.data]).to.deep.equal([[], { a: 'x' }]);
    expect(form.editor.field('a').config).to.deep.include(own);
  });
});

inEachHost('a required field of an optional object', () => {
  it('is marked only once the object exists', () => {
    const form = render(
      [{ model: 'address', fields: [{ model: 'street', required: true }, { model: 'city' }] }],
      {},
    );
    const marks = () => [
      form.row('/address/street').matches('.dtf-required'),
      form.control('/address/street').ariaRequired,
    ];
    expect(marks()).to.deep.equal([false, null]);
    form.type('/address/city', 'Oslo');
    expect(marks()).to.deep.equal([true, 'true']);
  });
});

inEachHost('fields that set others', () => {
  it('copy each edit in one step, and nothing on opening', () => {
    const fields = [
      { model: 'l', type: 'object[]', fields: [{ model: 'a', copyTo: ['last', 'm[$index].b'] }] },
    ];
    const form = render(fields, { l: [{ a: '1' }, { a: '2' }] });
    form.type('/l/1/a', 'x');
    expect(form.editor.changes()).to.deep.include({ last: 'x', m: [null, { b: 'x' }] });
    form.apply(() => form.editor.undo());
    expect(form.data).to.deep.equal({ l: [{ a: '1' }, { a: '2' }] });
  });

  it('derive a value from the latest edit, and leave it editable', async () => {
    const answers = [];
    const slugify = sinon.spy(() => answers[answers.push(deferred()) - 1].promise);
    const fields = [
      { model: 'title' },
      { model: 'slug', derive: { from: 'title', value: 'slugify(title)' } },
    ];
    const form = render(fields, { title: 'Old' }, { actions: { slugify } });
    form.type('/title', 'A');
    form.type('/title', 'A B');
    answers[1].resolve('a-b');
    answers[0].resolve('a');
    await until(() => !form.editor.pending);
    expect([form.data.slug, slugify.args]).to.deep.equal(['a-b', [['A'], ['A B']]]);
    form.type('/slug', 'mine');
    expect(form.data.slug).to.equal('mine');
  });
});
