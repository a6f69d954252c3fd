import { expect } from 'chai';
import ar from '../../lib/locales/ar.ts';
import he from '../../lib/locales/he.ts';
import { click, inEachHost, key, render, settle } from './driver.js';

const NAME = [{ model: 'name' }];
const configure = (registry) => registry.translations('ar', ar).translations('he', he);
const renderArabic = (fields, data, options) => render(fields, data, { locale: 'ar', configure, ...options });
const setLocale = (form, locale) => form.apply((page) => (page.locale = locale));
const directionOf = (element) => getComputedStyle(element).direction;

/** The characters of `text` in an element, in the order that they have on the screen from left to right. */
function asSeen(element, text) {
  const node = document.createTreeWalker(element, NodeFilter.SHOW_TEXT).nextNode();
  const start = node.data.indexOf(text);
  const range = document.createRange();
  const placed = [...text].map((character, index) => {
    range.setStart(node, start + index);
    range.setEnd(node, start + index + 1);
    // Where the direction changes, WebKit also gives an empty box at the end of the run before.
    const [{ left, right }] = [...range.getClientRects()].sort((a, b) => b.width - a.width);
    return { character, middle: (left + right) / 2 };
  });
  placed.sort((a, b) => a.middle - b.middle);
  return placed.map(({ character }) => character).join('');
}

inEachHost('the direction of a form', () => {
  const page = document.documentElement;
  afterEach(() => {
    page.lang = 'en';
    page.removeAttribute('dir');
  });

  for (const locale of ['ar', 'ar-EG', 'he_IL', 'fa', 'ur-PK', 'az-Arab']) {
    it(`is right to left in ${locale}, on a page with no dir`, () => {
      const form = render(NAME, {}, { locale, configure });
      const [label, box] = [form.one('label'), form.control('/name')].map((one) =>
        one.getBoundingClientRect(),
      );
      expect(form.host.dir).to.equal('rtl');
      expect(label.left).to.be.at.least(box.right);
    });
  }

  for (const locale of ['en', 'ja', 'ar-Latn', 'fat']) {
    it(`is left to the page in ${locale}`, () => {
      expect(render(NAME, {}, { locale, configure }).host.hasAttribute('dir')).to.equal(false);
    });
  }

  it('follows a change of locale, there and back', () => {
    const form = renderArabic(NAME, {}, { locale: 'en' });
    setLocale(form, 'he');
    expect(form.host.dir).to.equal('rtl');
    setLocale(form, 'fr');
    expect(form.host.hasAttribute('dir')).to.equal(false);
  });

  it("follows the page's language only when there is a table for it", () => {
    page.lang = 'ar';
    expect(directionOf(render(NAME, {}).host)).to.equal('ltr');
    expect(directionOf(render(NAME, {}, { configure }).host)).to.equal('rtl');
  });

  it('follows a table that comes with a later definition', () => {
    page.lang = 'ar';
    const form = render(NAME, {});
    form.apply((inputs) => (inputs.fields = { fields: NAME, translations: { ar } }));
    expect(directionOf(form.host)).to.equal('rtl');
  });

  it('is that of the language which an alias names', () => {
    const fields = { fields: NAME, translations: { ur: 'en', lad: 'he' } };
    expect(directionOf(renderArabic(fields, {}, { locale: 'ur' }).host)).to.equal('ltr');
    expect(directionOf(renderArabic(fields, {}, { locale: 'lad' }).host)).to.equal('rtl');
  });

  it('stays right to left on such a page, in any locale', () => {
    page.dir = 'rtl';
    const form = renderArabic(NAME, {});
    setLocale(form, 'en');
    expect(directionOf(form.host)).to.equal('rtl');
  });

  it('keeps a dir that the page has put on the element', () => {
    const form = renderArabic(NAME, {}, { locale: 'en' });
    form.host.dir = 'ltr';
    setLocale(form, 'ar');
    expect(form.host.dir).to.equal('ltr');
  });

  for (const dir of ['ltr', 'rtl']) {
    it(`keeps dir="${dir}" that the page writes over its own`, async () => {
      const [atOnce, later] = [renderArabic(NAME, {}), renderArabic(NAME, {})];
      atOnce.host.dir = dir;
      setLocale(atOnce, 'en');
      later.host.dir = dir;
      await settle();
      setLocale(later, 'en');
      expect([atOnce.host.dir, later.host.dir]).to.deep.equal([dir, dir]);
    });
  }

  it('is the same in a nested form as the page has made it around that', () => {
    const fields = [{ model: 'inner', type: 'sub', form: NAME }];
    const form = renderArabic(fields, { inner: {} }, { nested: true });
    const box = () => form.one('.dtf-form .dtf-form input');
    expect(directionOf(box())).to.equal('rtl');
    form.host.dir = 'ltr';
    expect(directionOf(box())).to.equal('ltr');
  });
});

inEachHost('a right-to-left form', () => {
  it('moves to the next tab with the left arrow', () => {
    const pages = ['a', 'b', 'c'].map((model) => ({ caption: model, fields: [{ model }] }));
    const form = renderArabic([{ type: 'tabs', fields: pages }], {});
    key(form.one('[role=tab]'), 'ArrowLeft');
    expect(form.one('[role=tab][aria-selected=true]').textContent).to.equal('b');
  });

  it('keeps the order of a number, a sample and a caption inside a message', () => {
    const fields = [
      { model: 'n', type: 'number', min: -5, caption: 'C++' },
      { model: 'c', type: 'color' },
    ];
    const form = render(fields, { n: -9, c: 'red' }, { locale: 'he', configure });
    form.submit();
    const [number, color] = form.all('.field-error');
    expect([asSeen(number, '-5'), asSeen(number, 'C++')]).to.deep.equal(['-5', 'C++']);
    expect(asSeen(color, '#1a2b3c')).to.equal('#1a2b3c');
  });

  it('keeps the order of values, captions, descriptions and messages that run the other way', () => {
    const fields = [
      { model: 'phone', caption: 'Phone?', description: 'Dial it.' },
      { model: 'note', maxLength: 1, messages: 'Long!' },
    ];
    const form = renderArabic(fields, { phone: '+44-20', note: 'אב!' }, { mode: 'view' });
    const [phone, note] = form.all('.dtf-value');
    expect([asSeen(phone, '+44-20'), asSeen(note, 'אב!')]).to.deep.equal(['+44-20', '!בא']);
    expect(asSeen(form.one('.control-label'), 'Phone?')).to.equal('Phone?');
    expect(asSeen(form.one('.dtf-description'), 'it.')).to.equal('it.');
    form.apply((inputs) => (inputs.mode = 'edit'));
    form.submit();
    expect(asSeen(form.one('.field-error'), 'Long!')).to.equal('Long!');
  });

  it('takes numbers, addresses and code from left to right', () => {
    const types = ['integer', 'email', 'url', 'color', 'duration', 'json', 'string'];
    const form = renderArabic(
      types.map((type) => ({ model: type, type })),
      {},
    );
    const rightToLeft = types.filter((type) => directionOf(form.control(`/${type}`)) === 'rtl');
    expect(rightToLeft).to.deep.equal(['string']);
  });

  it('opens a list that is wider than its box at the right edge of the box', async () => {
    const form = renderArabic([{ model: 'town', type: 'lookup', options: ['Oran'] }], {});
    const box = form.control('/town');
    box.style.width = '5em';
    click(box);
    key(box, 'ArrowDown');
    await settle();
    const popup = form.one('.dtf-popup').getBoundingClientRect();
    expect(popup.width).to.be.above(box.offsetWidth);
    expect(popup.right).to.be.closeTo(box.getBoundingClientRect().right, 1);
  });
});
