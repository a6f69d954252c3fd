import { expect } from 'chai';
import sinon from 'sinon';
import { click, deferred, inEachHost, key, render, settle, type, until } from './driver.js';

const withSources = (optionSources) => ({ optionSources });
const city = {
  model: 'city',
  type: 'choice',
  optionsFrom: { source: 'cities', params: { country: 'country' } },
};
const captions = (select) => [...select.options].map((option) => option.text);
const listed = (form) => form.all('[role=option]').map((option) => option.textContent);

inEachHost('options', () => {
  it('can be grouped', () => {
    const options = [
      { value: 'a', group: 'X' },
      { value: 'b', group: 'Y' },
      { value: 'c', group: 'X' },
    ];
    const form = render([{ model: 'x', type: 'choice', options }], {});
    expect(form.all('optgroup').map((group) => group.label + group.textContent)).to.deep.equal(['Xac', 'Yb']);
  });

  it('are numbers when they are the keys of a map, and the data holds a number', () => {
    const field = (model) => ({ model, type: 'choice', options: { 1: 'Low', 2: 'High' } });
    const form = render([field('n'), field('s')], { n: 1, s: '1' });
    form.pick('/n', 'High');
    form.pick('/s', 'High');
    expect([form.data, form.editor.valid]).to.deep.equal([{ n: 2, s: '2' }, true]);
  });

  it('are entered on leaving the group, with updateOn blur', () => {
    const form = render(
      [{ model: 'r', type: 'radio', options: ['a'], ngModelOptions: { updateOn: 'blur' } }],
      {},
    );
    click(form.control('/r'));
    expect(form.data).to.deep.equal({});
    form.control('/r').blur();
    expect(form.data).to.deep.equal({ r: 'a' });
  });

  it('allow free entry when they do not limit', () => {
    const form = render([{ model: 'x', type: 'choice', options: ['Red'], limitToOptions: false }], {});
    form.enter('/x', 'Mauve');
    expect([form.data, form.editor.valid, form.control('/x').value]).to.deep.equal([
      { x: 'Mauve' },
      true,
      'Mauve',
    ]);
  });

  it('can be ticked, searched when there are many, and cleared', () => {
    const options = Array.from({ length: 30 }, (_, index) => `Café ${index}`);
    const form = render(
      [
        { model: 'many', type: 'choices', options },
        { model: 'one', type: 'radio', options: [0] },
      ],
      { many: ['Café 3'] },
    );
    type(form.one('[type=search]'), 'cafe 29');
    click(form.all('[type=checkbox]').find((box) => box.checkVisibility()));
    click(form.control('/one'));
    expect(form.data).to.deep.equal({ many: ['Café 3', 'Café 29'], one: 0 });
    form.press('Clear');
    expect(form.data).to.have.keys('many');
  });
});

inEachHost('optionsFrom', () => {
  it('follows another field, shows that it is loading, and drops a stale answer', async () => {
    const answers = { NO: deferred(), CH: deferred() };
    const form = render(
      [{ model: 'country' }, city],
      { country: 'NO', city: 'Oslo' },
      withSources({ cities: ({ country }) => answers[country].promise }),
    );
    form.type('/country', 'CH');
    expect([form.row('/city').textContent, form.editor.pending]).to.satisfy(
      ([text, pending]) => text.includes('Loading…') && pending,
    );
    answers.CH.resolve(['Bern']);
    await settle();
    answers.NO.resolve(['Oslo', 'Bergen']);
    await settle();
    expect([captions(form.control('/city')), form.data.city, form.messages().length]).to.deep.equal([
      ['', 'Oslo', 'Bern'],
      'Oslo',
      1,
    ]);
  });

  it('keeps the value when it fails, and offers a retry', async () => {
    const cities = sinon.stub().rejects(new Error('Offline'));
    const form = render([city], { city: 'Oslo' }, withSources({ cities }));
    await settle();
    expect([form.one('[role=status]').textContent, form.data.city, form.editor.valid]).to.deep.equal([
      'Could not load. OfflineRetry',
      'Oslo',
      true,
    ]);
    cities.resolves({ Oslo: 'OSLO' });
    form.press('Retry');
    await settle();
    expect([form.control('/city').selectedOptions[0].text, form.one('[role=status]')]).to.deep.equal([
      'OSLO',
      null,
    ]);
  });
});

inEachHost('lookup', () => {
  const all = Array.from({ length: 7 }, (_, value) => ({ caption: `Town ${value}`, value }));
  const towns = async (params, { search = '', after = 0, value }) => {
    const found = all.filter((town) =>
      value === undefined ? town.caption.includes(search) : town.value === value,
    );
    return { options: found.slice(after, after + 3), next: after + 3 < found.length ? after + 3 : null };
  };
  const lookup = { type: 'lookup', optionsFrom: { source: 'towns' } };

  it('shows the caption of a stored value that is not on the first page', async () => {
    const form = render(
      [{ model: 'towns', type: 'array<lookup>', item: lookup }],
      { towns: [6, 0, 99] },
      withSources({ towns }),
    );
    await settle();
    expect([form.all('input').map((box) => box.value), form.editor.valid]).to.deep.equal([
      ['Town 6', 'Town 0', '99'],
      true,
    ]);
  });

  it('pages, searches, and stores the value that is picked', async () => {
    const form = render([{ model: 'town', ...lookup }], {}, withSources({ towns }));
    await settle();
    click(form.control('/town'));
    expect(listed(form)).to.deep.equal(['Town 0', 'Town 1', 'Town 2', 'Show more']);
    form.all('[role=option]')[3].click();
    await settle();
    expect(listed(form)).to.have.length(7);
    form.type('/town', '6');
    await until(() => String(listed(form)) === 'Town 6');
    key(form.control('/town'), 'Enter');
    expect([form.data, form.control('/town').value, form.control('/town').ariaExpanded]).to.deep.equal([
      { town: 6 },
      'Town 6',
      'false',
    ]);
  });

  it('goes back to its value when it is left with other text, and clears when it is emptied', () => {
    const form = render([{ model: 'town', type: 'lookup', options: all }], { town: 1 });
    form.enter('/town', 'nowhere');
    expect([form.data, form.control('/town').value]).to.deep.equal([{ town: 1 }, 'Town 1']);
    form.enter('/town', '');
    expect(form.data).to.deep.equal({});
  });
});
