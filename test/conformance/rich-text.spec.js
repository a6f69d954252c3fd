import { expect } from 'chai';
import dutch from '../../lib/locales/nl.ts';
import { click, inEachHost, key, render, settle, type, typeKeys } from './driver.js';

const UNTIDY = '<STRONG class=x>Hi</STRONG>\r\n<video></video><ul><li>one<li>two</ul><!-- note -->';
const UNSAFE =
  '<p id="a" onclick="go()">Safe <a href="javascript:go()">bad</a> <a href="https://example.com/">good</a></p>' +
  '<script>go()</script><img alt="x"><form><input name="b"></form>';

async function open(body, config = {}, options = {}) {
  const form = render([{ model: 'body', type: 'html', ...config }], body === undefined ? {} : { body }, {
    rich: true,
    ...options,
  });
  await settle();
  return { form, box: form.one('[role=textbox]') };
}

function selectAll(box) {
  box.focus();
  getSelection().selectAllChildren(box.firstElementChild);
}

function expectSanitised(element) {
  expect(element.textContent).to.contain('Safe bad good').and.not.contain('go()');
  expect(element.querySelectorAll('script,img,form,input,[id],[onclick]')).to.have.length(0);
  expect([...element.querySelectorAll('[href]')].map(({ href }) => href)).to.deep.equal([
    'https://example.com/',
  ]);
}

inEachHost('the rich-text entry', () => {
  it('writes nothing when untidy HTML is opened, focused and tabbed through', async () => {
    const { form, box } = await open(UNTIDY);
    box.focus();
    getSelection().collapse(box.querySelectorAll('li')[1].firstChild, 0);
    expect(key(box, 'Tab')).to.equal(true);
    expect(key(box, 'Tab', { shiftKey: true })).to.equal(true);
    await settle();
    box.blur();
    await settle();
    expect(form.data).to.deep.equal({ body: UNTIDY });
    expect(form.editor.changed).to.equal(false);
  });

  it('stores what is typed, and restores an absent value when that is deleted', async () => {
    const { form, box } = await open();
    typeKeys(box, 'a');
    await settle();
    expect(form.data.body).to.match(/^<p>a(<br>)?<\/p>$/);
    document.execCommand('delete');
    await settle();
    expect(form.data).to.deep.equal({});
  });

  it('restores the stored spelling when an edit is taken back', async () => {
    const { form, box } = await open(UNTIDY);
    box.focus();
    getSelection().collapse(box.querySelector('li').firstChild, 3);
    typeKeys(box, 's');
    await settle();
    expect(form.data.body).to.contain('ones');
    document.execCommand('delete');
    await settle();
    expect(form.data.body).to.equal(UNTIDY);
  });

  for (const [name, tag] of Object.entries({
    Bold: 'b',
    Italic: 'i',
    Heading: 'h2',
    'Bulleted list': 'ul',
    'Numbered list': 'ol',
    Quotation: 'blockquote',
  })) {
    it(`turns "${name}" on and off`, async () => {
      const { form, box } = await open('<p>Hi</p>');
      selectAll(box);
      form.button(name).click();
      await settle();
      expect(form.data.body).to.contain(`<${tag}>`);
      expect(form.button(name).ariaPressed).to.equal('true');
      form.button(name).click();
      await settle();
      expect(form.data.body).to.contain('Hi').and.not.contain(`<${tag}>`);
    });
  }

  it('makes a link, and refuses an unsafe address', async () => {
    const { form, box } = await open('<p>Hi</p>');
    selectAll(box);
    await settle();
    form.button('Link').click();
    const address = form.one('.dtf-link-bar input');
    type(address, 'javascript:go()');
    key(address, 'Enter');
    expect(form.one('.dtf-link-problem').textContent).to.equal('Use a web, mail or phone address.');
    type(address, 'example.com');
    key(address, 'Enter');
    await settle();
    expect(form.data.body).to.contain('<a href="https://example.com">Hi</a>');
  });

  it('has one tab stop in its toolbar, which the arrow keys move', async () => {
    const { form } = await open('');
    key(form.button('Bold'), 'ArrowLeft');
    expect(document.activeElement.ariaLabel).to.equal('Link');
    expect(form.all('.dtf-toolbar [tabindex="0"]').map(({ ariaLabel }) => ariaLabel)).to.deep.equal(['Link']);
  });

  it('sanitises what is pasted', async () => {
    const { form, box } = await open('');
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/html', UNSAFE);
    box.focus();
    // Firefox takes no data through the constructor of a ClipboardEvent.
    box.dispatchEvent(
      Object.assign(new Event('paste', { bubbles: true, cancelable: true }), { clipboardData }),
    );
    await settle();
    expectSanitised(box);
    expect(form.data.body)
      .to.contain('Safe')
      .and.not.match(/go\(\)|<img/);
  });

  it('follows outside changes and a reset', async () => {
    const { form, box } = await open('<p>Old</p>');
    form.apply(() => (form.data.body = '<p>New</p>'));
    expect(box.textContent).to.equal('New');
    form.apply(() => form.editor.reset());
    await settle();
    expect(box.textContent).to.equal('Old');
    expect(form.data.body).to.equal('<p>Old</p>');
  });

  it('is focused by its label, and shows its message once it is left', async () => {
    const { form, box } = await open('', { required: true });
    click(form.one('.control-label'));
    expect(document.activeElement === box).to.equal(true);
    box.blur();
    await settle();
    expect(form.messages()).to.deep.equal(['Body is required']);
    expect(box.ariaInvalid).to.equal('true');
  });

  for (const [when, config, options] of [
    ['read-only', { readOnly: true }],
    ['in view mode', {}, { mode: 'view' }],
  ]) {
    it(`shows sanitised HTML and no editor when ${when}`, async () => {
      const { form } = await open(UNSAFE, config, options);
      expectSanitised(form.one('.dtf-html'));
      expect(form.all('[contenteditable],button')).to.have.length(0);
    });
  }

  it('sanitises help and descriptions', () => {
    const form = render(
      [
        { type: 'help', description: UNSAFE },
        { model: 'a', description: UNSAFE },
      ],
      {},
      { rich: true },
    );
    expectSanitised(form.one('.dtf-help'));
    expectSanitised(form.one('.dtf-description'));
  });

  it("words its toolbar by the form's translation table", async () => {
    const configure = (registry) => registry.translations('nl', dutch);
    const { form } = await open('<p>Hi</p>', {}, { locale: 'nl-BE', configure });
    const labels = () => form.all('.dtf-tool').map(({ ariaLabel }) => ariaLabel);
    expect(labels()).to.deep.equal([
      'Vet',
      'Cursief',
      'Kop',
      'Opsomming',
      'Genummerde lijst',
      'Citaat',
      'Link',
    ]);
    form.apply((inputs) => (inputs.locale = 'de'));
    expect([labels()[0], form.one('[role=toolbar]').ariaLabel]).to.deep.equal(['Fett', 'Formatierung']);
  });
});
