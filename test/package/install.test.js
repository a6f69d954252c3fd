import { cp, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { build } from 'esbuild';
import { root } from '../../.tools/project.mjs';
import { useBrowserTab } from '../support/browser-pages.js';
import { install, packed, run } from './packed.js';
import { useSite } from './site.js';

const here = join(root, 'test/package');
const DIST = 'node_modules/dynamic-table-form/dist';

const PAGE = `<form novalidate>
  <dynamic-table-form fields="fields" data="data" on-submit="saved = $data">
    <input dynamic-field-type="string" class="mine" ng-model="value">
  </dynamic-table-form>
  <button>Save</button><output>{{ saved | json }}</output>
</form>`;

const ELEMENT_PAGE = '<form novalidate><dtf-form></dtf-form><button>Save</button><output></output></form>';

describe('the package', () => {
  let temp;
  let project;
  let tarball;

  before(async () => ({ temp, project, tarball } = await packed()));

  it('is clean by publint', async () => {
    expect(await run(temp, join(here, 'node_modules/.bin/publint'), tarball, '--strict')).to.contain(
      'All good',
    );
  });

  it('is clean by Are the Types Wrong', async () => {
    // A stylesheet has no types, and TypeScript's node10 resolution reads no `exports` to find a JSON file by.
    const notCode = [
      'style.css',
      'bootstrap.css',
      'designer.css',
      'designer-words.json',
      'form-definition.schema.json',
    ];
    const forAngular = ['angular', 'angular/rich-text'];
    const check = (...flags) => run(temp, join(here, 'node_modules/.bin/attw'), tarball, ...flags);
    expect(await check('--exclude-entrypoints', ...notCode, ...forAngular)).to.contain('No problems found');
    // It cannot list what a pattern in `exports` stands for.
    expect(await check('--entrypoints', 'locales/ar', 'locales/zh-Hant')).to.contain('No problems found');
    // Angular itself is an ES module alone.
    expect(await check('--profile', 'esm-only', '--entrypoints', ...forAngular)).to.match(/bundler.*🟢.*🟢/);
  });

  for (const [origin, specifier] of Object.entries({
    tarball: () => tarball,
    git: () => `git+${pathToFileURL(project)}`,
  })) {
    describe(`installed from ${origin}`, () => {
      const tab = useBrowserTab();
      const open = useSite(tab);
      let app;

      before(async () => {
        app = join(temp, origin);
        await cp(join(here, 'consumer'), app, { recursive: true });
        await install(app, specifier(), 'angular@1.8');
      });

      async function editAndSave() {
        const { page } = tab;
        await page.getByLabel('Name').and(page.locator('.mine')).fill('Grace');
        await page.locator('[data-path="/tags"]').getByRole('button', { name: 'Add' }).click();
        await page.locator('[data-path="/tags/0"] .mine').fill('navy');
        await page.getByLabel('Age').fill('7');
        await page.getByRole('button', { name: 'Save' }).click();
        expect(await page.locator('.field-error').textContent()).to.contain('18');
        expect(await page.locator('output').last().textContent()).to.equal('');

        await page.getByLabel('Age').fill('85');
        await page.getByRole('button', { name: 'Save' }).click();
        const saved = JSON.parse(await page.locator('form > output:not(:empty)').textContent());
        expect(saved).to.deep.equal({
          name: 'Grace',
          tags: ['navy'],
          story: '<p>Once <b>more</b></p>',
          age: 85,
        });
        expect(await page.locator('[contenteditable] b').textContent()).to.equal('more');
        const [label, box] = await Promise.all(
          ['.control-label', '.mine'].map((part) =>
            page.locator(`[data-path="/name"] ${part}`).boundingBox(),
          ),
        );
        expect(box.x, 'the stylesheet puts the box beside its label').to.be.at.least(label.x + label.width);
      }

      it('brings its build and four small packages, and no other framework, driver, server or browser', async () => {
        const { packages } = JSON.parse(await readFile(join(app, 'package-lock.json'), 'utf8'));
        const installed = Object.keys(packages).map((path) => path.replace('node_modules/', ''));
        expect(installed.filter((name) => name && !name.startsWith('@types/'))).to.have.members([
          'dynamic-table-form',
          'angular',
          '@cfworker/json-schema',
          '@maskito/core',
          'acorn',
          'dompurify',
        ]);
        expect(await readdir(join(app, DIST, '..'))).to.have.members([
          'LICENSE',
          'README.md',
          'dist',
          'package.json',
        ]);
      });

      it('edits and saves a record by script tag', async () => {
        const built = [
          'dynamic-table-form.css',
          'dynamic-table-form.min.js',
          'json-schema.min.js',
          'rich-text.min.js',
        ];
        const files = ['node_modules/angular/angular.min.js', ...built.map((file) => `${DIST}/${file}`)];
        await open(app, PAGE, [...files, 'start.js', 'by-script.js']);
        await editAndSave();
      });

      it('edits and saves a record in the element, bundled with no AngularJS', async () => {
        const options = { absWorkingDir: app, bundle: true, minify: true, metafile: true };
        const { metafile } = await build({
          ...options,
          entryPoints: ['element.mjs'],
          outfile: 'out/element.js',
        });
        expect(Object.keys(metafile.inputs).filter((path) => path.includes('/angular/'))).to.deep.equal([]);
        await open(app, ELEMENT_PAGE, ['out/element.css', 'out/element.js']);
        await editAndSave();
      });

      it('adds a field in the designer, bundled', async () => {
        await build({
          absWorkingDir: app,
          bundle: true,
          entryPoints: ['designer.mjs'],
          outfile: 'out/designer.js',
        });
        await open(app, '<dtf-designer></dtf-designer><output></output>', [
          'out/designer.css',
          'out/designer.js',
        ]);
        await tab.page.getByRole('button', { name: 'Date', exact: true }).click();
        const { fields } = JSON.parse(await tab.page.locator('body > output:not(:empty)').textContent());
        expect(fields.map(({ type }) => type)).to.deep.equal(['email', 'date']);
      });

      it('words a form with one table, and bundles no other', async () => {
        const options = { absWorkingDir: app, bundle: true, charset: 'utf8' };
        await build({ ...options, entryPoints: ['in-arabic.mjs'], outfile: 'out/arabic.js' });
        await open(app, ELEMENT_PAGE, ['out/arabic.css', 'out/arabic.js']);
        await tab.page.getByRole('button', { name: 'Save' }).click();
        const [few, many] = await tab.page.locator('.field-error').allTextContents();
        expect(few).to.contain('أحرف');
        expect(many).to.contain('حرفًا');
        expect(await tab.page.locator('dtf-form').getAttribute('dir')).to.equal('rtl');
        expect(await readFile(join(app, 'out/arabic.js'), 'utf8')).not.to.match(/\p{Script=Cyrillic}/u);
      });

      for (const [way, entry, library] of [
        ['import', 'by-import.mjs', 'index.js'],
        ['require', 'by-require.cjs', 'index.cjs'],
      ]) {
        it(`edits and saves a record by ${way}, bundled`, async () => {
          const options = { absWorkingDir: app, bundle: true, minify: true, metafile: true };
          const { metafile } = await build({ ...options, entryPoints: [entry], outfile: `out/${way}.js` });
          expect(metafile.inputs).to.include.keys(`${DIST}/${library}`);
          await open(app, PAGE, [`out/${way}.css`, 'start.js', `out/${way}.js`]);
          await editAndSave();
        });

        it(`makes forms from every source and validates in Node by ${way}`, async () => {
          const drivers = ['node_modules/mongoose', 'example/node_modules/better-sqlite3'];
          const printed = await run(
            app,
            process.execPath,
            'in-node.mjs',
            way,
            ...drivers.map((path) => join(root, path)),
          );
          expect(printed).to.equal(
            `${'/name required\n'.repeat(5)}{ renamed: 1 }\ndynamic-table-form definition\n`,
          );
        });
      }

      for (const [module, moduleResolution, files] of [
        ['node16', 'node16', ['typed.mts', 'typed.cts']],
        ['preserve', 'bundler', ['typed.mts']],
      ]) {
        it(`has types for strict TypeScript with ${moduleResolution} resolution`, async () => {
          for (const file of files) await cp(join(app, 'typed.ts'), join(app, file));
          const strictest = {
            strict: true,
            exactOptionalPropertyTypes: true,
            skipLibCheck: false,
            types: [],
          };
          const compilerOptions = { ...strictest, module, moduleResolution, target: 'es2022', noEmit: true };
          await writeFile(join(app, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
          expect(await run(app, join(root, 'node_modules/.bin/tsc'))).to.equal('');
        });
      }
    });
  }
});
