import { expect } from 'chai';
import { useBrowserTab } from '../support/browser-pages.js';
import { useFormPage } from '../support/form-page.js';

describe('a mask whose prefix has digits, with real keys', () => {
  const tab = useBrowserTab();
  const form = useFormPage(tab);
  const box = () => tab.page.getByRole('textbox');
  const state = async () => [await box().inputValue(), (await form.data()).phone];
  const open = (data = {}) => form.open([{ model: 'phone', inputMask: '+33 9 99 99 99 99' }], data);

  for (const keys of ['332345678', '+33 332345678', '+33332345678']) {
    it(`keeps each digit of the number in ${keys}`, async () => {
      await open();
      await box().pressSequentially(keys);
      expect(await state()).to.deep.equal(['+33 3 32 34 56 78', '332345678']);
    });
  }

  it('does so over a selected number, and after all has been deleted', async () => {
    await open({ phone: '612345678' });
    await box().selectText();
    await form.keys('3', '1');
    expect(await state()).to.deep.equal(['+33 3 1', '31']);
    await form.keys('Backspace');
    expect(await state()).to.deep.equal(['+33 3', '3']);
    await form.keys('Backspace', '3');
    expect(await state()).to.deep.equal(['+33 3', '3']);
  });
});
