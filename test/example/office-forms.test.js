import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import { expect } from 'chai';
import { validate } from 'dynamic-table-form/core';
import { useBrowserTab } from '../support/browser-pages.js';
import { startEditor } from '../support/editor-server.js';
import { createDatabase } from '../support/sqlite.js';

/** A Monday. */
const NOW = '2026-03-02T09:00:00Z';

const pdf = (name, size = 2000) => ({ name, mimeType: 'application/pdf', buffer: Buffer.alloc(size, name) });

describe("an office's forms in the gallery", () => {
  const tab = useBrowserTab();
  tab.options = { timezoneId: 'UTC' };
  let editor;
  let page;
  let definition;

  before(async () => (editor = await startEditor(createDatabase('CREATE TABLE t (a)'))));
  after(() => editor.stop());

  async function open(sample) {
    ({ page } = tab);
    ({ definition } = JSON.parse(
      readFileSync(new URL(`../../example/gallery/samples/${sample}.json`, import.meta.url)),
    ));
    // Playwright catches the dialog only some time after it is first listened for.
    page.on('filechooser', () => undefined);
    await page.clock.setFixedTime(NOW);
    await page.goto(`${editor.url}/gallery/#/${sample}`);
    await page.locator('.control-group:visible').first().waitFor();
  }

  const shown = async (id) => JSON.parse(await page.locator(`#${id}`).textContent());
  const field = (path) =>
    page.locator(`[data-path="${path}"]`).locator('input:visible,select,textarea').first();
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const warnings = () => page.locator('.field-warning').allTextContents();
  const onServer = (data) =>
    validate(definition, data, { strict: true, mode: 'create', now: NOW, locale: 'en' });
  const rulesOnServer = async (data) => (await onServer(data)).map(({ rule, path }) => `${rule} ${path}`);

  async function fill(values) {
    for (const [path, text] of Object.entries(values)) await field(path).fill(text);
    await page.locator('h1').click();
  }

  /** The form's errors are these, and a server that is sent its data says the very same. */
  async function expectVerdict(...expected) {
    const errors = await shown('errors');
    expect(errors.map(({ rule, path }) => `${rule} ${path}`)).to.deep.equal(expected);
    expect(await onServer(await shown('data'))).to.deep.equal(errors);
  }

  async function chooseByKeyboard(button, ...files) {
    await button.focus();
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.keyboard.press('Enter')]);
    await chooser.setFiles(files);
  }

  async function expectSubmitted(name) {
    await press(name);
    await page.getByText(/^Submitted with/).waitFor();
  }

  async function expectAccessible() {
    await page.evaluate(axe.source);
    for (const colorScheme of ['light', 'dark']) {
      await page.emulateMedia({ colorScheme });
      const { violations } = await page.evaluate(() =>
        window.axe.run('.dtf-form', { resultTypes: ['violations'] }),
      );
      expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id} ${html}`))).to.deep.equal(
        [],
      );
    }
  }

  it('take a leave request', async () => {
    await open('leave');
    await expectVerdict('required /name', 'required /staffNumber', 'required /start', 'required /end');
    await fill({ '/name': ' Ada ', '/staffNumber': 'ab1234', '/start': '2026-03-05' });
    expect(await field('/end').inputValue()).to.equal('2026-03-05');
    await fill({ '/end': '2026-03-04' });
    await expectVerdict('min /end');
    await fill({ '/end': '2026-03-19' });
    await expectVerdict('max /end');
    await fill({ '/end': '2026-03-17' });
    await expectVerdict();
    expect(await warnings()).to.have.length(2);
    await expectAccessible();

    await page.getByLabel('Sick').check();
    await expectVerdict('required /certificate');
    await chooseByKeyboard(page.getByRole('button', { name: 'Choose a file' }), pdf('note.pdf'));
    await expectSubmitted('Send request');
    await expectVerdict();
    const data = await shown('data');
    expect(data).to.include({ name: 'Ada', staffNumber: 'AB1234', workingDays: 9 });
    expect(await rulesOnServer({ ...data, workingDays: 1, allowance: 99, approved: true })).to.deep.equal([
      'compute /workingDays',
      'readOnly /allowance',
      'unknown /approved',
    ]);
  });

  it('take an invoice', async () => {
    await open('invoice');
    await fill({ '/number': '20260001' });
    await field('/customer').selectOption({ label: 'Harbour Café' });
    await field('/lines/0/product').selectOption({ label: 'Paper cups, 50' });
    await press('Add a line');
    await field('/lines/1/product').selectOption({ label: 'Paper cups, 50' });
    await expectVerdict('uniqueBy /lines/1/product');
    await field('/lines/1/product').selectOption({ label: 'Espresso blend, 1 kg' });
    await fill({ '/lines/0/quantity': '3', '/discount': '17.5' });
    expect(await warnings()).to.deep.equal(["A discount above 15% needs a manager's approval."]);
    await expectSubmitted('Issue invoice');
    await expectVerdict();
    const data = await shown('data');
    // 43.95 less 17.5% is 36.25875; 19% of 19.05 and 7% of 24.90, less as much, are 4.4240625.
    expect(data).to.include({ due: '2026-03-16', net: '36.26', tax: '4.42', total: '40.68' });
    data.lines[0].vat = 0;
    expect(await rulesOnServer(data)).to.deep.equal(['readOnly /lines/0/vat', 'compute /tax']);
  });

  it('take a job application, with files that the server keeps', async () => {
    await open('application');
    await fill({
      '/firstName': 'Ada',
      '/lastName': 'King',
      '/email': ' Ada@Example.com',
      '/phone': '555 123',
    });
    await field('/role').selectOption({ label: 'Roaster' });
    await press('Add a referee');
    await fill({
      '/salary': '60000',
      '/referees/0/name': 'Bo',
      '/referees/0/email': 'bo@example.com',
      '/referees/1/name': 'Cy',
      '/referees/1/email': 'BO@example.com',
    });
    await expectVerdict(
      'minLength /phone',
      'required /cv',
      'uniqueBy /referees/1/email',
      'validWhen /consent',
    );
    await fill({ '/phone': '(555) 123-4567', '/referees/1/email': 'ada@example.com' });
    await field('/consent').check();
    await chooseByKeyboard(page.getByRole('button', { name: 'Choose a file' }), pdf("<b>Ada's CV.pdf"));
    await chooseByKeyboard(page.getByRole('button', { name: 'Choose files' }), pdf('a.pdf'), pdf('b.pdf'));
    await page.waitForFunction(() => document.querySelectorAll('a.dtf-file-name').length === 3);
    await expectVerdict('checks /referees/1/email');
    await fill({ '/referees/1/email': 'cy@example.com' });
    await page.getByRole('radio', { name: 'cy@example.com' }).check();
    await expectSubmitted('Apply');
    await expectVerdict();

    const data = await shown('data');
    const answer = await fetch(editor.url + data.cv.url);
    expect(Buffer.from(await answer.arrayBuffer())).to.deep.equal(pdf("<b>Ada's CV.pdf").buffer);
    expect(answer.headers.get('Content-Disposition')).to.equal(
      "attachment; filename*=UTF-8''%3Cb%3EAda%27s%20CV.pdf",
    );
    expect(await rulesOnServer({ ...data, cv: { ...data.cv, name: 'cv.exe' } })).to.deep.equal([
      'accept /cv',
    ]);
  });

  it('let the keyboard cancel and retry an upload, and pass axe in each state', async () => {
    await open('application');
    let requests = 0;
    await page.route('**/api/uploads?*', (route) => {
      requests++;
      if (requests === 1) return route.fulfill({ status: 503, json: { message: 'Try later.' } });
      // The second is never answered.
      return requests === 2 ? undefined : route.continue();
    });
    await chooseByKeyboard(
      page.getByRole('button', { name: 'Choose files' }),
      pdf('a.pdf'),
      pdf('b.pdf'),
      pdf('c.pdf', 5_000_001),
    );
    await page.locator('.field-error', { hasText: 'a.pdf could not be uploaded. Try later.' }).waitFor();
    await expectAccessible();
    const focused = () =>
      page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
    for (const [steps, name] of [
      [1, 'Remove c.pdf'],
      [1, 'Cancel b.pdf'],
      [2, 'Retry a.pdf'],
    ]) {
      for (let step = 0; step < steps; step++) await page.keyboard.press('Shift+Tab');
      expect(await focused()).to.equal(name);
      await page.keyboard.press('Enter');
    }
    await page.getByRole('link', { name: 'a.pdf' }).waitFor();
    expect([await focused(), requests]).to.deep.equal(['Choose files', 3]);
    await expectAccessible();
  });

  it('offer what was typed after a reload, and no more after a submit', async () => {
    await open('leave');
    await fill({ '/staffNumber': 'AB1234', '/start': '2026-04-01' });
    await field('/name').pressSequentially('Ada');
    await page.reload();
    await page.getByRole('button', { name: 'Restore' }).waitFor();
    await expectAccessible();
    expect(await field('/name').inputValue()).to.equal('');
    await page.getByRole('button', { name: 'Restore' }).press('Enter');
    expect(await shown('data')).to.include({ name: 'Ada', end: '2026-04-01', workingDays: 1 });
    await expectSubmitted('Send request');
    expect(await page.evaluate(() => localStorage.length)).to.equal(0);
  });

  describe('have a mask that takes', () => {
    let phone;
    const state = async () => [await phone.inputValue(), (await shown('data')).phone];
    const keys = async (...names) => {
      for (const name of names) await page.keyboard.press(name);
    };

    beforeEach(async () => {
      await open('application');
      phone = field('/phone');
      await phone.focus();
    });

    it('typing, and deleting and inserting in the middle', async () => {
      await page.keyboard.type('555-x1234567');
      expect(await state()).to.deep.equal(['(555) 123-4567', '5551234567']);
      await keys(...Array(6).fill('ArrowLeft'), 'Backspace');
      expect(await state()).to.deep.equal(['(555) 134-567', '555134567']);
      await keys('9', 'Delete');
      expect(await state()).to.deep.equal(['(555) 194-567', '555194567']);
      await keys('End', ...Array(14).fill('Backspace'));
      expect(await state()).to.deep.equal(['', undefined]);
    });

    it('a paste in any spelling', async () => {
      await field('/firstName').fill('tel: 555.123.4567');
      await keys('ControlOrMeta+a', 'ControlOrMeta+c');
      await phone.press('ControlOrMeta+v');
      expect(await state()).to.deep.equal(['(555) 123-4567', '5551234567']);
    });

    it('a paste that is too long as it is, until it is cut to fit', async () => {
      await field('/firstName').fill('+1 555 123 4567');
      await keys('ControlOrMeta+a', 'ControlOrMeta+c');
      await phone.press('ControlOrMeta+v');
      expect(await state()).to.deep.equal(['+1 555 123 4567', '+1 555 123 4567']);
      await keys('Home', 'Delete', 'Delete');
      expect(await state()).to.deep.equal(['(555) 123-4567', '5551234567']);
    });

    it("an input method's text, once that is confirmed", async () => {
      const session = await page.context().newCDPSession(page);
      await page.keyboard.type('55');
      await session.send('Input.imeSetComposition', { text: '５１２', selectionStart: 3, selectionEnd: 3 });
      expect(await state()).to.deep.equal(['(55５１２', '55']);
      await session.send('Input.insertText', { text: '５１２' });
      expect(await state()).to.deep.equal(['(555) 12', '55512']);
    });

    it('free edits of a stored value that does not fit, and typing over it', async () => {
      await page.getByText('Starting data').click();
      await page.getByRole('textbox', { name: 'Starting data' }).fill('{ "phone": "ask at the desk" }');
      await page.waitForFunction(() => document.querySelector('[name=phone]').value);
      await phone.focus();
      await keys('End', 'Backspace', '!');
      expect(await state()).to.deep.equal(['ask at the des!', 'ask at the des!']);
      await keys('ControlOrMeta+a', '5', 'x', '5');
      expect(await state()).to.deep.equal(['(55', '55']);
    });
  });
});
