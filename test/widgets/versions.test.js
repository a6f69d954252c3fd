import { join } from 'node:path';
import { expect } from 'chai';
import { root } from '../../.tools/project.mjs';
import { useBrowserTab } from '../support/browser-pages.js';
import { installed } from './page.js';

describe('an older AngularJS', () => {
  const tab = useBrowserTab();

  /** Gives what loading the library throws. */
  async function load(angular) {
    await tab.page.addScriptTag({ path: angular });
    await tab.page.evaluate(() => {
      window.thrown = [];
      window.onerror = (message) => !!window.thrown.push(message);
    });
    await tab.page.addScriptTag({ path: join(root, 'dist/dynamic-table-form.min.js') });
    return tab.page.evaluate(() => window.thrown);
  }

  for (const version of ['1.4.14', '1.5.11', '1.6.10']) {
    it(`${version} is named once as the library loads, with the version that is needed`, async () => {
      const thrown = await load(installed(`angular-${version.slice(0, 3)}/angular.js`));
      expect(thrown).to.have.length(1);
      expect(thrown[0]).to.contain(`has AngularJS ${version}`).and.contain('needs 1.8');
    });
  }

  it('1.7.9 keeps working', async () => {
    expect(await load(installed('angular-1.7/angular.js'))).to.deep.equal([]);
    await tab.page.evaluate(() => {
      document.body.innerHTML = `<form><dynamic-table-form fields="[{ model: 'name' }]" data="data" ng-ref="editor"></dynamic-table-form>
        <output>{{ data.name }} {{ editor.changed }}</output></form>`;
      window.angular.bootstrap(document.body, ['dynamic-form']);
    });
    await tab.page.getByLabel('Name').fill('Ada');
    expect(await tab.page.locator('output').textContent()).to.equal('Ada true');
  });
});
