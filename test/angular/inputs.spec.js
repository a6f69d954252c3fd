import { HttpErrorResponse } from '@angular/common/http';
import {
  ApplicationRef,
  createEnvironmentInjector,
  effect,
  inject,
  InjectionToken,
  signal,
} from '@angular/core';
import { expect } from 'chai';
import { EMPTY, Subject, throwError } from 'rxjs';
import sinon from 'sinon';
import { provideDynamicForm } from '../../lib/angular/index.ts';
import { SETTINGS } from '../../lib/angular/providers.ts';
import { deepFreeze, settle, start } from './app.js';
import { SignalPage, TemplatesPage } from './pages.ts';

const fields = [{ model: 'name', required: true }, { model: 'city' }];
const open = (row, values) => start(SignalPage, { fields, row: signal(row), ...values });

async function shown(form) {
  await settle();
  await form.page.injector().get(ApplicationRef).whenStable();
  return form.one('output').textContent.trim();
}

describe('[(data)]', () => {
  it('gives a new record for each change, so that signals follow, and writes to none that the page has', async () => {
    const onChange = sinon.spy();
    const first = deepFreeze({ name: 'Ada', kept: { a: 1 } });
    const form = open(first, { onChange });
    expect([await shown(form), form.page.row()]).to.deep.equal(['true false Ada', first]);
    form.type('/name', 'Gr');
    const second = deepFreeze(form.page.row());
    await shown(form);
    form.type('/name', 'Grace');
    expect([await shown(form), second.name]).to.deep.equal(['true true Grace', 'Gr']);
    expect(onChange.lastCall.args[1]).to.equal(form.page.row());
    expect(form.editor.patch()).to.deep.equal([{ op: 'replace', path: '/name', value: 'Grace' }]);
    form.editor.undo();
    expect([await shown(form), form.page.row()]).to.deep.equal(['true false Ada', first]);
  });

  it('gives one record for an edit, and another only if its onChange writes to the data', async () => {
    const stamp = (record) => record.name === 'Grace' && (record.stamped = true);
    const form = open({ name: 'Ada' }, { fields: [{ model: 'name', onChange: stamp }] });
    await shown(form);
    const set = sinon.spy(form.page.row, 'set');
    form.type('/name', 'Gr');
    await shown(form);
    form.type('/name', 'Grace');
    await shown(form);
    expect(set.args.flat()).to.deep.equal([
      { name: 'Gr' },
      { name: 'Grace' },
      { name: 'Grace', stamped: true },
    ]);
  });

  it('hands over the defaults of a new record', async () => {
    const form = open({}, { mode: 'create', fields: [{ model: 'name', default: 'Ada' }] });
    expect(await shown(form)).to.equal('true false Ada');
  });

  it('opens another record, and takes a change in place as a change to this one', async () => {
    const form = open({ name: 'Ada' });
    form.type('/name', 'Grace');
    form.apply(({ row }) => (row().city = 'Oslo'));
    expect([form.control('/city').value, form.editor.changes()]).to.deep.equal([
      'Oslo',
      { name: 'Grace', city: 'Oslo' },
    ]);
    form.page.row.set({ city: 'Bern' });
    expect([await shown(form), form.control('/city').value]).to.deep.equal(['false false', 'Bern']);
  });
});

describe('the controller', () => {
  it('is followed by an effect that reads it, but not by one that only gives it orders', async () => {
    const form = open({ name: 'Ada' });
    const [injector, seen] = [form.page.injector(), new Set()];
    effect(() => seen.add(form.editor.field('name').value), { injector });
    effect(() => form.editor.setValues({ city: 'Oslo' }), { injector });
    await shown(form);
    form.type('/city', 'Bern');
    form.type('/name', 'Grace');
    await shown(form);
    expect([[...seen], form.page.row().city]).to.deep.equal([['Ada', 'Grace'], 'Bern']);
  });
});

describe('an Observable', () => {
  it('keeps the form loading until its first value, and each later one replaces that', async () => {
    const [definitions, records] = [new Subject(), new Subject()];
    const form = start(TemplatesPage, { fields: definitions, data: records });
    expect([form.host.ariaBusy, form.editor.valid]).to.deep.equal(['true', false]);
    definitions.next(fields);
    records.next({ name: 'Ada' });
    await settle();
    expect([form.host.ariaBusy, form.control('/name').value]).to.deep.equal([null, 'Ada']);
    records.next({ name: 'Grace' });
    await settle();
    expect(form.control('/name').value).to.equal('Grace');
    form.apply((page) => (page.data = { name: 'Hedy' }));
    expect([records.observed, form.control('/name').value]).to.deep.equal([false, 'Hedy']);
  });

  it('that fails shows why', async () => {
    const failure = new HttpErrorResponse({ status: 404, error: { message: 'No such form' } });
    const form = open({}, { fields: throwError(() => failure) });
    await settle();
    expect(form.one('.field-fault').textContent).to.contain('No such form');
  });

  it('that ends with no value leaves an empty form, not one that loads for ever', async () => {
    const form = open({}, { fields: EMPTY });
    await settle();
    expect(form.host.ariaBusy).to.equal(null);
  });
});

describe('save', () => {
  it('keeps the submit open until its Observable completes', async () => {
    const saving = new Subject();
    const form = open({ name: 'Ada' }, { onSubmit: () => saving });
    form.type('/city', 'Oslo');
    form.submit();
    saving.next('progress');
    await settle();
    expect([form.editor.submitting, form.editor.changed]).to.deep.equal([true, true]);
    saving.complete();
    await settle();
    expect([form.editor.submitting, form.editor.changed]).to.deep.equal([false, false]);
  });

  for (const [status, error, path, message] of [
    [422, { errors: { name: ['Taken'] } }, '/name', 'Taken'],
    [400, { city: ['Unknown'] }, '/city', 'Unknown'],
    [500, { message: 'The disk is full' }, undefined, 'The disk is full'],
  ]) {
    it(`puts what an HttpErrorResponse with status ${status} says where it belongs`, async () => {
      const onSubmit = () => throwError(() => new HttpErrorResponse({ status, error }));
      const form = open({ name: 'Ada' }, { onSubmit });
      expect(await form.editor.submit()).to.equal(false);
      expect(form.messages(path).join()).to.contain(message);
    });
  }
});

describe('provideDynamicForm', () => {
  it('may inject, and adds to what the injectors above have registered', () => {
    const CITY = new InjectionToken('city', { factory: () => 'Oslo' });
    const setUp = (registry) => registry.type('City', { default: inject(CITY) });
    const values = { mode: 'create', fields: [{ model: 'city', type: 'City' }] };
    const form = start(SignalPage, values, provideDynamicForm(setUp));
    const outer = form.page.injector();
    const inner = createEnvironmentInjector(
      provideDynamicForm((registry) => registry.type('Zip', {})),
      outer,
    );
    const typesIn = (injector) => Object.keys(injector.get(SETTINGS).registered.settings.types);
    expect([form.control('/city').value, typesIn(outer), typesIn(inner)]).to.deep.equal([
      'Oslo',
      ['City'],
      ['City', 'Zip'],
    ]);
  });
});
