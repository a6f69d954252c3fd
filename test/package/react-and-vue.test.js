import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect } from 'chai';
import { build } from 'esbuild';
import { compileScript, parse } from 'vue/compiler-sfc';
import { root } from '../../.tools/project.mjs';
import { useBrowserTab } from '../support/browser-pages.js';
import { installedApp, run } from './packed.js';
import { useSite } from './site.js';

async function loadVue({ path }) {
  const compilerOptions = { isCustomElement: (tag) => tag === 'dtf-form' };
  const { descriptor } = parse(await readFile(path, 'utf8'), { templateParseOptions: compilerOptions });
  const options = { id: path, inlineTemplate: true, templateOptions: { compilerOptions } };
  return { contents: compileScript(descriptor, options).content, loader: 'ts' };
}

const FRAMEWORKS = {
  react: { entry: 'main.tsx', checker: 'tsc', ways: ['spread', 'copied', 'frozen'], jsx: 'react-jsx' },
  vue: { entry: 'main.js', checker: 'vue-tsc', ways: ['reactive'], jsx: 'preserve' },
};

for (const [name, { entry, checker, ways, jsx }] of Object.entries(FRAMEWORKS)) {
  describe(`<dtf-form> in a ${name} app`, () => {
    const tab = useBrowserTab();
    const open = useSite(tab);
    let app;

    before(async () => {
      app = await installedApp(name);
      // A development build, in which Strict Mode renders twice and both frameworks warn of misuse.
      await build({
        absWorkingDir: app,
        entryPoints: [entry],
        outfile: 'out.js',
        bundle: true,
        jsx: 'automatic',
        define: { 'process.env.NODE_ENV': '"development"' },
        plugins: [{ name: 'vue', setup: (bundler) => bundler.onLoad({ filter: /\.vue$/ }, loadVue) }],
      });
    });

    it('checks its properties and events', async () => {
      const compilerOptions = {
        strict: true,
        module: 'preserve',
        target: 'es2022',
        jsx,
        noEmit: true,
        types: [],
      };
      await writeFile(
        join(app, 'tsconfig.json'),
        JSON.stringify({ compilerOptions, include: ['*.tsx', '*.vue'] }),
      );
      expect(await run(app, join(root, 'test/package/node_modules/.bin', checker))).to.equal('');
    });

    for (const way of ways) {
      it(`keeps the focus, the caret and the history on every key, with ${way} state`, async () => {
        const { page } = tab;
        const press = (caption) => page.getByRole('button', { name: caption, exact: true }).click();
        const expectState = (state) => page.locator('#state').getByText(JSON.stringify(state)).waitFor();
        await open(app, `<main data-way="${way}"></main>`, ['out.js']);
        await page.getByLabel('Name').and(page.locator('.mine')).press('Home');
        await page.keyboard.press('ArrowRight');
        for (const [key, text] of [
          ['m', 'Amda'],
          ['a', 'Amada'],
          ['n', 'Amanda'],
        ]) {
          await page.keyboard.press(key);
          await expectState({ name: text, tags: ['a'] });
        }
        await press('Add Tags');
        await page.keyboard.type('navy');
        await expectState({ name: 'Amanda', tags: ['a', 'navy'] });
        await press('Undo');
        await press('Undo');
        await expectState({ name: 'Amanda', tags: ['a'] });
        await press('Save');
        await page
          .locator('#saved')
          .getByText('[{"op":"replace","path":"/name","value":"Amanda"}]')
          .waitFor();
        await press('Undo');
        await expectState({ name: 'Ada', tags: ['a'] });

        await press('Load');
        await page.locator('[data-path="/tags/0"]').waitFor({ state: 'detached' });
        expect(await page.getByLabel('Name').inputValue()).to.equal('Grace');
      });
    }
  });
}
