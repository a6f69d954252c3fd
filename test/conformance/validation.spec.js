import { expect } from 'chai';
import { z } from 'zod';
import { click, deferred, inEachHost, render, settle, until } from './driver.js';

const person = [
  { model: 'name', required: true },
  { model: 'age', type: 'integer', max: 140 },
];

inEachHost('messages', () => {
  it('wait for blur, and go as soon as the value is mended', () => {
    const form = render(person, {});
    form.type('/age', '141');
    expect(form.messages()).to.deep.equal([]);
    form.control('/age').blur();
    const box = form.control('/age');
    expect([
      box.ariaInvalid,
      document.getElementById(box.getAttribute('aria-describedby')).textContent,
    ]).to.deep.equal(['true', 'Age must be at most 140']);
    form.type('/age', '14');
    expect([form.messages(), box.ariaInvalid, form.control('/name').ariaRequired]).to.deep.equal([
      [],
      null,
      'true',
    ]);
  });

  it('wait for the mouse button, so that nothing moves under a click', () => {
    const form = render(person, {});
    form.control('/name').focus();
    form.control('/age').dispatchEvent(new MouseEvent('mousedown', { bubbles: true }));
    form.control('/age').focus();
    expect(form.messages()).to.deep.equal([]);
    form.control('/age').dispatchEvent(new MouseEvent('mouseup', { bubbles: true }));
    expect(form.messages()).to.deep.equal(['Name is required']);
  });

  it('all show on a refused submit, which focuses the first, and are listed as links', () => {
    let sent;
    const form = render([{ type: 'errors' }, ...person], { age: 200 }, { onSubmit: () => (sent = true) });
    form.submit();
    expect([sent, document.activeElement]).to.have.ordered.members([undefined, form.control('/name')]);
    expect(form.all('a').map((link) => link.textContent)).to.deep.equal([
      'Name is required',
      'Age must be at most 140',
    ]);
    click(form.all('a')[1]);
    expect(document.activeElement).to.equal(form.control('/age'));
  });

  it('have icons unless feedback is off', () => {
    const icon = (configure) =>
      getComputedStyle(render(person, { age: 200 }, { configure }).one('.field-error'), '::before').display;
    expect([icon(), icon((provider) => provider.defaults({ feedback: false }))]).to.deep.equal([
      'block',
      'none',
    ]);
  });

  it('show a schema error that has no field', () => {
    const form = render(
      { fields: person, schema: z.object({}).refine(() => false, 'Not today') },
      { name: 'A' },
    );
    expect(form.messages()).to.deep.equal([]);
    form.submit();
    expect([form.messages(), form.isFormValid]).to.deep.equal([['Not today'], false]);
  });
});

inEachHost('async validators', () => {
  function setUp() {
    const answers = [];
    const free = () => answers[answers.push(deferred()) - 1].promise;
    const form = render(
      [{ model: 'user', validators: { free: true } }, { model: 'other' }],
      {},
      { onSubmit: () => (form.sent = true), configure: (provider) => provider.validator('free', free) },
    );
    return { form, answers };
  }

  it('are pending on their own field, and drop an older answer that comes late', async () => {
    const { form, answers } = setUp();
    form.type('/user', 'a');
    form.enter('/user', 'ab');
    form.type('/other', 'x');
    expect([
      answers.length,
      form.editor.field('user').pending,
      form.editor.field('other').pending,
      form.editor.pending,
    ]).to.deep.equal([2, true, false, true]);
    answers[1].resolve(true);
    await settle();
    answers[0].resolve('Taken');
    await settle();
    expect([form.messages(), form.editor.pending, form.isFormValid]).to.deep.equal([[], false, true]);
  });

  it('hold a submit back, turn a failure into a message, and try again on the next submit', async () => {
    const { form, answers } = setUp();
    form.type('/user', 'a');
    form.submit();
    answers[0].reject(new Error('down'));
    await settle();
    expect([form.messages(), form.sent]).to.deep.equal([['User could not be checked'], undefined]);
    form.submit();
    answers[1].resolve(true);
    await settle();
    expect(form.sent).to.equal(true);
  });
});

inEachHost('server errors', () => {
  const fields = [{ model: 'address.city' }, { model: 'tags', type: 'string[]' }, { model: ['a.b'] }];

  it('land on their fields, by path or pointer, and clear when that field is edited', () => {
    const errors = { 'address.city': ['Unknown'], '/tags/1': 'Rude', 'a.b': ['Dotted'], gone: ['No field'] };
    const form = render(fields, { tags: ['a', 'b'] }, { errors });
    expect([
      form.messages('/address/city'),
      form.messages('/tags/1'),
      form.messages('/a.b'),
      form.messages()[0],
    ]).to.deep.equal([['Unknown'], ['Rude'], ['Dotted'], 'gone: No field']);
    form.type('/address/city', 'Oslo');
    expect(form.messages()).to.deep.equal(['Rude', 'Dotted']);
    form.apply((page) => (page.errors = { ...errors }));
    expect(form.messages()).to.have.length(4);
  });

  it('come from a rejected submit, which keeps the input', async () => {
    const form = render(fields, {});
    form.editor.onSubmit(() => Promise.reject({ data: { errors: { 'address.city': ['Unknown'] } } }));
    form.type('/address/city', 'Atlantis');
    form.type('/a.b', 'x');
    expect(await form.editor.submit()).to.equal(false);
    await settle();
    expect([form.messages(), form.editor.changed, document.activeElement]).to.deep.equal([
      ['Unknown'],
      true,
      form.control('/address/city'),
    ]);
  });

  it('give way to another try, and are silent when the list of them is empty', async () => {
    const form = render(fields, {});
    const answers = [{ 'address.city': ['Taken'] }, { '': [] }];
    form.editor.onSubmit(() => Promise.reject({ errors: answers.shift() }));
    await form.editor.submit();
    expect(await form.editor.submit()).to.equal(false);
    await settle();
    expect([answers, form.messages()]).to.deep.equal([[], []]);
  });

  it('say so when a save just fails, and allow another try', async () => {
    const form = render(fields, {});
    const stop = form.editor.onSubmit(() => Promise.reject(new Error('Offline')));
    await form.editor.submit();
    await settle();
    expect(form.messages()).to.deep.equal(['Could not save. Offline']);
    stop();
    expect(await form.editor.submit()).to.equal(true);
  });
});

inEachHost('edits that wait', () => {
  it('follow ngModelOptions, per field and as a default, and commit waiting edits on submit', async () => {
    const fields = [{ model: 'a' }, { model: 'b', ngModelOptions: { debounce: 5 } }];
    const form = render(
      fields,
      {},
      { configure: (provider) => provider.defaults({ ngModelOptions: { updateOn: 'blur' } }) },
    );
    form.type('/a', 'x');
    expect(form.data).to.deep.equal({});
    form.type('/b', 'y');
    expect(form.data).to.deep.equal({ a: 'x' });
    await until(() => form.data.b);
    form.type('/a', 'waiting');
    await form.editor.submit();
    expect(form.data).to.deep.equal({ a: 'waiting', b: 'y' });
  });

  it('drop a waiting edit when another record is opened', () => {
    const form = render([{ model: 'a', ngModelOptions: { updateOn: 'blur' } }], { a: 'same' });
    form.type('/a', 'waiting');
    form.apply((page) => (page.data = { a: 'same', id: 2 }));
    form.control('/a').blur();
    expect([form.data.a, form.control('/a').value]).to.deep.equal(['same', 'same']);
  });
});
