import { expect } from 'chai';
import sinon from 'sinon';
import { render } from '../conformance/drivers/element.js';
import { deferred, settle, until } from '../support/person.js';

const FIELDS = [
  { model: 'name', required: true },
  { model: 'size', type: 'radio', options: ['S'] },
];
const html =
  '<form action="/people"><input name="name" value="Ada"><dtf-form name="person"></dtf-form><button>Send</button></form>';

/** Notes what the browser would post, and keeps it from leaving the page. */
function posting(fields, data, options) {
  const form = render(fields, data, { html, ...options });
  const posts = [];
  form.root.addEventListener('submit', (event) => {
    if (!event.defaultPrevented) posts.push([...new FormData(event.target)]);
    event.preventDefault();
  });
  return Object.assign(form, { posts });
}

describe('the element in a native form', () => {
  it('posts its record as JSON under its name, and nothing of its own controls', () => {
    const form = posting(FIELDS, { name: 'Ada', size: 'S', big: 9007199254740993n });
    form.press('Send');
    const [[own, [name, json], ...rest]] = form.posts;
    expect([own, name, rest]).to.deep.equal([['name', 'Ada'], 'person', []]);
    expect(json).to.match(/^\{"name":"Ada","size":"S","big":"?9007199254740993"?\}$/);
  });

  it('blocks the submit while it is invalid, and shows why', () => {
    const form = posting(FIELDS, {});
    form.press('Send');
    expect([form.posts, form.messages(), document.activeElement]).to.deep.equal([
      [],
      ['Name is required'],
      form.control('/name'),
    ]);
    form.type('/name', 'Grace');
    form.press('Send');
    expect(form.posts[0][1]).to.deep.equal(['person', '{"name":"Grace"}']);
  });

  for (const checking of ['', 'novalidate']) {
    it(`focuses the first error of two invalid elements in <form ${checking}>`, async () => {
      const html = `<form ${checking}><dtf-form></dtf-form><dtf-form></dtf-form><button>Send</button></form>`;
      const form = render(FIELDS, {}, { html });
      const second = form.root.querySelectorAll('dtf-form')[1];
      Object.assign(second, { fields: [{ model: 'town', required: true }], data: {} });
      await settle();
      form.press('Send');
      expect(form.messages()).to.deep.equal(['Name is required', 'Town is required']);
      expect(document.activeElement).to.equal(form.control('/name'));
    });
  }

  for (const isFree of [true, false]) {
    it(`waits for a slow rule, and then ${isFree ? 'posts' : 'refuses'}`, async () => {
      const answer = deferred();
      const configure = (registry) => registry.validator('free', () => answer.promise);
      const form = posting([{ model: 'name', validators: { free: true } }], { name: 'Ada' }, { configure });
      form.press('Send');
      expect(form.posts).to.deep.equal([]);
      answer.resolve(isFree);
      await until(() => !form.editor.submitting);
      await settle();
      expect([form.posts.length, form.messages().length]).to.deep.equal(isFree ? [1, 0] : [0, 1]);
    });
  }

  it("leaves the saving to a listener that waits for it, and puts a Response's errors on the fields", async () => {
    const refusal = new Response('{"errors":{"name":["Taken"]}}', { status: 422 });
    const form = posting(FIELDS, { name: 'Ada' }, { onSubmit: () => Promise.reject(refusal) });
    form.press('Send');
    await until(() => !form.editor.submitting);
    await settle();
    expect([form.posts, form.messages('/name')]).to.deep.equal([[], ['Taken']]);
  });

  it('keeps its baseline after a submit that nobody listens to', async () => {
    const form = render(FIELDS, {});
    form.type('/name', 'Ada');
    expect([await form.editor.submit(), form.editor.changed]).to.deep.equal([true, true]);
  });

  it('asks before the page is left with unsaved changes, under leaveGuard', () => {
    const form = render(FIELDS, {}, { leaveGuard: true });
    // Karma takes this event for a page that really reloads.
    const karma = window.onbeforeunload;
    window.onbeforeunload = null;
    const unloads = () => window.dispatchEvent(new Event('beforeunload', { cancelable: true }));
    const before = unloads();
    form.type('/name', 'Ada');
    const after = unloads();
    window.onbeforeunload = karma;
    expect([before, after]).to.deep.equal([true, false]);
  });

  it('aborts its request when it is removed, and asks again when it is back', async () => {
    const fetch = sinon.stub(window, 'fetch').returns(deferred().promise);
    const form = render([{ model: 'a', type: 'choice', optionsFrom: { url: '/slow' } }], {});
    const native = form.element.parentNode;
    form.element.remove();
    await settle();
    native.append(form.element);
    await settle();
    fetch.restore();
    expect(fetch.args.map(([, { signal }]) => signal.aborted)).to.deep.equal([true, false]);
  });

  it('does not count the record as saved when a listener throws', async () => {
    const onSubmit = () => {
      throw new Error('No network');
    };
    const form = posting(FIELDS, {}, { onSubmit });
    form.type('/name', 'Ada');
    // Mocha would take the browser's report of the error for a failure.
    const { onerror } = window;
    window.onerror = () => true;
    form.press('Send');
    window.onerror = onerror;
    await until(() => !form.editor.submitting);
    expect([form.editor.changed, form.posts]).to.deep.equal([true, []]);
    expect(form.one('.dtf-status').textContent).to.contain('No network');
  });

  it('stays as it is when a reset is cancelled, and resets when it is not', () => {
    const form = posting(FIELDS, { name: 'Ada' });
    form.type('/name', 'Bo');
    form.root.addEventListener('reset', (event) => event.preventDefault(), { once: true });
    const state = () => [form.data.name, form.control('/name').value];
    form.one('form').reset();
    expect(state()).to.deep.equal(['Bo', 'Bo']);
    form.one('form').reset();
    expect(state()).to.deep.equal(['Ada', 'Ada']);
  });

  for (const [what, markup, posted] of [
    [
      'a button with formnovalidate',
      '<dtf-form name="p"></dtf-form><button formnovalidate>Send</button>',
      [['p', '{}']],
    ],
    [
      'a disabled fieldset',
      '<fieldset disabled><dtf-form name="p"></dtf-form></fieldset><button>Send</button>',
      [],
    ],
  ]) {
    it(`lets an invalid record pass unsaved with ${what}`, () => {
      const onSubmit = sinon.spy();
      const form = posting(FIELDS, {}, { html: `<form action="/people">${markup}</form>`, onSubmit });
      form.press('Send');
      expect([form.posts, form.messages(), onSubmit.callCount]).to.deep.equal([[posted], [], 0]);
    });
  }

  it('posts a fraction and seconds from native boxes that name no step', () => {
    const box = (type) =>
      `<template dynamic-field-type="${type}"><input type="${type}" dynamic-field-value></template>`;
    const markup = `<form action="/a"><dtf-form name="p">${box('number')}${box('time')}</dtf-form><button>Send</button></form>`;
    const fields = [
      { model: 'n', type: 'number' },
      { model: 't', type: 'time' },
    ];
    const form = posting(fields, { n: 1.5, t: '10:00:30' }, { html: markup });
    form.press('Send');
    expect(form.posts).to.deep.equal([[['p', '{"n":1.5,"t":"10:00:30"}']]]);
  });

  it('gives FormData the record that was set a moment ago', () => {
    const form = posting(FIELDS, { name: 'Ada' });
    form.element.data = { name: 'Bo' };
    expect([...new FormData(form.one('form'))]).to.deep.equal([
      ['name', 'Ada'],
      ['person', '{"name":"Bo"}'],
    ]);
  });
});
