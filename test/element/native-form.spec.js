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
});
