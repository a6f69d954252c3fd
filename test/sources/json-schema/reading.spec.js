import { expect } from 'chai';
import { z } from 'zod';
import { settle } from '../../support/form.js';
import { errorsOf, object, open, string } from './support.js';

describe('the captions of a form from a JSON Schema', () => {
  const address = { $ref: '#/$defs/Address' };
  const groupsOf = async (properties, title = 'Address', options = {}) => {
    const form = await open(
      object(properties, { $defs: { Address: object({ city: string }, { title }) } }),
      {},
      options,
    );
    return form.labels().filter((label) => label !== 'City' && label !== 'Other values');
  };

  it('come from the keys where properties share a definition', async () => {
    const properties = {
      billing: address,
      shipping: { anyOf: [address, { type: 'null' }] },
      home: { allOf: [address] },
    };
    for (const options of [{}, { form: ['*'] }]) {
      expect(await groupsOf(properties, 'Postal address', options)).to.deep.equal([
        'Billing',
        'Shipping',
        'Home',
      ]);
    }
  });

  it('come from a title beside the $ref', async () => {
    const properties = {
      a: { ...address, title: 'Invoice to' },
      b: { allOf: [address, { title: 'Send to' }] },
      c: address,
    };
    expect(await groupsOf(properties)).to.deep.equal(['Invoice to', 'Send to', 'C']);
  });

  it("come from a definition that is used once, unless its title is just the definition's name", async () => {
    expect(await groupsOf({ addr: address }, 'Where you live')).to.deep.equal(['Where you live']);
    expect(await groupsOf({ home: address })).to.deep.equal(['Home']);
  });

  it('come from the keys where a generator has spelled one object out twice', async () => {
    const one = z.object({ city: z.string() }).meta({ title: 'Address' });
    const { properties } = z.toJSONSchema(z.object({ billing: one, shipping: one }));
    expect(await groupsOf(properties)).to.deep.equal(['Billing', 'Shipping']);
  });

  it('name the fields in a message, in the language of the form', async () => {
    const schema = object(
      { a: { ...string, title: 'E-Mail' }, b: { ...string, title: 'Telefon' } },
      { not: { required: ['a', 'b'] } },
    );
    const form = await open(schema, { a: 'x' }, { attrs: 'locale="de"' });
    form.enter('/b', '1');
    form.submit();
    await settle();
    expect(form.host.textContent).to.contain('E-Mail und Telefon dürfen nicht beide angegeben sein');
  });
});

describe('a form from a large JSON Schema', () => {
  const times = (count, stem, schema) =>
    Object.fromEntries(Array.from({ length: count }, (_, n) => [stem + n, schema]));
  const leaves = object(times(10, 's', { ...string, maxLength: 3 }));
  const group = object(times(10, 'b', leaves));
  const chart = object(times(12, 'a', group));
  const isInView = (form, path) => form.control(path).checkVisibility();

  for (const [name, schema] of Object.entries({
    'optional groups': chart,
    'required groups': { ...chart, required: Object.keys(chart.properties) },
    definitions: object(times(12, 'a', { $ref: '#/$defs/group' }), { $defs: { group } }),
  })) {
    it(`starts folded, and opens the way to a field that gets the focus: ${name}`, async () => {
      const form = await open(schema, {});
      expect(form.host.offsetHeight).to.be.below(4 * 900);
      expect(isInView(form, '/a7/b3/s2')).to.equal(false);
      form.apply(() => form.editor.focus('/a7/b3/s2'));
      await settle();
      expect(document.activeElement).to.equal(form.control('/a7/b3/s2'));
      form.enter('/a7/b3/s2', 'x');
      expect(form.data).to.deep.equal({ a7: { b3: { s2: 'x' } } });
    });
  }

  it('opens the way to the error of a refused submit', async () => {
    const form = await open(chart, { a9: { b9: { s9: 'long' } } });
    form.submit();
    await settle();
    expect([document.activeElement, errorsOf(form).length]).to.deep.equal([form.control('/a9/b9/s9'), 1]);
  });

  it('leaves a required group open where folding the others is enough', async () => {
    const form = await open(object({ main: leaves, ...chart.properties }, { required: ['main'] }), {});
    expect([isInView(form, '/main/s0'), isInView(form, '/a0/b0/s0')]).to.deep.equal([true, false]);
  });

  it('stays unfolded while it is small', async () => {
    const form = await open(object(times(4, 'a', leaves)), {});
    expect([form.one('details'), isInView(form, '/a3/s9')]).to.deep.equal([null, true]);
  });
});

describe('a description in a JSON Schema', () => {
  const drawn = async (description) =>
    (await open(object({ x: { ...string, description } }), {})).one('.dtf-description');
  const textsOf = (element, selector) =>
    [...element.querySelectorAll(selector)].map(({ textContent }) => textContent);

  it('shows code, bold text and a link', async () => {
    const element = await drawn('Use `host:port`. **Never** a [path](/p).');
    expect([
      element.textContent,
      textsOf(element, 'code,strong,a'),
      element.querySelector('a').getAttribute('href'),
    ]).to.deep.equal(['Use host:port. Never a path.', ['host:port', 'Never', 'path'], '/p']);
  });

  it('shows paragraphs, lists and blocks of code', async () => {
    const element = await drawn('One of:\n\n- `a`: *first*\n- b & c\n\n```yaml\nx: <y>\n```');
    expect([textsOf(element, 'p'), textsOf(element, 'li'), textsOf(element, 'pre')]).to.deep.equal([
      ['One of:'],
      ['a: first', 'b & c'],
      ['x: <y>'],
    ]);
  });

  for (const text of [
    '<img src=x onerror=alert(1)> <b>raw</b>',
    '[run](javascript:alert(1)) [data](data:text/html,x)',
    'snake_case_name and __init__',
    '*.js,*.ts or src/**/*.js and lib/**/*.ts',
    'a * b * c, 2*3*4',
    'Write <name>/<tag>',
    '[a-z]([-a-z0-9]*[a-z0-9])?',
    'C:\\dir\\.cache and ^\\d+\\.\\d+$',
    '~5 to ~10',
  ]) {
    it(`leaves ${text} as typed, alone and beside marks`, async () => {
      const alone = await drawn(text);
      const beside = await drawn(`**Note** ${text}`);
      expect([alone.textContent, beside.textContent]).to.deep.equal([text, `Note ${text}`]);
      expect([textsOf(alone, 'p'), textsOf(beside, 'p *')]).to.deep.equal([[], ['Note']]);
    });
  }

  for (const text of ['# of items', '>= 5', '> 0', '2024. A good year', '* required']) {
    it(`does not take the start of "${text}" for a mark`, async () =>
      expect((await drawn(text)).textContent).to.equal(text));
  }

  it("reaches a template as written, and gives way to a layout's own", async () => {
    const schema = object({ x: { ...string, description: '**a**' } });
    const templates = '<i dynamic-field-type="string">{{config.description}}</i>';
    expect((await open(schema, {}, { templates })).one('i').textContent).to.equal('**a**');
    const laidOut = await open(schema, {}, { form: [{ key: 'x', description: 'b' }] });
    expect(laidOut.one('.dtf-description').textContent).to.equal('b');
  });
});
