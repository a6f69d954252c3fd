import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect } from 'chai';
import { build } from 'esbuild';
import { root } from '../../.tools/project.mjs';
import { aheadOfTime } from '../support/angular-bundle.js';
import { useBrowserTab } from '../support/browser-pages.js';
import { installedApp, run } from './packed.js';
import { useSite } from './site.js';

const FIELDS = [
  { model: 'guest', required: true },
  { model: 'room', type: 'choice', optionsFrom: { url: '/api/rooms' } },
  { model: 'arrival', type: 'date' },
  { model: 'nights', type: 'integer', min: 1 },
  { model: 'wishes', type: 'array<string>' },
  { model: 'meals', type: 'choices', options: ['Breakfast', 'Dinner'] },
  { model: 'notes', type: 'html' },
];
const STORED = {
  guest: 'Ada',
  room: 1,
  arrival: '2024-03-10',
  nights: 2,
  wishes: ['Quiet'],
  meals: ['Dinner'],
  notes: '<p>Late <b>train</b></p>',
  id: 7,
};
const ROOMS = [
  { value: 1, caption: 'Garden' },
  { value: 2, caption: 'Sea view' },
];

/** Writes each `ts` block of a page that starts with its file's name into the app. Gives those names. */
async function copyExamples(page, app) {
  const markdown = await readFile(join(root, 'docs', page), 'utf8');
  const blocks = [...markdown.matchAll(/^```ts\r?\n\/\/ ([\w-]+\.ts)\r?\n([^]*?)^```/gm)];
  for (const [, name, code] of blocks) await writeFile(join(app, name), code);
  return blocks.map(([, name]) => name);
}

describe('an Angular app', () => {
  let app;
  let saved;
  const tab = useBrowserTab();
  const open = useSite(tab, (method, url, body) => {
    const [path, query] = url.split('?');
    // The app's interceptor adds the key.
    if (path === '/api/rooms') return query === 'key=secret' ? [200, ROOMS] : [401, {}];
    if (method === 'GET') return [200, path === '/api/fields' ? FIELDS : STORED];
    if (body.guest === 'Nobody') return [422, { errors: { guest: ['No such guest'] } }];
    saved = body;
    return [200, {}];
  });
  const pathsOf = (...names) => names.map((name) => join(app, name));
  const press = (name, within = tab.page) => within.getByRole('button', { name, exact: true }).click();

  before(async () => {
    app = await installedApp('angular');
    const examples = [
      ...(await copyExamples('angular.md', app)),
      ...(await copyExamples('moving-to-angular.md', app)),
    ];
    const plugins = aheadOfTime(pathsOf('zoneless.ts', 'zone.ts', 'server.ts', ...examples));
    const options = { absWorkingDir: app, bundle: true, outdir: 'out', plugins, metafile: true };
    // zone.js cannot follow a native `await`.
    const forBrowser = { ...options, supported: { 'async-await': false }, conditions: ['style'] };
    const { metafile } = await build({
      ...forBrowser,
      entryPoints: ['zoneless.ts', 'zone.ts', 'hybrid.ts', 'page.css'],
    });
    await build({ ...options, entryPoints: ['server.ts'], platform: 'node' });
    const isAngularJs = (path) => /node_modules\/angular\//.test(path);
    const hasAngularJs = (name) => Object.keys(metafile.outputs[`out/${name}.js`].inputs).some(isAngularJs);
    expect(['zoneless', 'hybrid'].map(hasAngularJs)).to.deep.equal([false, true]);
  });

  for (const [entry, timezoneId] of [
    ['zoneless', 'America/Los_Angeles'],
    ['zone', 'Pacific/Auckland'],
  ]) {
    describe(`with Angular Material, ${entry === 'zone' ? 'with' : 'without'} zone.js, in ${timezoneId}`, () => {
      before(() => (tab.options = { timezoneId, locale: 'en-US' }));

      async function openBooking() {
        await open(app, '<app-booking ngCspNonce="material"></app-booking>', [
          'out/page.css',
          `out/${entry}.js`,
        ]);
        await tab.page.getByRole('combobox', { name: 'Room' }).getByText('Garden').waitFor();
        return tab.page;
      }

      it('shows the fetched record, and changes nothing on a way through it', async () => {
        const page = await openBooking();
        expect(await page.getByLabel('Arrival').inputValue()).to.equal('3/10/2024');
        expect(await page.locator('[contenteditable] b').textContent()).to.equal('train');
        for (let stop = 0; stop < 20; stop++) await page.keyboard.press('Tab');
        expect(await page.getByRole('button', { name: 'Save' }).isDisabled()).to.equal(true);
        expect(await page.locator('app-booking > output').textContent()).to.equal('');
      });

      it('edits, undoes, is refused, and saves what was picked', async () => {
        const page = await openBooking();
        await page.getByRole('combobox', { name: 'Room' }).click();
        await page.getByRole('option', { name: 'Sea view' }).click();
        await press('Open calendar');
        await press('March 31, 2024');
        await page.getByLabel('New Wishes').fill('Cot');
        await page.keyboard.press('Enter');
        await press('Remove Quiet');
        await page.getByRole('option', { name: 'Breakfast' }).click();
        await page.getByLabel('Nights').fill('9');
        await page.locator('app-booking > output').getByText('"nights": 9').waitFor();
        await press('Undo');
        await page.getByLabel('Guest').fill('Nobody');
        await press('Save');
        await page
          .locator('[data-path="/guest"]:has(.mat-form-field-invalid)')
          .getByText('No such guest')
          .waitFor();
        if (process.env.SCREENSHOTS)
          await page.screenshot({ path: `${process.env.SCREENSHOTS}/${entry}.png` });

        await page.getByLabel('Guest').fill('Grace');
        await press('Save');
        await page.getByRole('button', { name: 'Save', disabled: true }).waitFor();
        const edits = {
          guest: 'Grace',
          room: 2,
          arrival: '2024-03-31',
          wishes: ['Cot'],
          meals: ['Breakfast', 'Dinner'],
        };
        expect(saved).to.deep.equal({ ...STORED, ...edits });
      });

      it("counts the date picker's own objection to text that it cannot read", async () => {
        const page = await openBooking();
        await page.getByLabel('Arrival').fill('soon');
        await press('Save');
        await page.locator('[data-path="/arrival"] .field-error').waitFor();
        expect(await page.getByLabel('Arrival').inputValue()).to.equal('soon');
        await page.getByLabel('Arrival').fill('11/3/2024');
        await page.locator('app-booking > output').getByText('"arrival": "2024-11-03"').waitFor();
        await page.locator('[data-path="/arrival"] .field-error').waitFor({ state: 'detached' });
      });
    });
  }

  it('renders on a server, and leaves the rows to the browser', async () => {
    const html = await run(app, process.execPath, 'out/server.js');
    expect(html.replace(/<!--.*?-->/g, ''), html).to.match(
      /<dynamic-table-form[^>]*><\/dynamic-table-form><p>false<\/p>/,
    );
  });

  it("runs the guide's two pages side by side under ngUpgrade, from one definition", async () => {
    const { page } = tab;
    await open(app, '<main><old-page></old-page><new-page></new-page></main>', [
      'out/page.css',
      'out/hybrid.js',
    ]);
    for (const name of ['old-page', 'new-page']) {
      const half = page.locator(name);
      await half.getByLabel('Guest').and(page.locator('.wide')).fill('Nobody');
      await press('Add another', half);
      await page.keyboard.type(name);
      await press('Save', half);
      await half.locator('[data-path="/guest"]').getByText('No such guest').waitFor();
      await half.getByLabel('Guest').fill('Grace');
      await Promise.all([page.waitForResponse((response) => response.ok()), press('Save', half)]);
      expect(saved).to.deep.equal({ ...STORED, guest: 'Grace', wishes: ['Quiet', name] });
    }
  });
});
