import { ApplicationRef } from '@angular/core';
import { FormControl, FormGroup } from '@angular/forms';
import { expect } from 'chai';
import { provideDynamicForm } from '../../lib/angular/index.ts';
import { deepFreeze, deferred, settle, start } from './app.js';
import { ModelPage, ReactivePage } from './pages.ts';

const fields = [
  { model: 'name', required: true },
  { model: 'city', required: true },
  { model: 'n', type: 'counter' },
];

async function shown(form) {
  await settle();
  await form.page.injector().get(ApplicationRef).whenStable();
  return form.one('output').textContent;
}

function open(value, values, providers) {
  const control = new FormControl(deepFreeze(value), { nonNullable: true });
  const form = start(
    ReactivePage,
    { fields, group: new FormGroup({ record: control }), ...values },
    providers,
  );
  return [form, control];
}

describe('the form as a reactive control', () => {
  it('has its value, validity and dirtiness from the start, and after each edit', async () => {
    const [form, control] = open({ name: 'Ada' });
    expect([form.one('output').textContent, control.pristine]).to.deep.equal(['INVALID', true]);
    expect(control.errors.dynamicForm.map(({ path }) => path)).to.deep.equal(['/city']);
    form.type('/city', 'Oslo');
    expect([control.value, control.dirty, control.valid]).to.deep.equal([
      { name: 'Ada', city: 'Oslo' },
      true,
      true,
    ]);
    expect([await shown(form), form.reported]).to.deep.equal(['VALID', []]);
  });

  it('goes on giving the control each edit after the page has changed its value in place', () => {
    const [form, control] = open({ name: 'Ada' });
    form.type('/city', 'Oslo');
    Object.assign(control.value, { id: 7, name: 'Hedy' });
    form.type('/name', 'Grace');
    expect(control.value).to.deep.equal({ name: 'Grace', city: 'Oslo', id: 7 });
  });

  it('takes setValue and reset', async () => {
    const [form, control] = open({ name: 'Ada', city: 'Oslo' });
    control.setValue({ name: 'Grace' });
    expect(control.valid).to.equal(false);
    form.enter('/name', '');
    control.reset();
    await shown(form);
    expect([form.control('/name').value, form.messages(), control.status]).to.deep.equal([
      'Ada',
      [],
      'VALID',
    ]);
  });

  it('is touched by leaving a field, and shows every message when the page touches it', () => {
    const [form, control] = open({});
    form.enter('/name', 'Ada');
    expect([control.touched, form.messages()]).to.deep.equal([true, []]);
    control.markAsUntouched();
    form.page.group.markAllAsTouched();
    expect(form.messages()).to.deep.equal(['City is required']);
  });

  it('is locked while it is disabled', async () => {
    const [form, control] = open({ name: 'Ada' });
    control.disable();
    await settle();
    form.type('/name', 'Grace');
    expect([form.control('/name').readOnly, control.value]).to.deep.equal([true, { name: 'Ada' }]);
    control.enable();
    await settle();
    form.type('/name', 'Grace');
    expect(control.value).to.deep.equal({ name: 'Grace' });
  });

  it('is pending while a rule is', async () => {
    const answer = deferred();
    const providers = provideDynamicForm((registry) => registry.validator('free', () => answer.promise));
    const [form, control] = open({}, { fields: [{ model: 'name', validators: { free: true } }] }, providers);
    form.type('/name', 'Ada');
    expect(control.status).to.equal('PENDING');
    answer.resolve(true);
    expect(await shown(form)).to.equal('VALID');
  });

  it('gets the defaults of a new record without becoming dirty, and is pristine again once saved', async () => {
    const [form, control] = open(null, { mode: 'create', fields: [{ model: 'name', default: 'Ada' }] });
    await settle();
    expect([control.value, control.dirty]).to.deep.equal([{ name: 'Ada' }, false]);
    form.type('/name', 'Grace');
    form.editor.markSaved();
    expect([control.value, control.dirty]).to.deep.equal([{ name: 'Grace' }, false]);
  });

  it('turns valid when its fields arrive', async () => {
    const arrival = deferred();
    const [form] = open({ name: 'Ada', city: 'Oslo' }, { fields: arrival.promise });
    expect(await shown(form)).to.equal('INVALID');
    arrival.resolve(fields);
    expect(await shown(form)).to.equal('VALID');
  });
});

describe('the form with ngModel', () => {
  it('edits the model, and makes the form around it invalid and dirty', async () => {
    const form = start(ModelPage, { fields: fields.slice(0, 1), data: deepFreeze({ name: 'Ada' }) });
    expect([await shown(form), form.control('/name').value]).to.deep.equal(['true false', 'Ada']);
    form.type('/name', '');
    expect(await shown(form)).to.equal('false true');
    form.type('/name', 'Grace');
    expect([await shown(form), form.page.data, form.editor.canUndo]).to.deep.equal([
      'true true',
      { name: 'Grace' },
      true,
    ]);
  });
});
