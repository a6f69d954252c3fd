import { expect } from 'chai';
import { CONTROLS } from '../../lib/dom/controls/index.ts';
import { inEachHost, render, settle, tabThrough } from './driver.js';

const TYPES = [...Object.keys(CONTROLS), 'any'];
const TEXTS = [
  '<img src=x onerror="window.ran = true"><i>',
  '{{ran = 6 * 7}}',
  'javascript:window.ran = true',
];

function everyType(text) {
  const texts = {
    caption: text,
    description: text,
    placeholder: text,
    prefix: text,
    suffix: text,
    class: text,
    fieldClass: text,
    addCaption: text,
    removeCaption: text,
  };
  const leaf = {
    ...texts,
    options: [{ caption: text, value: text, group: text }],
    validWhen: 'false',
    messages: text,
  };
  const contents = { fields: [{ ...leaf, model: [text] }], itemCaption: JSON.stringify(text) };
  const values = {
    array: [{ [text]: text }],
    tuple: [text],
    map: { [text]: { [text]: text } },
    choices: [text],
  };
  const [fields, data, errors] = [[], {}, { [text]: [text] }];
  for (const type of TYPES) {
    const fitting = values[/^tab(le|array)$/.test(type) ? 'array' : type] ?? { [text]: text };
    for (const [suffix, value] of Object.entries({ text, fitting })) {
      const key = `${type} ${suffix} ${text}`;
      fields.push({ ...leaf, ...contents, type, model: [key] });
      data[key] = value;
      errors[key] = [text];
    }
  }
  return {
    fields: [
      ...fields,
      { caption: text, model: 'a', type: text },
      { model: 'b', visibleWhen: text },
      { model: `c.${text}` },
    ],
    data,
    errors,
  };
}

inEachHost('markup, interpolation and script URLs stay text', () => {
  for (const mode of ['edit', 'view']) {
    for (const text of TEXTS) {
      it(`in every place of every built-in type, in ${mode} mode: ${text}`, async () => {
        const violations = [];
        const note = (event) => violations.push(event.violatedDirective);
        document.addEventListener('securitypolicyviolation', note);
        const { fields, data, errors } = everyType(text);
        const form = render(fields, structuredClone(data), {
          mode,
          errors,
        });
        tabThrough(form);
        for (const box of form.all('[role=combobox]')) box.click();
        form.submit();
        await settle();
        document.removeEventListener('securitypolicyviolation', note);

        expect(form.all('img, i, [onerror], [src], [href^="javascript" i]')).to.deep.equal([]);
        expect([
          window.ran,
          form.root.textContent.replace(/position \d+/g, '').includes('42'),
          violations,
        ]).to.deep.equal([undefined, false, []]);
        expect(form.all('.field-fault')).to.have.length(3);
        expect(form.labels().filter((label) => label === text).length).to.be.above(TYPES.length);
        expect([form.messages().includes(text), form.data]).to.deep.equal([true, data]);
      });
    }
  }
});
