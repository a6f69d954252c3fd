import { ApplicationRef } from '@angular/core';
import { expect } from 'chai';
import sinon from 'sinon';
import { Observable } from 'rxjs';
import { ControlState } from '../../lib/angular/control-state.ts';
import { Changes } from '../../lib/core/fields/changes.ts';
import { click, settle, start } from './app.js';
import { TemplatesPage } from './pages.ts';

const open = (fields, data, values) => start(TemplatesPage, { fields, data, ...values });
const stable = (form) => form.page.injector().get(ApplicationRef).whenStable().then(settle);

describe('an <ng-template>', () => {
  it('gets a label, rules and messages, and shows the field as it changes', () => {
    const data = { name: 'Ada' };
    const form = open([{ model: 'name', required: true }], data);
    expect(form.one('.mine').labels[0].textContent).to.equal('Name');
    form.type('/name', 'Grace');
    expect([data.name, form.one('small').textContent]).to.deep.equal(['Grace', 'Grace']);
    form.enter('/name', '');
    expect(form.messages()).to.deep.equal(['Name is required']);
    expect(form.host.lastElementChild.textContent).to.equal('After the rows');
  });

  it("follows the page's own signals", async () => {
    const form = open([{ model: 'size' }], { size: '3' });
    form.page.unit.set(' m');
    await stable(form);
    expect(form.one('small').textContent).to.equal('3 m');
  });

  it('composes with itself and with built-in controls, at any depth', () => {
    const data = { deep: [{ north: [['a']] }], counts: [1] };
    const form = open(
      [
        { model: 'deep', type: 'array<map<array<array<string>>>>' },
        { model: 'counts', type: 'integer[]' },
      ],
      data,
    );
    form.type('/deep/0/north/0/0', 'b');
    form.type('/counts/0', '2');
    expect(form.control('/deep/0/north/0/0').matches('.mine')).to.equal(true);
    expect(form.control('/counts/0').matches('.dtf-input')).to.equal(true);
    expect([form.one('.dtf-key input').value, data]).to.deep.equal([
      'north',
      { deep: [{ north: [['b']] }], counts: [2] },
    ]);
  });

  it('adds and removes items, moves the focus, and keeps an error with its item', () => {
    const data = {};
    const form = open([{ model: 'tags', type: 'array', item: { maxLength: 2 } }], data);
    expect(form.one('.controls p').textContent).to.equal('None');
    for (const text of ['a', 'long']) {
      form.press('Add Tags');
      expect(document.activeElement).to.equal(form.all('.mine').at(-1));
      form.enter(`/tags/${data.tags.length - 1}`, text);
    }
    const box = form.control('/tags/1');
    form.press('Remove Tags 1');
    expect([data.tags, form.control('/tags/0'), form.messages('/tags/0').length]).to.deep.equal([
      ['long'],
      box,
      1,
    ]);
    form.editor.undo();
    expect(form.all('.mine').map(({ value }) => value)).to.deep.equal(['a', 'long']);
  });

  it('draws and drops children as its own @if says', () => {
    const data = { box: { a: 'x' } };
    const form = open([{ model: 'box', type: 'folded', fields: [{ model: 'a' }] }], data);
    form.apply((page) => page.isUnfolded.set(true));
    form.type('/box/a', 'y');
    form.apply((page) => page.isUnfolded.set(false));
    expect(form.all('input')).to.deep.equal([]);
    form.apply((page) => page.isUnfolded.set(true));
    expect([form.control('/box/a').value, data.box.a]).to.deep.equal(['y', 'y']);
  });

  it('that edits is passed over in view mode', () => {
    const form = open([{ model: 'tags', type: 'string[]' }], { tags: ['a'] }, { mode: 'view' });
    expect([form.all('input,button'), form.row('/tags/0').textContent]).to.deep.equal([[], 'a']);
  });

  it('that throws is a fault of its own field', async () => {
    const data = {};
    const form = open([{ model: 'a', type: 'broken' }, { model: 'b' }], data);
    await settle();
    form.type('/b', 'x');
    expect(form.row('/a').textContent).to.contain('Its template failed');
    expect([data, form.reported.map(({ code }) => code)]).to.deep.equal([{ b: 'x' }, ['bad-template']]);
  });
});

describe('a ControlValueAccessor', () => {
  const counter = { model: 'n', type: 'integer', template: 'counter' };

  it('edits its field, is undone, and writes nothing by being shown a value', async () => {
    const data = {};
    const form = open([counter], data);
    expect([data, form.editor.changed]).to.deep.equal([{}, false]);
    click(form.one('test-counter button'));
    expect(data).to.deep.equal({ n: 1 });
    form.editor.undo();
    await stable(form);
    expect([data, form.one('test-counter').textContent]).to.deep.equal([{}, '0']);
  });

  it('has its validators counted and worded, and withdrawn when they pass', async () => {
    const form = open([counter], { n: 2 });
    click(form.one('test-counter button'));
    await settle();
    expect([form.editor.valid, form.messages()]).to.deep.equal([false, ['N must be at most 2']]);
    click(form.one('test-counter button'));
    await settle();
    expect([form.editor.valid, form.messages()]).to.deep.equal([true, []]);
  });

  it('is disabled while its field is read-only', () => {
    const form = open(
      [
        { model: 'lock', type: 'boolean' },
        { ...counter, readOnlyWhen: 'lock' },
      ],
      { lock: true },
    );
    expect(form.one('test-counter button').disabled).to.equal(true);
    click(form.control('/lock'));
    expect(form.one('test-counter button').disabled).to.equal(false);
  });

  it('that speaks in Dates shows the stored day, and stores the day that was picked', () => {
    const data = { day: '2024-03-10' };
    const form = open([{ model: 'day', type: 'date', template: 'day' }], data);
    expect(form.one('test-day').textContent).to.equal('10');
    click(form.one('test-day button'));
    expect(data.day).to.equal('2024-03-11');
  });

  it('that registers through NgControl finds an option that is an object', () => {
    const options = [1, 2].map((id) => ({ caption: `No. ${id}`, value: { id } }));
    const data = { pick: { id: 2 } };
    const form = open([{ model: 'pick', type: 'choice', template: 'picker', options }], data);
    expect(form.one('.on').textContent.trim()).to.equal('No. 2');
    form.press('No. 1');
    expect([data.pick, data.pick === options[0].value]).to.deep.equal([{ id: 1 }, false]);
  });

  it("holds a submit for a native control's async validator", async () => {
    const onSubmit = sinon.spy();
    const form = open([{ model: 'user', template: 'handle' }], {}, { onSubmit });
    form.type('/user', 'root');
    form.submit();
    await settle();
    expect([onSubmit.called, form.messages()]).to.deep.equal([false, ['That name is taken']]);
    form.type('/user', 'ada');
    form.submit();
    await settle();
    expect(onSubmit.args[0][0]).to.deep.equal({ user: 'ada' });
  });
});

describe('a form that is made and destroyed 200 times', () => {
  it('leaves no view, subscription, listener or element behind', async function () {
    this.timeout(60_000);
    const config = [
      { model: 'tags', type: 'string[]' },
      { model: 'n', type: 'integer', template: 'counter' },
      { model: 'rows', type: 'table<object>', fields: [{ model: 'a' }] },
    ];
    const live = { feeds: 0, subscriptions: 0 };
    const fields = new Observable((observer) => {
      live.feeds++;
      observer.next(config);
      return () => live.feeds--;
    });
    const form = open(fields, { tags: ['a', 'b'], rows: [{}] });
    form.apply((page) => page.isOpen.set(false));
    const nodes = () => form.root.firstChild.childNodes.length + document.querySelectorAll('*').length;
    const before = nodes();
    const sandbox = sinon.createSandbox();
    const { subscribe } = Changes.prototype;
    const views = sandbox.spy(ControlState.prototype, 'start');
    const endedViews = sandbox.spy(ControlState.prototype, 'destroy');
    const stores = new Map();
    let isOver = false;
    const [added, removed] = ['addEventListener', 'removeEventListener'].map((name) =>
      [document, window].map((target) => sandbox.spy(target, name)),
    );
    const count = (spies) => spies.reduce((sum, spy) => sum + spy.callCount, 0);
    sandbox.replace(Changes.prototype, 'subscribe', function (node, listener) {
      stores.set(this, [...(stores.get(this) ?? []), node]);
      return subscribe.call(this, node, () => (isOver ? live.subscriptions++ : listener()));
    });
    try {
      for (let round = 0; round < 200; round++) {
        form.apply((page) => page.isOpen.set(true));
        form.type('/tags/0', String(round));
        form.apply((page) => page.isOpen.set(false));
        await settle();
      }
      isOver = true;
      for (const [changes, subscribed] of stores) {
        for (const node of subscribed) changes.announce(node);
        changes.notify((error) => expect.fail(error));
      }
      expect([stores.size, views.callCount, endedViews.callCount]).to.deep.equal([200, 800, 800]);
      expect(live).to.deep.equal({ feeds: 0, subscriptions: 0 });
      expect([nodes(), count(removed)]).to.deep.equal([before, count(added)]);
    } finally {
      sandbox.restore();
    }
  });
});
