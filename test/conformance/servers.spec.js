import { type as ark } from 'arktype';
import { expect } from 'chai';
import { click, inEachHost, render, settle, until } from './driver.js';

const ROWS = [
  { value: 1, label: 'Oslo' },
  { value: 2, label: 'Rome' },
];
const RECORDS = [
  { id: 1, name: 'Oslo' },
  { id: 2, name: 'Rome' },
];

async function cities(answer, from = {}, data = {}, type = 'choice') {
  const urls = [];
  const respond = (url) => ({ data: typeof answer === 'function' ? answer(url, urls.push(url)) : answer });
  const form = render([{ model: 'city', type, optionsFrom: { url: '/api/cities', ...from } }], data, {
    respond,
  });
  await until(() => !form.editor.field('city').pending);
  await settle();
  return Object.assign(form, {
    urls,
    offered: () =>
      form
        .all('option')
        .map(({ text }) => text)
        .filter(Boolean),
  });
}

inEachHost("a server's options", () => {
  for (const [server, answer, stored, from] of [
    ['Django REST', { count: 2, next: null, previous: null, results: ROWS }, 2],
    ['Laravel', { data: ROWS }, 2],
    [
      'Laravel, paged',
      { data: ROWS, links: { first: '/api/cities?page=1', next: null }, meta: { total: 2 } },
      2,
    ],
    ['an API with items', { items: ROWS, total: 2 }, 2],
    ['OData', { '@odata.context': 'x', value: ROWS }, 2],
    ['OData, with .NET names', { value: RECORDS.map(({ id, name }) => ({ Id: id, Name: name })) }, 2],
    ['Spring', { content: RECORDS, totalElements: 2 }, 2],
    ['Django REST, as records', { results: RECORDS }, 2],
    [
      'JSON:API',
      { data: RECORDS.map(({ id, name }) => ({ type: 'cities', id: `${id}`, attributes: { name } })) },
      '2',
    ],
    ['a map', { NO: 'Oslo', status: 'Rome' }, 'status'],
    ['a bare list of records', RECORDS, { id: 2, name: 'Rome' }],
    ['that list, with value', RECORDS, 2, { value: 'id' }],
    ['any wrapper, with list', { status: 'ok', payload: { cities: ROWS } }, 2, { list: 'payload.cities' }],
    ['nested entries', RECORDS.map((city) => ({ city })), 2, { value: 'city.id', caption: 'city.name' }],
  ]) {
    it(`are read from ${server}`, async () => {
      const form = await cities(answer, from);
      form.pick('/city', 'Rome');
      expect([form.offered(), form.data, form.editor.valid]).to.deep.equal([
        ['Oslo', 'Rome'],
        { city: stored },
        true,
      ]);
    });
  }

  for (const answer of [
    { status: 'ok', payload: { cities: ROWS } },
    { cities: ROWS, total: 2 },
    { detail: 'Not found.' },
    { success: false, reason: 'Expired' },
    { results: [{ code: 1, name: 'Oslo' }] },
    'Sign in',
  ]) {
    it(`are not guessed from ${JSON.stringify(answer).slice(0, 40)}`, async () => {
      const form = await cities(answer, {}, { city: 2 });
      expect(form.row('/city').textContent).to.contain('The options could not be read.');
      expect([form.offered(), form.data, form.editor.valid]).to.deep.equal([['2'], { city: 2 }, true]);
    });
  }

  it('that are whole records beside a stored id are a fault that says what to set', async () => {
    const form = await cities(RECORDS, {}, { city: 2 });
    expect(form.one('.field-fault').textContent).to.contain('Set value: "id"');
    expect([form.data, form.messages()]).to.deep.equal([{ city: 2 }, []]);
  });

  const paged = (url) =>
    url.includes('page=2')
      ? { next: null, results: [RECORDS[1]] }
      : { next: 'http://backend:8000/cities/?page=2', results: [RECORDS[0]] };

  it("are fetched to the last page for a select, from the config's own address", async () => {
    const form = await cities(paged, { params: { size: 1 } }, { city: 2 });
    expect([form.offered(), form.editor.valid]).to.deep.equal([['Oslo', 'Rome'], true]);
    expect(form.urls).to.deep.equal(['/api/cities?size=1', '/api/cities?size=1&page=2']);
  });

  it('are fetched a page at a time for a lookup', async () => {
    const form = await cities(paged, {}, {}, 'lookup');
    const listed = () => form.all('[role=option]').map((option) => option.textContent);
    click(form.control('/city'));
    expect(listed()).to.deep.equal(['Oslo', 'Show more']);
    form.all('[role=option]')[1].click();
    await until(() => listed().includes('Rome'));
    expect(listed()).to.deep.equal(['Oslo', 'Rome']);
  });
});

const ORDER = [
  { model: 'name' },
  { model: 'address.city' },
  { model: 'lines', type: 'object[]', fields: [{ model: 'qty', type: 'integer' }] },
];
const QTY = { '/lines/1/qty': 'Too many' };
const NAME = { '/name': 'Taken' };

const BODIES = [
  ['Laravel', { message: 'Invalid', errors: { 'lines.1.qty': ['Too many'] } }, QTY],
  [
    'ASP.NET',
    { title: 'Invalid', status: 400, errors: { 'Lines[1].Qty': ['Too many'], Name: ['Taken'] } },
    { ...NAME, ...QTY },
  ],
  ['ASP.NET, unreadable', { errors: { '$.address.city': ['Unknown'] } }, { '/address/city': 'Unknown' }],
  ['Zod', { errors: [{ code: 'too_big', path: ['lines', 1, 'qty'], message: 'Too many' }] }, QTY],
  [
    'a bare list of issues',
    [{ path: [{ key: 'lines' }, { key: 1 }, { key: 'qty' }], message: 'Too many' }],
    QTY,
  ],
  ['RFC 9457', { title: 'Invalid', errors: [{ pointer: '#/lines/1/qty', detail: 'Too many' }] }, QTY],
  ['RFC 9457, with a plain pointer', { errors: [{ pointer: '/lines/1/qty', detail: 'Too many' }] }, QTY],
  [
    'RFC 9457, with no list',
    { title: 'Conflict', status: 409, detail: 'The order is closed' },
    { '': 'The order is closed' },
  ],
  ['RFC 7807', { title: 'Invalid', 'invalid-params': [{ name: 'name', reason: 'Taken' }] }, NAME],
  ['JSON:API', { errors: [{ source: { pointer: '/data/attributes/name' }, detail: 'Taken' }] }, NAME],
  [
    'JSON:API, for the whole',
    { errors: [{ source: { pointer: '/data' }, title: 'Closed' }] },
    { '': 'Closed' },
  ],
  ['FastAPI', { detail: [{ loc: ['body', 'lines', 1, 'qty'], msg: 'Too many', type: 'less_than' }] }, QTY],
  ['FastAPI, with a text', { detail: 'Closed' }, { '': 'Closed' }],
  ['Mongoose', { errors: { name: { message: 'Taken', kind: 'unique', path: 'name' } } }, NAME],
  ['Django REST', { name: ['Taken'] }, NAME],
  [
    'Django REST, nested',
    { address: { city: ['Unknown'] }, lines: [{}, { qty: ['Too many'] }], non_field_errors: ['Closed'] },
    { '': 'Closed', '/address/city': 'Unknown', ...QTY },
  ],
  ['Django REST, by index', { lines: { 1: { qty: ['Too many'] } } }, QTY],
];

/** Each message on the page, by the path of the row that it is in. */
function placed(form) {
  const pathOf = (message) => message.closest('[data-path]')?.dataset.path ?? '';
  return Object.fromEntries(
    form.all('.field-error').map((message) => [pathOf(message), message.textContent]),
  );
}

async function refuse(fields, data, failure) {
  const form = render(fields, data, { onSubmit: () => Promise.reject(failure) });
  expect(await form.editor.submit()).to.equal(false);
  await settle();
  return form;
}

inEachHost("a server's errors", () => {
  const order = () => ({ lines: [{ qty: 1 }, { qty: 9 }] });

  for (const [server, body, expected] of BODIES) {
    it(`land on their fields when ${server} refuses a save`, async () => {
      expect(placed(await refuse(ORDER, order(), { status: 422, data: body }))).to.deep.equal(expected);
    });

    it(`land on their fields when the page passes on the answer of ${server}`, () => {
      expect(placed(render(ORDER, order(), { errors: body }))).to.deep.equal(expected);
    });
  }

  it('match a key that really has a dot, or that case, first', () => {
    const fields = [{ model: ['a.b'] }, { model: 'a.b' }, { model: 'name' }, { model: 'Name' }];
    const form = render(fields, {}, { errors: { 'a.b': ['Dotted'], Name: ['Capital'] } });
    expect(placed(form)).to.deep.equal({ '/a.b': 'Dotted', '/Name': 'Capital' });
  });

  it("take a form's own title, detail, message and errors for fields", async () => {
    const names = ['title', 'detail', 'message', 'errors'];
    const data = Object.fromEntries(names.map((name) => [name, ['Required']]));
    const form = await refuse(
      names.map((model) => ({ model })),
      {},
      { status: 400, data },
    );
    expect(placed(form)).to.deep.equal(Object.fromEntries(names.map((name) => [`/${name}`, 'Required'])));
  });

  it('are not made up from an answer that names none', async () => {
    for (const [failure, text] of [
      [
        { status: 500, statusText: 'Server Error', data: { name: ['x'] } },
        'Could not save. 500 Server Error',
      ],
      [{ status: 403, data: { message: 'Expired' } }, 'Could not save. Expired'],
      [{ status: 400, statusText: 'Bad Request', data: { code: 12 } }, 'Could not save. 400 Bad Request'],
    ])
      expect(placed(await refuse(ORDER, {}, failure))).to.deep.equal({ '': text });
  });
});

inEachHost("another library's validator", () => {
  it("is taken by its message and path alone, whatever its issue's other keys are", () => {
    const schema = ark({ age: 'number >= 18', name: 'string.email' });
    const form = render(
      { fields: [{ model: 'age', type: 'integer' }, { model: 'name' }], schema },
      { age: 3, name: 'a' },
    );
    expect(form.messages('/age')[0]).to.contain('must be at least 18');
    expect(form.editor.errors.map(({ path, rule }) => [path, rule])).to.deep.equal([
      ['/age', 'schema'],
      ['/name', 'schema'],
    ]);
  });
});
