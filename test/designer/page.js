import axe from 'axe-core';
import { expect } from 'chai';
import { useBrowserTab } from '../support/browser-pages.js';
import { useFormPage } from '../support/form-page.js';

/** A page with a designer under the strict CSP, and the ways in which a person works it. */
export function useDesigner() {
  const tab = useBrowserTab();
  const site = useFormPage(tab);
  tab.options = { viewport: { width: 1400, height: 1000 } };
  const pane = (name) => tab.page.locator(`.dtf-pane-${name}`);
  const designer = {
    tab,
    pane,
    open: site.openDesigner,
    keys: site.keys,
    definition: () => tab.page.evaluate(() => globalThis.designer.definition),
    changes: () => tab.page.evaluate(() => globalThis.changes),
    row: (label) =>
      pane('outline')
        .locator('[role=treeitem]', { has: tab.page.getByText(label, { exact: true }) })
        .first(),
    type: (name) => pane('palette').getByRole('button', { name, exact: true }),
    property: (label) => pane('properties').getByLabel(label, { exact: true }),
    press: (name, within = tab.page) => within.getByRole('button', { name, exact: true }).click(),
    section: (name) => pane('properties').locator('summary', { hasText: name }).first().click(),

    async add(type, label) {
      await designer.type(type).click();
      await tab.page.keyboard.type(label);
    },

    async enter(label, text) {
      await designer.property(label).fill(text);
      await designer.property(label).press('Enter');
    },

    async expectAccessible() {
      await tab.page.evaluate(axe.source);
      for (const colorScheme of ['light', 'dark']) {
        await tab.page.emulateMedia({ colorScheme });
        const { violations } = await tab.page.evaluate(() =>
          window.axe.run('dtf-designer', { resultTypes: ['violations'] }),
        );
        const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id} ${html}`));
        expect(found, found.join('\n')).to.deep.equal([]);
      }
    },
  };
  return designer;
}
