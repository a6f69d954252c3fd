import axe from 'axe-core';
import { expect } from 'chai';
import { z } from 'zod';
import { FORMIO, FORMLY } from '../sources/importing/samples.js';
import { useBrowserTab } from '../support/browser-pages.js';
import { startEditor } from '../support/editor-server.js';
import { createDatabase } from '../support/sqlite.js';

const WCAG = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];

describe('the gallery', () => {
  const tab = useBrowserTab();
  let editor;

  before(async () => (editor = await startEditor(createDatabase('CREATE TABLE t (a)'))));
  after(() => editor.stop());

  async function open(sample) {
    const { page } = tab;
    await page.goto(`${editor.url}/gallery/#/${sample}`);
    await page.locator('.control-group:visible').first().waitFor();
    await page.waitForFunction(() => !document.querySelector('form').textContent.includes('Loading'));
    return page;
  }

  const shown = async (id) => JSON.parse(await tab.page.locator(`#${id}`).textContent());
  const press = (name) => tab.page.getByRole('button', { name, exact: true }).click();

  it('is linked from the row editor, and keeps the sample in the address', async () => {
    const { page } = tab;
    await page.goto(editor.url);
    await page.getByRole('link', { name: 'Gallery' }).click();
    await page.getByRole('link', { name: 'Settings' }).click();
    await page.reload();
    await page.getByRole('tab', { name: 'Alerts' }).waitFor();
    expect(page.url()).to.equal(`${editor.url}/gallery/#/settings`);
  });

  it('computes the totals of an order, and shows the patch', async () => {
    const page = await open('order');
    await page.locator('[data-path="/lines/0/quantity"] input').fill('6');
    expect(await shown('patch')).to.have.deep.members([
      { op: 'replace', path: '/lines/0/quantity', value: 6 },
      { op: 'replace', path: '/lines/0/amount', value: '75.00' },
      { op: 'replace', path: '/total', value: '111.00' },
    ]);
  });

  it("offers a country's cities, and pages and searches the products", async () => {
    const page = await open('order');
    await page.getByLabel('Country').selectOption({ label: 'Spain' });
    await page.getByLabel('City').selectOption({ label: 'Bilbao' });
    const product = page.locator('[data-path="/lines/0/product"] input');
    await product.click();
    await page.getByRole('option', { name: /more/i }).click();
    await page.getByRole('option', { name: 'Guatemala decaf, 1 kg' }).waitFor();
    await product.fill('rwanda');
    await page.getByRole('option', { name: 'Rwanda decaf, 1 kg' }).click();
    const { address, lines } = await shown('data');
    expect([address, lines[0].product]).to.deep.equal([{ country: 'ES', city: 'Bilbao' }, 60]);
  });

  it('edits rich text with the keyboard alone', async () => {
    const page = await open('settings');
    await page.getByRole('textbox', { name: 'Welcome text' }).focus();
    await page.keyboard.press('Tab');
    await page.keyboard.press('Shift+Tab');
    expect(await shown('patch')).to.deep.equal([]);
    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.type('Hello');
    for (const key of ['ControlOrMeta+a', 'Shift+Tab', 'Enter']) await page.keyboard.press(key);
    expect((await shown('data')).shop.welcome).to.match(/^<p><b>Hello(<br>)?<\/b>(<br>)?<\/p>$/);
  });

  it('drops the styles of stored HTML without breaking the content security policy', async () => {
    const page = await open('settings');
    const welcome = '<p style="color: red">Styled</p><style>p { margin: 0 }</style>';
    await page.getByText('Starting data').click();
    await page.getByRole('textbox', { name: 'Starting data' }).fill(JSON.stringify({ shop: { welcome } }));
    expect(await page.locator('.dtf-html', { hasText: 'Styled' }).innerHTML()).to.equal('<p>Styled</p>');
    expect(await shown('data')).to.deep.equal({ shop: { welcome } });
  });

  it('draws a typed config, and keeps it while the text is faulty', async () => {
    const page = await open('order');
    const config = page.getByRole('textbox', { name: 'Config' });
    await config.fill('[{ "model": "petName", "required": true }]');
    await page.getByLabel('Pet name').waitFor();
    await config.fill('[{');
    await page.locator('#config-problem:not(:empty)').waitFor();
    expect((await shown('errors')).map(({ path }) => path)).to.deep.equal(['/petName']);
  });

  it('opens a sample in the designer, and comes back with the record brought along', async () => {
    const page = await open('order');
    const { customer } = await shown('data');
    await press('Open in the designer');
    await page.getByRole('treeitem', { name: 'Customer' }).click();
    await page.getByLabel('Name', { exact: true }).fill('buyer');
    await press('Back to the form');
    expect(await page.getByLabel('Buyer').inputValue()).to.equal(customer);
    expect(JSON.parse(await page.getByRole('textbox', { name: 'Config' }).inputValue()).version).to.equal(2);
  });

  it('draws a pasted JSON Schema', async () => {
    const page = await open('order');
    const schema = { type: 'object', properties: { petName: { type: 'string' } }, required: ['petName'] };
    await page.getByRole('textbox', { name: 'Config' }).fill(JSON.stringify(schema));
    await page.getByLabel('Pet name').waitFor();
    expect((await shown('errors')).map(({ message }) => message)).to.deep.equal(['Pet name is required']);
  });

  const RJSF = {
    schema: { properties: { name: { type: 'string' } } },
    uiSchema: { name: { 'ui:title': 'Name', 'ui:autofocus': true } },
    formData: { name: 'Ann' },
  };
  for (const [origin, config, left, name] of [
    ['formly', FORMLY, 'mood type', ''],
    ['Form.io', FORMIO, 'mood type', ''],
    ['RJSF', RJSF, 'name ui:autofocus', 'Ann'],
  ]) {
    it(`shows a pasted form of ${origin} beside what was not converted, and opens it in the designer`, async () => {
      const page = await open('order');
      await page.getByRole('textbox', { name: 'Config' }).fill(JSON.stringify(config));
      await page.locator('summary .badge', { hasText: origin }).waitFor();
      expect(await page.locator('[data-path="/name"] input').inputValue()).to.equal(name);
      const entries = await page
        .getByRole('list', { name: 'Not converted' })
        .getByRole('listitem')
        .allInnerTexts();
      expect(entries.map((text) => text.split('\n')[0])).to.deep.equal([left]);
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate((runOnly) => window.axe.run({ runOnly }), WCAG);
      expect(violations.map(({ id, nodes }) => `${id} ${nodes[0].html}`)).to.deep.equal([]);

      await press('Open in the designer');
      await page
        .getByRole('treeitem', { name: /^Text Name/ })
        .first()
        .click();
      await page.getByLabel('Label', { exact: true }).fill('Called');
      await page.getByRole('treeitem', { name: /Called/ }).waitFor();
      await press('Back to the form');
      await page.getByRole('textbox', { name: 'Called' }).fill('Bo');
      expect((await shown('data')).name).to.equal('Bo');
      expect(await page.getByRole('list', { name: 'Not converted' }).getByRole('listitem').count()).to.equal(
        1,
      );
    });
  }

  it("takes a database's rows for its own format, whatever other columns they have", async () => {
    const page = await open('order');
    const rows = [{ Model: 'town', Caption: 'Home town', key: 7, label: 'internal' }];
    await page.getByRole('textbox', { name: 'Config' }).fill(JSON.stringify(rows));
    await page.getByRole('textbox', { name: 'Home town' }).fill('Bern');
    expect((await shown('data')).town).to.equal('Bern');
  });

  it('submits a record for a pasted schema from Zod, which Zod then accepts', async () => {
    const address = z.object({ city: z.string().min(2) }).meta({ id: 'Address', title: 'Address' });
    const booking = z.object({
      email: z.email(),
      guests: z.int().min(1),
      arrives: z.iso.datetime(),
      room: z.enum(['single', 'double']),
      breakfast: z.boolean(),
      note: z.string().nullable().default(null),
      billing: address,
      tags: z.array(z.string()).min(1),
    });
    const page = await open('order');
    await page.getByRole('textbox', { name: 'Config' }).fill(JSON.stringify(z.toJSONSchema(booking)));
    await page.getByLabel('Guests').fill('2');
    await press('Submit');
    await page.getByText('Email is required').first().waitFor();

    await page.getByLabel('Email').fill('ada@example.com');
    await page.getByLabel('Arrives').fill('2025-03-10T14:30');
    await page.getByLabel('Room').selectOption('double');
    await page.getByLabel('City').fill('Oslo');
    await press('Add Tags');
    await page.keyboard.type('quiet');
    await press('Submit');
    await page.getByText(/^Submitted with/).waitFor();
    expect(booking.parse(await shown('data'))).to.deep.equal({
      email: 'ada@example.com',
      guests: 2,
      arrives: '2025-03-10T14:30:00Z',
      room: 'double',
      breakfast: false,
      note: null,
      billing: { city: 'Oslo' },
      tags: ['quiet'],
    });
  });

  it('keeps starting data that the person wrote when a schema is pasted', async () => {
    const page = await open('order');
    await page.getByText('Starting data').click();
    await page.getByRole('textbox', { name: 'Starting data' }).fill('{ "petName": "Rex" }');
    await page
      .getByRole('textbox', { name: 'Config' })
      .fill('{ "properties": { "petName": { "type": "string" } } }');
    expect(await page.getByLabel('Pet name').inputValue()).to.equal('Rex');
  });

  it('opens files in UTF-8 and UTF-16, with and without a byte order mark', async () => {
    const page = await open('order');
    const encoders = {
      utf8: (text) => Buffer.from(text),
      little: (text) => Buffer.from(text, 'utf16le'),
      big: (text) => Buffer.from(text, 'utf16le').swap16(),
    };
    for (const [name, encode] of Object.entries(encoders)) {
      for (const mark of ['', '\ufeff']) {
        const caption = `Größe ${name} ${mark.length}`;
        const text = JSON.stringify([{ model: 'size', caption }]);
        const buffer = encode(mark + text);
        await page.getByLabel('Open a file').setInputFiles({ name, mimeType: 'application/json', buffer });
        await page.getByLabel(caption).waitFor();
        expect(await page.getByRole('textbox', { name: 'Config' }).inputValue()).to.equal(text);
      }
    }
  });

  for (const sample of ['leave', 'invoice', 'application']) {
    it(`starts "${sample}" unchanged, and fits it in 320 pixels`, async () => {
      await tab.page.setViewportSize({ width: 320, height: 700 });
      const page = await open(sample);
      expect([await shown('patch'), await page.locator('.field-fault').count()]).to.deep.equal([[], 0]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).to.equal(320);
    });
  }

  for (const sample of ['order', 'sign-up', 'settings', 'types']) {
    it(`shows "${sample}" valid and unchanged, and fits it in 320 pixels`, async () => {
      await tab.page.setViewportSize({ width: 320, height: 700 });
      const page = await open(sample);
      expect([await shown('errors'), await shown('patch')]).to.deep.equal([[], []]);
      expect(await page.locator('.field-fault').count()).to.equal(0);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).to.equal(320);
    });

    it(`meets WCAG 2.2 AA in "${sample}": filled, viewed, empty and with errors, light and dark`, async () => {
      const page = await open(sample);
      await page.evaluate(axe.source);
      const found = [];

      async function audit(state) {
        for (const colorScheme of ['light', 'dark']) {
          await page.emulateMedia({ colorScheme });
          const { violations } = await page.evaluate(
            (runOnly) => window.axe.run({ runOnly, resultTypes: ['violations'] }),
            WCAG,
          );
          for (const { id, nodes } of violations)
            found.push(...nodes.map(({ html }) => `${state}, ${colorScheme}: ${id} ${html}`));
        }
      }

      await audit('filled');
      if (sample === 'order') {
        await page.locator('.dtf-combobox input').first().press('ArrowDown');
        await audit('list open');
        await page.keyboard.press('Escape');
      }
      const pages = page.locator(
        { settings: '[role=tab]', 'sign-up': '.dtf-steps button' }[sample] ?? 'none',
      );
      for (const button of (await pages.all()).slice(1)) {
        await button.click();
        await audit(await button.textContent());
      }
      if (await pages.count()) await pages.first().click();
      await page.getByLabel('Mode').selectOption({ label: 'View' });
      await audit('view');
      await page.getByLabel('Mode').selectOption({ label: 'Edit' });
      await page.getByText('Starting data').click();
      await press('Start empty');
      await audit('empty');
      await press('Validate');
      await page.locator('.field-error').first().waitFor();
      await audit('errors');
      expect(found, found.join('\n')).to.deep.equal([]);
    });
  }
});
