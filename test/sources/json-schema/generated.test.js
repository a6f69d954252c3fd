import { expect } from 'chai';
import { checkFields, validate } from 'dynamic-table-form/core';
import { fromJsonSchema } from 'dynamic-table-form/json-schema';

const holding = (x, rest) => ({ type: 'object', properties: { x }, ...rest });

async function said(schema, data) {
  const definition = await fromJsonSchema(schema);
  expect(checkFields(definition)).to.deep.equal([]);
  return (await validate(definition, data)).map(({ path, message }) => `${path}: ${message}`);
}

describe('data in a JSON Schema', () => {
  for (const keyword of ['example', 'x-example', 'examples', 'x-anything', 'default']) {
    it(`has ids and $refs that mean nothing, under ${keyword}`, async () => {
      for (const data of [
        { id: 1 },
        { id: 'x', $id: 'urn:n' },
        { $ref: 'http://[' },
        { inner: { id: true } },
      ]) {
        const part = { type: 'object', [keyword]: data };
        const schema = {
          properties: { a: part, b: part, n: { $ref: 'urn:n' } },
          $defs: { n: { $id: 'urn:n', type: 'integer' } },
        };
        expect(await said(schema, { n: 'a' })).to.deep.equal(['/n: N must be a whole number (found "a")']);
      }
    });
  }

  it('is not what a $ref finds by its id', async () => {
    const definition = await fromJsonSchema(holding({ $ref: 'urn:n' }, { example: { $id: 'urn:n' } }));
    expect(checkFields(definition)[0].message).to.contain('cannot be resolved');
  });

  it('is told from a property or a definition of the same name', async () => {
    const schemas = { example: { $ref: '#/components/schemas/id' }, id: { type: 'integer' } };
    const schema = {
      properties: { example: { $ref: '#/components/schemas/example' } },
      components: { schemas },
    };
    expect(await said(schema, { example: 0.5 })).to.deep.equal([
      '/example: Example must be a whole number (found 0.5)',
    ]);
  });
});

describe('a pattern of another dialect', () => {
  const patterns = [
    ['(?i)^(tcp|udp)$', ['TCP', 'uDp'], ['x', 'tcpx']],
    ['^(?i)[a-cé]+\\d$', ['aBÉ1'], ['d1']],
    ['^(?i)[^a-c]$', ['d'], ['a', 'A']],
    ['^a(?i)b(?-i)c$', ['aBc'], ['Abc', 'abC']],
    ['^(?i:a)b$', ['Ab'], ['AB']],
    ['^((?i)a|b)c$', ['Bc'], ['bC']],
    ['^(?i)\\x41\\p{Ll}$', ['aÄ'], ['a1']],
    ['^(?P<n>[a-z]+)-(?P=n)$', ['ab-ab'], ['ab-ba']],
    ['\\A[a-z]+\\z', ['abc'], ['abc\n', '1a', 'Aaz']],
    ['\\A\\\\A\\Z', ['\\A'], ['\\']],
    ['(?s)^a.b$', ['a\nb'], ['ab']],
    ['(?m)^b$', ['a\nb\nc'], ['ab']],
    ['(?x) ^ a \\  b  # why\n $', ['a b'], ['ab']],
    ['^[[:alpha:]_][[:alnum:]-]*$', ['_a-1'], ['1a', 'a:']],
    ['^[[:^digit:]][[:punct:]]$', ['é/', 'a]'], ['1/', 'aa']],
    ['^\\pL\\p{Greek}\\P{^Lu}\\p{Alnum}$', ['éλA1'], ['éaA1', 'éλa1']],
    ['^\\Qa.b\\E+$', ['a.bb'], ['axb']],
    ['^\\x{1F600}\\101\\-$', ['😀A-'], ['A-']],
    ['^[]a][^]a]$', [']b'], ['a]']],
    ['^[^]*\\_[a]$', ['\n_a'], ['_b']],
  ];
  for (const [pattern, sound, wrong] of patterns) {
    it(`is read as its own engine does: ${JSON.stringify(pattern)}`, async () => {
      const passes = async (x) => !(await said(holding({ type: 'string', pattern }), { x })).length;
      const verdicts = await Promise.all([...sound, ...wrong].map(passes));
      expect(verdicts).to.deep.equal([...sound.map(() => true), ...wrong.map(() => false)]);
    });
  }

  it('is read for keys too', async () => {
    const schema = { patternProperties: { '(?i)^x-': { type: 'integer' } }, additionalProperties: false };
    expect(await said(schema, { 'X-a': 1, y: 1 })).to.deep.equal(['/y: y is not allowed']);
  });

  it('refuses no value when it cannot be read', async () => {
    const unreadable = { pattern: '^(' };
    for (const [x, value] of [
      [{ type: 'string', not: unreadable }, 'a'],
      [{ type: 'string', oneOf: [unreadable, { pattern: 'a' }] }, 'a'],
      [{ patternProperties: { '^(': true }, additionalProperties: false }, { a: 1 }],
    ]) {
      const definition = await fromJsonSchema(holding(x));
      expect([checkFields(definition).length, await validate(definition, { x: value })]).to.deep.equal([
        1,
        [],
      ]);
    }
  });
});

describe('the message for a rule about a whole value', () => {
  const contact = (rule) => ({ properties: { email: { title: 'E-mail' }, phone: {}, fax: {} }, ...rule });
  const needs = (...required) => ({ required });
  const both = { email: 'a', phone: '1' };
  const main = { const: 'main' };
  const cases = [
    [{ type: 'string', not: { enum: ['root', 'admin'] } }, 'root', '/x: X has a value that is not allowed'],
    [{ not: { pattern: '^a' } }, 'a', '/x: X has a value that is not allowed'],
    [{ not: {} }, 1, '/x: X is not allowed'],
    [contact({ not: needs('email', 'phone') }), both, '/x: E-mail and Phone cannot both be given'],
    [
      contact({ not: needs('email', 'phone', 'fax') }),
      { ...both, fax: 1 },
      '/x: E-mail, Phone, and Fax cannot all be given',
    ],
    [contact({ not: { anyOf: [needs('fax'), needs('phone')] } }), both, '/x/phone: Phone is not allowed'],
    [contact({ dependencies: { email: { not: needs('phone') } } }), both, '/x/phone: Phone is not allowed'],
    [
      contact({ not: { properties: { phone: { const: '1' } } } }),
      both,
      '/x/phone: Phone has a value that is not allowed',
    ],
    [
      contact({ oneOf: [needs('email'), needs('phone')] }),
      both,
      '/x: Only one of E-mail and Phone may be given',
    ],
    [
      contact({ oneOf: [needs('fax'), needs('email'), needs('phone')] }),
      both,
      '/x: Only one of E-mail and Phone may be given',
    ],
    [
      { oneOf: [{ multipleOf: 2 }, { multipleOf: 3 }, { multipleOf: 5 }] },
      6,
      '/x: X fits more than one alternative, and must fit only one',
    ],
    [{ type: 'array', contains: main }, ['dev'], '/x: X must include "main"'],
    [{ type: 'array', contains: main }, [], '/x: X must include "main"'],
    [{ contains: { enum: ['a', 'b'] }, minContains: 1 }, ['c'], '/x: X must include "a" / "b"'],
    [{ contains: { properties: { role: main } } }, [{ role: 'dev' }], '/x: X must include role: "main"'],
    [{ contains: main, minContains: 2 }, ['main', 'dev'], '/x: X must include at least 2 of "main"'],
    [{ contains: main, maxContains: 1 }, ['main', 'main'], '/x: X must include at most 1 of "main"'],
    [{ contains: { minimum: 5 } }, [1], '/x: X must include at least 1 item of the expected kind'],
    [
      { contains: { minimum: 5 }, maxContains: 1 },
      [5, 6],
      '/x: X must include at most 1 item of the restricted kind',
    ],
  ];
  for (const [schema, x, message] of cases) {
    it(`is "${message}" for ${JSON.stringify(x)}`, async () =>
      expect(await said(holding(schema), { x })).to.deep.equal([message]));
  }
});
