import { expect } from 'chai';
import sinon from 'sinon';
import { render, settle } from '../support/form.js';
const city = {
  model: 'city',
  type: 'choice',
  optionsFrom: { source: 'cities', params: { country: 'country' } },
};
const captions = (select) => [...select.options].map((option) => option.text);

describe('optionsFrom', () => {
  it("makes one request for a thousand rows, and fills a caller's config.options", async () => {
    const cities = sinon.stub().resolves(['Oslo']);
    const templates =
      '<select dynamic-field-type="choice" ng-model="value" ng-options="o.value as o.caption for o in config.options"></select>';
    const rows = Array.from({ length: 1000 }, () => ({ country: 'NO', city: 'Oslo' }));
    const form = render(
      [{ model: 'rows', type: 'object[]', fields: [city] }],
      { rows },
      { attrs: 'option-sources="sources"', values: { sources: { cities } }, templates },
    );
    await settle();
    expect([cities.callCount, captions(form.control('/rows/999/city')), form.editor.changed]).to.deep.equal([
      1,
      ['Oslo'],
      false,
    ]);
  });

  it('fetches a same-origin URL with its parameters, and refuses another origin', async () => {
    const get = sinon.stub().resolves({ data: [{ caption: 'Oslo', value: 1 }], headers() {} });
    const modules = [['$provide', ($provide) => void $provide.value('$http', { get })]];
    const from = (model, url) => ({
      model,
      type: 'choice',
      optionsFrom: { url, params: { country: 'country', size: 5 } },
    });
    const fields = [
      from('a', '/cities/{country}'),
      from('b', '//other.example/x'),
      from('c', 'https://allowed.example/x'),
    ];
    const form = render(
      fields,
      { country: 'N/O', a: 1 },
      { modules, configure: (provider) => provider.allowOrigins('https://allowed.example') },
    );
    await settle();
    expect(get.args.flat()).to.deep.equal([
      '/cities/N%2FO?size=5',
      'https://allowed.example/x?country=N%2FO&size=5',
    ]);
    expect([form.control('/a').selectedOptions[0].text, form.reported.map(({ code }) => code)]).to.deep.equal(
      ['Oslo', ['forbidden-url']],
    );
  });
});
