import { expect } from 'chai';
import sinon from 'sinon';
import { deepFreeze, deferred, inEachHost, render, settle, until } from './driver.js';

const fileOf = (name, size = 3, type = 'application/pdf') => new File(['x'.repeat(size)], name, { type });

function transferOf(files) {
  const transfer = new DataTransfer();
  for (const file of files) transfer.items.add(file);
  return transfer;
}

function choose(form, path, ...files) {
  const input = [...form.row(path).querySelectorAll('[type=file]')].at(-1);
  input.files = transferOf(files).files;
  input.dispatchEvent(new Event('change', { bubbles: true }));
}

function drop(form, path, ...files) {
  const event = new Event('drop', { bubbles: true, cancelable: true });
  return form
    .row(path)
    .querySelector('.dtf-files')
    .dispatchEvent(Object.assign(event, { dataTransfer: transferOf(files) }));
}

/** A form whose uploader answers when the test says so. */
function start(field, data = {}, options = {}) {
  const calls = [];
  const uploader = (file, tools) => {
    calls.push({ file, ...tools, ...deferred() });
    return calls.at(-1).promise;
  };
  const fields = [{ model: 'cv', type: 'file', uploader: 'store', ...field }, { model: 'name' }];
  const form = render(fields, data, { configure: (forms) => forms.uploader('store', uploader), ...options });
  const finish = (index) => (
    calls[index].resolve({ name: calls[index].file.name, url: `/files/${index}` }),
    settle()
  );
  return { form, calls, finish };
}

const names = (form) => form.all('.dtf-file-name').map(({ textContent }) => textContent);
const OLD = { name: 'old.pdf', size: 2500, url: '/old' };

inEachHost('a file', () => {
  it('goes into the record as a data URL where no uploader is named', async () => {
    const form = render([{ model: 'cv', type: 'file' }], {});
    choose(form, '/cv', fileOf('cv.pdf', 50_000));
    await until(() => form.data.cv);
    const url = `data:application/pdf;base64,${btoa('x'.repeat(50_000))}`;
    expect(form.data.cv).to.deep.equal({ name: 'cv.pdf', type: 'application/pdf', size: 50_000, url });
    form.press('Remove');
    expect([form.data, document.activeElement.textContent]).to.deep.equal([{}, 'Choose a file']);
  });

  it("shows its progress, holds up a submit, and stores the uploader's value as one step", async () => {
    const onSubmit = sinon.spy();
    const { form, calls, finish } = start({ required: true }, {}, { onSubmit });
    expect(drop(form, '/cv', fileOf('cv.pdf'))).to.equal(false);
    calls[0].progress(0.25);
    expect(form.one('progress').value).to.equal(0.25);
    calls[0].progress(3, 4);
    form.submit();
    await settle();
    expect([form.one('progress').value, form.editor.pending, form.messages(), onSubmit.called]).to.deep.equal(
      [0.75, true, [], false],
    );
    await finish(0);
    expect(onSubmit.firstCall.args[0]).to.deep.equal({ cv: { name: 'cv.pdf', url: '/files/0' } });
    expect([form.one('a').pathname, form.one('progress')]).to.deep.equal(['/files/0', null]);
    form.apply(() => form.editor.undo());
    expect(form.data).to.deep.equal({});
  });

  it('is refused for its kind, its size or its company, before anything is read', () => {
    const { form, calls } = start({ accept: '.PDF, image/*', maxSize: 1024, required: true });
    for (const [files, message] of [
      [[fileOf('a.exe', 1, '')], 'a.exe is not of an accepted kind: .PDF, image/*'],
      [[fileOf('a.png', 1025, 'image/png')], 'a.png is larger than 1 kB'],
      [[fileOf('a.pdf'), fileOf('b.pdf')], 'Cv takes one file only'],
    ]) {
      drop(form, '/cv', ...files);
      expect([form.messages('/cv'), calls]).to.deep.equal([[message], []]);
    }
    choose(form, '/cv', fileOf('a.pdf', 1024));
    expect([form.messages(), calls.length]).to.deep.equal([[], 1]);
  });

  it('keeps the old value when an upload fails, stops the submit, and can be tried again', async () => {
    const onSubmit = sinon.spy();
    const { form, calls, finish } = start({}, { cv: { ...OLD } }, { onSubmit });
    choose(form, '/cv', fileOf('new.pdf'));
    form.submit();
    calls[0].reject(new Error('The disk is full.'));
    await settle();
    expect([form.messages(), form.data.cv, onSubmit.called]).to.deep.equal([
      ['new.pdf could not be uploaded. The disk is full.'],
      OLD,
      false,
    ]);
    form.press('Retry new.pdf');
    await finish(1);
    expect([form.messages(), names(form), calls[1].file === calls[0].file]).to.deep.equal([
      [],
      ['new.pdf'],
      true,
    ]);
  });

  it('can be saved as it was once a failure is dismissed, also from an uploader that throws', async () => {
    const configure = (forms) => forms.uploader('store', sinon.stub().throws());
    const { form } = start({}, { cv: { ...OLD } }, { configure });
    choose(form, '/cv', fileOf('new.pdf'));
    await settle();
    expect(form.editor.valid).to.equal(false);
    form.press('Remove new.pdf');
    expect([form.editor.valid, names(form), document.activeElement.textContent]).to.deep.equal([
      true,
      ['old.pdf'],
      'Replace',
    ]);
  });

  for (const [what, stop] of Object.entries({
    'Cancel is pressed': (form) => form.press('Cancel a.pdf'),
    'the form is reset': (form) => form.apply(() => form.editor.reset()),
    'another record is opened': (form) => form.apply((page) => (page.data = { name: 'Bo' })),
    'its field is taken away': (form) => form.apply((page) => (page.fields = [])),
    'the form is removed': (form) => form.close(),
  })) {
    it(`is given up when ${what}, and a late answer is not heard`, async () => {
      const { form, calls, finish } = start();
      choose(form, '/cv', fileOf('a.pdf'));
      stop(form);
      await settle();
      expect(calls[0].signal.aborted).to.equal(true);
      await finish(0);
      expect(form.data.cv).to.equal(undefined);
    });
  }

  it('gives way to a later choice, and outlasts typing and undo elsewhere', async () => {
    const { form, calls, finish } = start();
    choose(form, '/cv', fileOf('a.pdf'));
    choose(form, '/cv', fileOf('b.pdf'));
    form.enter('/name', 'Ada');
    form.apply(() => form.editor.undo());
    await finish(1);
    await finish(0);
    expect([calls[0].signal.aborted, form.data.cv.name]).to.deep.equal([true, 'b.pdf']);
  });

  it('lands in its own item, wherever that has moved', async () => {
    const { form, finish } = start(
      { type: 'object[]', fields: [{ model: 'scan', type: 'file', uploader: 'store' }] },
      { cv: [{}, {}] },
    );
    choose(form, '/cv/1/scan', fileOf('a.pdf'));
    form.press('Remove Cv 1');
    await finish(0);
    expect(form.data.cv).to.deep.equal([{ scan: { name: 'a.pdf', url: '/files/0' } }]);
  });

  it('joins a list in the order that it was chosen in, beside one that is refused', async () => {
    const { form, finish } = start({ type: 'array<file>', maxSize: 3000 }, { cv: [{ ...OLD }] });
    choose(form, '/cv', fileOf('a.pdf'), fileOf('big.pdf', 3001), fileOf('b.pdf'), fileOf('c.pdf'));
    for (const index of [2, 0, 1]) await finish(index);
    expect(form.data.cv.map(({ name }) => name)).to.deep.equal(['old.pdf', 'a.pdf', 'b.pdf', 'c.pdf']);
    expect(form.messages()).to.deep.equal(['big.pdf is larger than 3 kB']);
    form.press('Remove big.pdf');
    form.press('Remove Cv 1');
    expect([names(form), form.editor.valid]).to.deep.equal([['a.pdf', 'b.pdf', 'c.pdf'], true]);
  });

  it('says that it has not arrived when its field is locked meanwhile', async () => {
    const { form, finish } = start({ readOnlyWhen: 'name' });
    choose(form, '/cv', fileOf('a.pdf'));
    form.enter('/name', 'Ada');
    await finish(0);
    expect([form.data, form.editor.errors.map(({ rule }) => rule)]).to.deep.equal([
      { name: 'Ada' },
      ['upload'],
    ]);
    form.press('Remove a.pdf');
    expect(form.editor.valid).to.equal(true);
  });

  it('takes nothing while it is read-only, and offers nothing to press', () => {
    const { form, calls } = start({ readOnly: true }, deepFreeze({ cv: OLD }));
    drop(form, '/cv', fileOf('a.pdf'));
    expect([calls, form.all('button').filter((one) => one.checkVisibility())]).to.deep.equal([[], []]);
  });

  for (const mode of ['edit', 'view']) {
    it(`shows any stored value as text in ${mode} mode, and links only to the web`, () => {
      const name = '<img src=x onerror=alert(1)>';
      const urls = [
        'javascript:alert(1)',
        ' java\tscript:alert(1)',
        'data:text/html,<script>alert(1)</script>',
        'data:text/html;base64,PGI+',
        'blob:x',
      ];
      const cv = [...urls.map((url) => ({ name, url })), 'https://example.com/a%20b.pdf?v=1', 17, OLD];
      const form = render([{ model: 'cv', type: 'file[]' }], deepFreeze({ cv }), { mode });
      expect(names(form)).to.deep.equal([...urls.map(() => name), 'a b.pdf', '17', 'old.pdf']);
      expect(form.all('a').map(({ pathname }) => pathname)).to.deep.equal(['/a%20b.pdf', '/old']);
      expect([form.all('img'), form.editor.changed, form.editor.valid]).to.deep.equal([[], false, true]);
    });
  }

  it('faults an uploader that is not registered', () => {
    const { form } = start({ uploader: 'stor' });
    expect(form.one('.field-fault').textContent).to.contain(
      'No uploader "stor" is registered. Did you mean "store"?',
    );
  });

  it("is uploaded for a caller's own template too", async () => {
    const controls = '<input dynamic-field-type="file" dynamic-field-value>';
    const { form, finish } = start({}, {}, { controls });
    const field = form.editor.field('cv');
    form.apply(() => field.upload([fileOf('a.pdf')]));
    expect(field.uploads.map(({ name }) => name)).to.deep.equal(['a.pdf']);
    await finish(0);
    expect([form.data.cv.name, field.uploads]).to.deep.equal(['a.pdf', []]);
  });

  it('stops the submit that waits for it when it is cancelled', async () => {
    const onSubmit = sinon.spy();
    const { form } = start({}, {}, { onSubmit });
    choose(form, '/cv', fileOf('a.pdf'));
    form.apply(() => void form.editor.submit());
    form.press('Cancel a.pdf');
    await until(() => !form.editor.submitting);
    expect(onSubmit.callCount).to.equal(0);
    form.apply(() => void form.editor.submit());
    await until(() => onSubmit.callCount === 1);
  });

  it('reads accepted kinds with any mark between them', () => {
    for (const accept of ['.doc; .pdf', '.doc .pdf']) {
      const { form, calls } = start({ accept });
      choose(form, '/cv', fileOf('a.txt'));
      choose(form, '/cv', fileOf('a.pdf'));
      expect(calls.map(({ file }) => file.name)).to.deep.equal(['a.pdf']);
    }
  });
});
