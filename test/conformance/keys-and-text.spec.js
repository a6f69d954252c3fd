import { expect } from 'chai';
import { inEachHost, key, render, typeKeys } from './driver.js';

inEachHost('keys', () => {
  const plain = [
    '15',
    'X-Id',
    '1st',
    'Order Date',
    'größe',
    'a/b~c',
    'constructor',
    'hasOwnProperty',
    '$valid',
    '$$x',
    '__proto__',
    'submit',
    'parentNode',
  ];
  const models = [...plain.map((name) => [name, name]), ["['a.b']", 'a.b'], [['a[b]'], 'a[b]']];
  for (const [model, name] of models) {
    it(`edits exactly the key ${name}`, () => {
      const form = render([{ model }], {});
      const path = `/${name.replaceAll('~', '~0').replaceAll('/', '~1')}`;
      expect(form.control(path).value).to.equal('');
      form.type(path, 'x');
      form.submit();
      expect(Object.entries(form.data)).to.deep.equal([[name, 'x']]);
      expect(form.editor.patch()).to.deep.equal([{ op: 'add', path, value: 'x' }]);
      expect(form.isFormValid).to.equal(true);
    });
  }

  it('reaches no prototype through a path', () => {
    const form = render([{ model: 'constructor.prototype.polluted' }, { model: '__proto__.polluted' }], {});
    form.type('/constructor/prototype/polluted', 'x');
    form.type('/__proto__/polluted', 'x');
    expect({}.polluted).to.equal(undefined);
    expect(Object.keys(form.data)).to.deep.equal(['constructor', '__proto__']);
  });

  it('follows a key that another field gives', () => {
    const form = render([{ model: 'currency' }, { model: 'prices[currency]', type: 'number' }], {
      currency: 'EUR',
      prices: { EUR: 1, USD: 2 },
    });
    form.type('/currency', 'USD');
    expect(form.control('/prices/USD').value).to.equal('2');
    form.type('/prices/USD', '3');
    expect(form.data.prices).to.deep.equal({ EUR: 1, USD: 3 });
  });
});

inEachHost('text', () => {
  for (const controls of [
    '',
    '<input dynamic-field-type="string" dynamic-field-value><textarea dynamic-field-type="text" dynamic-field-value></textarea>',
  ]) {
    describe(controls ? "in a caller's controls" : 'in the built-in controls', () => {
      it('keeps its spaces', () => {
        const form = render([{ model: 's' }], {}, { controls });
        typeKeys(form.control('/s'), ' a ');
        expect(form.data.s).to.equal(' a ');
      });

      it('keeps its line ends', () => {
        const form = render(
          [{ model: 't', type: 'text' }, { model: 's' }],
          { t: 'a\r\nb\nc', s: 'a\r\nb' },
          { controls },
        );
        form.type('/t', 'a\nb\ncd');
        form.type('/s', `${form.control('/s').value}c`);
        expect(form.data).to.deep.equal({ t: 'a\r\nb\ncd', s: 'a\r\nbc' });
        form.type('/t', 'a\nnew\nb\ncd');
        expect(form.data.t).to.match(/^a\r\nnew\r?\nb\ncd$/);
      });
    });
  }

  it('shows markup and interpolation as text, in faults too', () => {
    const text = '<img src=x onerror=alert(1)>{{1+1}}';
    const fields = [
      { caption: text, model: 'a', type: 'choice', options: [text] },
      { model: 'b', maxLength: 1, messages: text },
      { model: 'c', type: text },
      { model: 'd', type: 'map<string>' },
    ];
    const form = render(fields, { b: text, d: { [text]: text } });
    expect(form.all('img')).to.have.length(0);
    expect([
      form.labels()[0],
      form.control('/a').options[1].text,
      form.messages()[0],
      ...form.all('input').map((box) => box.value),
    ]).to.deep.equal(Array(6).fill(text));
    expect(form.one('.field-fault').textContent).to.contain(text);
  });

  it('does not submit on the Enter that confirms an IME composition', () => {
    const form = render([{ model: 's' }], {});
    expect([
      key(form.control('/s'), 'Enter', { isComposing: true }),
      key(form.control('/s'), 'Enter'),
    ]).to.deep.equal([false, true]);
  });
});
