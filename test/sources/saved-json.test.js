import { expect } from 'chai';
import { fromFormio } from 'dynamic-table-form/formio';
import { fromFormly } from 'dynamic-table-form/formly';

const FORMLY = [{ key: 'name', type: 'input', templateOptions: { label: 'Größe 名前' } }];
const FORMIO = { components: [{ key: 'name', type: 'textfield', label: 'Größe 名前' }] };

const utf16 = (text) => Buffer.from(text, 'utf16le');
const WAYS = {
  text: (json) => json,
  'text with a byte-order mark and Windows line ends': (json) => `\uFEFF${json.replaceAll('\n', '\r\n')}`,
  'UTF-8 bytes with a mark': (json) => Buffer.from(`\uFEFF${json}`),
  'an ArrayBuffer': (json) => new TextEncoder().encode(json).buffer,
  'UTF-16': (json) => utf16(`\uFEFF${json}`),
  'UTF-16 with no mark': utf16,
  'big-endian UTF-16': (json) => utf16(`\uFEFF${json}`).swap16(),
  'UTF-16 read as Latin-1': (json) => utf16(`\uFEFF${json}`).toString('latin1'),
  'UTF-8 with a mark read as Latin-1': (json) => Buffer.from(`\uFEFF${json}`).toString('latin1'),
  'a text column that was exported as JSON': (json) => JSON.stringify(json),
};

describe('a definition as people save it', () => {
  for (const [name, save] of Object.entries(WAYS)) {
    it(`gives the same form from ${name}`, () => {
      expect(fromFormly(save(JSON.stringify(FORMLY, null, 2)))).to.deep.equal(fromFormly(FORMLY));
      expect(fromFormio(save(JSON.stringify(FORMIO, null, 2)))).to.deep.equal(fromFormio(FORMIO));
    });
  }

  it('reads parts that are JSON text in a column of their own', () => {
    const rows = FORMLY.map((field) => ({
      ...field,
      templateOptions: JSON.stringify(field.templateOptions),
    }));
    expect(fromFormly(rows)).to.deep.equal(fromFormly(FORMLY));
    expect(fromFormio({ components: JSON.stringify(FORMIO.components) })).to.deep.equal(fromFormio(FORMIO));
  });

  it('reads UTF-16 that was taken for UTF-8, unless letters were lost', () => {
    const misread = (value) => utf16(`\uFEFF${JSON.stringify(value)}`).toString();
    const plain = [{ key: 'name', type: 'input' }];
    expect(fromFormly(misread(plain))).to.deep.equal(fromFormly(plain));
    expect(() => fromFormly(misread(FORMLY))).to.throw("Pass the file's bytes");
  });

  for (const [input, formly, formio = formly] of [
    ['', 'it is empty'],
    ['[\n  { "key": }\n]', 'line 2, column 12'],
    [Buffer.from('["Größe"]', 'latin1'), 'neither UTF-8 nor UTF-16'],
    [undefined, 'Expected an array', 'Expected an object with "components"'],
    [{ type: 'object', properties: { a: {} } }, 'use fromJsonSchema'],
    [[1, 2], 'The first is 1', 'the first is 1'],
    [[{ model: 'a', type: 'string' }], 'as our own do', 'has a "type" and a "key"'],
    [{ forms: { leave: FORMIO } }, 'Expected an array', 'Pass one of its forms: ["leave"]'],
    [{ data: { a: 1 } }, 'Expected an array', 'as a submission does'],
  ]) {
    it(`names the cause for ${JSON.stringify(input)?.slice(0, 40)}`, () => {
      expect(() => fromFormly(input))
        .to.throw(formly)
        .with.property('code', 'bad-definition');
      expect(() => fromFormio(input))
        .to.throw(formio)
        .with.property('code', 'bad-definition');
    });
  }

  it("names the other importer for the other's form", () => {
    expect(() => fromFormly(FORMIO)).to.throw('use fromFormio');
    expect(() => fromFormly(FORMIO.components)).to.throw('use fromFormio');
    expect(() => fromFormio(FORMLY)).to.throw('use fromFormly');
  });
});
