import { expect } from 'chai';
import sinon from 'sinon';
import { deferred, inEachHost, render, settle, type, until } from './driver.js';

const kept = () => Object.values({ ...localStorage }).join();
const notice = (form) => form.one('.dtf-draft')?.firstChild.textContent;

inEachHost('a draft', () => {
  const FIELDS = [{ model: 'name' }, { model: 'city' }, { model: 'age', type: 'integer' }];
  const open = (data, options, fields = FIELDS) => render(fields, data, { draftKey: 'person-1', ...options });

  /** As after a crash: the form gets no chance to write as it goes. */
  function reopen(form, ...args) {
    const before = { ...localStorage };
    form.close();
    localStorage.clear();
    Object.assign(localStorage, before);
    return open(...args);
  }

  beforeEach(() => localStorage.clear());
  afterEach(() => sinon.restore());

  it('is offered back, never restored unasked, and restored as one step', () => {
    const first = open({ name: 'Ada', city: 'Oslo' });
    expect([kept(), notice(first)]).to.deep.equal(['', undefined]);
    first.enter('/city', '');
    first.type('/name', 'Ada L');
    const form = reopen(first, { name: 'Ada', city: 'Oslo' });
    expect(notice(form)).to.match(/^You have unsaved changes from .*\d.*\.$/);
    expect([form.data.name, form.editor.changed]).to.deep.equal(['Ada', false]);
    form.press('Restore');
    expect([form.data, notice(form), form.editor.changed]).to.deep.equal([
      { name: 'Ada L', city: '' },
      undefined,
      true,
    ]);
    expect(document.activeElement).to.equal(form.control('/name'));
    form.apply(() => form.editor.undo());
    expect([form.data, kept()]).to.deep.equal([{ name: 'Ada', city: 'Oslo' }, '']);
  });

  it('is still offered when the page fills in the record and marks it saved', () => {
    const first = open({ name: 'Ada', city: 'Oslo' });
    first.enter('/name', 'Ada L');
    const form = reopen(first, {});
    form.apply(({ data }) => Object.assign(data, { name: 'Ada', city: 'Oslo' }));
    form.apply(() => form.editor.markSaved());
    expect(form.all('.dtf-draft:not(.dtf-outdated)')).to.have.length(1);
    form.press('Restore');
    expect(form.data).to.deep.equal({ name: 'Ada L', city: 'Oslo' });
  });

  it('holds text that does not parse, and text that is held back', () => {
    const fields = [{ model: 'name', ngModelOptions: { updateOn: 'blur' } }, FIELDS[2]];
    const first = open({}, {}, fields);
    first.type('/age', '4o');
    first.type('/name', 'Ad');
    const form = reopen(first, {}, {}, fields);
    form.press('Restore');
    expect([form.data, form.control('/age').value, form.messages()]).to.deep.equal([
      { name: 'Ad' },
      '4o',
      ['Age must be a whole number'],
    ]);
  });

  it('says that the record has changed, and leaves what others changed alone', () => {
    const first = open({ name: 'Ada', city: 'Oslo' });
    first.enter('/name', 'Ada L');
    const form = reopen(first, { name: 'Ada', city: 'Rome' });
    expect(notice(form)).to.contain('The record has changed since then.');
    form.press('Restore');
    expect(form.data).to.deep.equal({ name: 'Ada L', city: 'Rome' });
  });

  it('stays, under new typing, until the person has answered', () => {
    const first = open({});
    first.enter('/name', 'Ada');
    const second = reopen(first, {});
    second.enter('/city', 'Oslo');
    const form = reopen(second, {});
    form.press('Restore');
    expect(form.data).to.deep.equal({ name: 'Ada', city: 'Oslo' });
  });

  for (const [what, end] of Object.entries({
    Discard: (form) => form.press('Discard'),
    'a reset': (form) => form.apply(() => form.editor.reset()),
    markSaved: (form) => form.apply(() => form.editor.markSaved()),
    'a save': (form) => form.submit(),
  })) {
    it(`is forgotten on ${what}`, async () => {
      const first = open({});
      first.enter('/name', 'Ada');
      const form = reopen(first, {}, { onSubmit: () => undefined });
      end(form);
      await settle();
      expect([kept(), notice(form), form.data]).to.deep.equal(['', undefined, {}]);
    });
  }

  it('outlasts a save that fails, and keeps what was typed during one that succeeds', async () => {
    const saves = [];
    const form = open({}, { onSubmit: () => saves[saves.push(deferred()) - 1].promise });
    form.enter('/name', 'Ada');
    form.submit();
    await until(() => saves[0]);
    saves[0].reject({ errors: { '': [] } });
    await settle();
    expect(kept()).to.contain('Ada');
    form.submit();
    await until(() => saves[1]);
    form.enter('/city', 'Oslo');
    saves[1].resolve();
    await settle();
    expect(kept()).to.contain('Oslo').and.not.contain('Ada');
  });

  it('is forgotten when the page has moved on to another record before the save ends', async () => {
    const saving = deferred();
    const onSubmit = sinon.spy(() => saving.promise);
    const form = open({}, { onSubmit });
    form.enter('/name', 'Ada');
    form.submit();
    await until(() => onSubmit.called);
    form.apply((page) => Object.assign(page, { draftKey: 'person-2', data: { name: 'Bo' } }));
    saving.resolve();
    await settle();
    expect(kept()).to.equal('');
  });

  it("keeps each record's under its own key", async () => {
    const form = open({ name: 'Ada' });
    form.enter('/city', 'Oslo');
    form.apply((page) => Object.assign(page, { draftKey: 'person-2', data: { name: 'Bo' } }));
    await settle();
    expect(notice(form)).to.equal(undefined);
    form.enter('/city', 'Rome');
    form.apply((page) => Object.assign(page, { draftKey: 'person-1', data: { name: 'Ada' } }));
    await settle();
    form.press('Restore');
    expect(form.data).to.deep.equal({ name: 'Ada', city: 'Oslo' });
  });

  it('is not offered in view mode, while the record loads, or when it would change nothing', async () => {
    const first = open({});
    first.enter('/name', 'Ada');
    const loading = deferred();
    const forms = [open({}, { mode: 'view' }), open({ name: 'Ada' }), open(loading.promise)];
    expect(forms.map(notice)).to.deep.equal([undefined, undefined, undefined]);
    loading.resolve({});
    await settle();
    expect(notice(forms[2])).to.be.a('string');
  });

  it('never holds a password or a file, and keeps the stored ones with their items', async () => {
    const account = [{ model: 'user' }, { model: 'pass', type: 'password' }, { model: 'scan', type: 'file' }];
    const fields = [
      { model: 'pass', type: 'password', copyTo: ['again'] },
      { model: 'card', autocomplete: 'cc-number' },
      { model: 'pin', type: 'pin' },
      { model: 'inner', type: 'sub', form: account },
      { model: 'accounts', type: 'object[]', fields: account },
    ];
    const options = {
      nested: true,
      controls: '<input type="password" dynamic-field-type="pin" dynamic-field-value>',
    };
    const stored = () => ({
      accounts: [
        { user: 'a', pass: 'secret-a' },
        { user: 'b', pass: 'secret-b', scan: { name: 'secret.pdf' } },
      ],
    });
    const first = open(stored(), options, fields);
    for (const path of ['/pass', '/card', '/pin', '/accounts/1/pass']) first.enter(path, 'secret-new');
    const inner = first.row('/inner').querySelectorAll('input');
    for (const [box, text] of [
      [inner[0], 'Ada'],
      [inner[1], 'secret-new'],
    ])
      type(box, text);
    first.press('Remove Accounts 1');
    first.apply(() => first.editor.field('accounts[0].scan').upload([new File(['secret'], 'secret.txt')]));
    await until(() => !first.editor.pending);
    expect(kept()).to.contain('Ada').and.not.contain('secret').and.not.contain('data:');
    const form = reopen(first, stored(), options, fields);
    form.press('Restore');
    expect(form.data).to.deep.equal({ inner: { user: 'Ada' }, accounts: [stored().accounts[1]] });
  });

  it('never holds what is worked out from a password, and keeps a stored one with a renamed entry', () => {
    const secret = { model: 'secret', type: 'password' };
    const fields = [
      secret,
      { model: 'computed', compute: 'secret' },
      { model: 'derived', derive: { from: 'secret', value: 'secret' } },
      { model: 'users', type: 'map<object>', fields: [secret] },
    ];
    const stored = () => ({ users: { ada: { secret: 'hush-1' } } });
    const first = open(stored(), {}, fields);
    first.enter('/secret', 'hush-2');
    first.apply(() => first.editor.field('users').renameChild('ada', 'eve'));
    expect(kept()).to.not.contain('hush');
    const form = reopen(first, stored(), {}, fields);
    form.press('Restore');
    expect(form.data).to.deep.equal({ users: { eve: { secret: 'hush-1' } } });
  });

  it('is normalized before it is saved, as the typing would have been', async () => {
    const fields = [{ model: 'name', normalize: ['trim', 'upper'] }];
    const first = open({}, {}, fields);
    first.type('/name', ' ada ');
    const form = reopen(first, {}, {}, fields);
    form.press('Restore');
    await form.editor.validate();
    expect(form.data).to.deep.equal({ name: 'ADA' });
  });

  it('gives back exact values, and what the person made of a derived one', () => {
    const fields = [
      { model: 'name' },
      { model: 'slug', derive: { from: 'name', value: 'lower(name)' } },
      { model: 'rows', type: 'object[]', fields: [{ model: 'note' }] },
    ];
    const row = () => ({ big: 2n ** 70n, at: new Date(5), $dtf: ['date', 1], none: null });
    const first = open({ rows: [row()] }, {}, fields);
    for (const [path, text] of [
      ['/name', 'Ada'],
      ['/slug', 'mine'],
      ['/rows/0/note', 'x'],
    ])
      first.enter(path, text);
    const form = reopen(first, { rows: [row()] }, {}, fields);
    form.press('Restore');
    expect(form.data).to.deep.equal({ name: 'Ada', slug: 'mine', rows: [{ ...row(), note: 'x' }] });
  });

  it('is written when a large form is left, at the latest', () => {
    const form = open(
      {},
      {},
      Array.from({ length: 600 }, (_, index) => ({ model: `f${index}`, hidden: index > 0 })),
    );
    form.enter('/f0', 'Ada');
    expect(kept()).to.contain('Ada');
  });

  it('does not break the form when the storage is full, blocked or holds something else', () => {
    for (const text of [
      '{',
      'null',
      '{"time":1,"entries":[{"keys":[{}]}]}',
      '{"time":1,"entries":[{"keys":[],"value":{"$dtf":5}}]}',
    ]) {
      localStorage.setItem('dtf-draft:person-1', text);
      expect(notice(open({}))).to.equal(undefined);
    }
    for (const method of ['getItem', 'setItem', 'removeItem'])
      sinon.stub(Storage.prototype, method).throws(new DOMException('No', 'QuotaExceededError'));
    const form = open({});
    form.enter('/name', 'Ada');
    expect([form.data, form.reported]).to.deep.equal([{ name: 'Ada' }, []]);
  });

  describe('of a list with stored secrets', () => {
    const columns = [{ model: 'user' }, { model: 'pass', type: 'password' }];
    const fields = [{ model: 'rows', type: 'object[]', fields: columns }];
    const rows = (...users) => ({ rows: users.map((user) => ({ user, pass: `secret-${user[0]}` })) });

    it('keeps them through any number of reloads', () => {
      let form = open(rows('ada', 'bo'), {}, fields);
      form.enter('/rows/0/user', 'ann');
      for (const round of [1, 2, 3]) {
        form = reopen(form, rows('ada', 'bo'), {}, fields);
        form.press('Restore');
        expect(form.data, `round ${round}`).to.deep.equal(rows('ann', 'bo'));
        expect(kept()).not.to.contain('secret');
      }
      expect([0, 1].map((at) => form.editor.field(`/rows/${at}`).changed)).to.deep.equal([true, false]);
    });

    for (const [what, stored, expected] of [
      ['added a row above', rows('cy', 'ada', 'bo'), rows('ann', 'bo')],
      ['reordered the rows', rows('bo', 'ada'), rows('ann', 'bo')],
      ['edited a row', rows('ada', 'bob'), rows('ann', 'bo')],
      ['removed a row', rows('bo'), { rows: [{ user: 'ann' }, ...rows('bo').rows] }],
    ]) {
      it(`gives no row another's secret after someone has ${what}`, () => {
        const first = open(rows('ada', 'bo'), {}, fields);
        first.enter('/rows/0/user', 'ann');
        const form = reopen(first, structuredClone(stored), {}, fields);
        form.press('Restore');
        expect(form.data).to.deep.equal(expected);
      });
    }
  });

  describe('with a dynamic default', () => {
    const inputs = [
      { model: 'n', type: 'integer', default: 0 },
      { model: 'twice', type: 'integer', dynamic: { default: 'n * 2' } },
    ];
    const places = {
      'in a new record': { fields: inputs, options: { mode: 'create' }, at: '' },
      'in a new row': {
        fields: [{ model: 'rows', type: 'object[]', fields: inputs }],
        options: {},
        at: '/rows/0',
      },
    };

    it('leaves alone a row that has been saved since it was added', () => {
      const fields = [...places['in a new row'].fields, { model: 'name' }];
      const first = open({}, {}, fields);
      first.press('Add Rows');
      first.enter('/rows/0/twice', '9');
      first.apply(() => first.editor.markSaved());
      first.enter('/name', 'Ada');
      const form = reopen(first, { rows: [{ n: 1, twice: 2 }] }, {}, fields);
      form.press('Restore');
      expect(form.data).to.deep.equal({ rows: [{ n: 1, twice: 2 }], name: 'Ada' });
    });

    for (const [where, { fields, options, at }] of Object.entries(places)) {
      for (const [typed, restored, later] of [
        [undefined, 10, 14],
        ['0', 0, 0],
        ['', undefined, undefined],
      ]) {
        it(`goes on as it was ${where}, with ${JSON.stringify(typed) ?? 'nothing'} typed over it`, () => {
          const first = open({}, options, fields);
          if (at) first.press('Add Rows');
          first.enter(`${at}/n`, '5');
          if (typed !== undefined) first.enter(`${at}/twice`, typed);
          const second = reopen(first, {}, options, fields);
          second.press('Restore');
          const form = reopen(second, {}, options, fields);
          form.press('Restore');
          const twice = () => form.editor.field(`${at}/twice`).value;
          expect(twice()).to.equal(restored);
          form.enter(`${at}/n`, '7');
          expect(twice()).to.equal(later);
        });
      }
    }
  });
});
