import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { validate } from 'dynamic-table-form/core';
import { fromFormly } from 'dynamic-table-form/formly';
import fc from 'fast-check';
import { useBrowserTab } from '../support/browser-pages.js';
import { evaluate } from '../support/evaluate.js';
import { expectSamePaths, inputs, scriptsOver, SEED, smallNumber, word, written } from './scripts.js';

const SCRIPTS = [
  '../../node_modules/angular/angular.js',
  'peers/node_modules/api-check/dist/api-check.js',
  'peers/node_modules/angular-formly/dist/formly.js',
  'peers/node_modules/angular-formly-templates-bootstrap/dist/angular-formly-templates-bootstrap.js',
];

const pick = (...choices) => fc.constantFrom(...choices);
const some = (parts) => fc.record(parts, { requiredKeys: [], noNullPrototype: true });
const field = (type, key, props, more) => ({ type, key, templateOptions: { label: key, ...props }, ...more });
const options = ['a', 'ab', 'yes'].map((value) => ({ name: value, value }));

const INPUTS = [
  field('input', 'text'),
  field('input', 'count', { type: 'number' }),
  field('input', 'size', { type: 'number' }),
  field('checkbox', 'flag'),
  field('select', 'choice', { options }),
  field('multiCheckbox', 'many', { options }),
];

const { condition, number } = scriptsOver(['model'], { hasGlobals: false });

function subject(type, key, fixed, rules = {}, more = {}) {
  const expressionProperties = some({ 'templateOptions.required': condition, ...more.expressionProperties });
  const behaviour = some({ hideExpression: condition, ...more, expressionProperties });
  return fc
    .tuple(some({ required: fc.boolean(), ...rules }), behaviour)
    .map(([props, rest]) => field(type, key, { ...fixed, ...props }, rest));
}

const fieldsOfObject = fc
  .tuple(
    subject(
      'input',
      'name',
      {},
      { minlength: pick(2, 3), maxlength: pick(2), pattern: pick('[a-z]+', 'a|yes', '^\\d+$') },
      {
        validators: fc.record({
          same: pick(
            '$modelValue === model.text',
            { expression: "$viewValue != 'ab'", message: '"Not that"' },
            '!model.flag || !!$viewValue',
          ),
        }),
      },
    ),
    subject(
      'input',
      'amount',
      { type: 'number' },
      { min: smallNumber, max: pick(3, 7) },
      {
        validators: fc.record({ enough: written`!$modelValue || $modelValue >= ${number}` }),
      },
    ),
    subject('checkbox', 'agreed', {}),
    subject('input', 'mail', { type: 'email' }),
    subject('select', 'level', { options }),
    subject('radio', 'side', { options }),
    subject('textarea', 'deep.note', {}, { maxlength: pick(2) }),
    fc
      .tuple(condition, subject('input', 'inner', {}))
      .map(([hideExpression, inner]) => ({ hideExpression, fieldGroup: [inner] })),
    number.map((script) =>
      field(
        'input',
        'result',
        { type: 'number' },
        { model: 'model', expressionProperties: { 'model.result': script } },
      ),
    ),
  )
  .map((subjects) => [...INPUTS, ...subjects]);

const forms = fc
  .tuple(fieldsOfObject, fieldsOfObject)
  .map(([top, inBox]) => [...top, { key: 'box', fieldGroup: inBox }]);

const text = fc.oneof(word, pick(''));
const answers = some({
  name: text,
  inner: text,
  amount: smallNumber,
  agreed: fc.boolean(),
  mail: pick('', 'a@example.org', 'a@'),
  level: pick('a', null),
  side: pick('ab'),
  deep: some({ note: text }),
});
const object = fc.tuple(inputs, answers).map((parts) => Object.assign({}, ...parts));
const records = fc.tuple(object, object).map(([top, box]) => ({ ...top, box }));

/** Runs in the page: opens each record in angular-formly, and gives it back with the paths that are invalid. */
async function inFormly([json, samples]) {
  const { angular } = globalThis;
  globalThis.injector ??= angular.bootstrap(document.body, ['formly', 'formlyBootstrap']);
  const get = (name) => globalThis.injector.get(name);

  async function open(model) {
    const scope = Object.assign(get('$rootScope').$new(), { model, fields: JSON.parse(json) });
    const form = get('$compile')('<form><formly-form model="model" fields="fields"></formly-form></form>')(
      scope,
    );
    document.body.append(form[0]);
    // It works out its expressions in a timeout after each change.
    for (let turn = 0; turn < 4; turn++) await get('$timeout')();
    const paths = [...form[0].querySelectorAll('[formly-field]:not(.formly-field-group)')]
      .filter((row) => row.querySelector('.ng-invalid'))
      .map((row) => angular.element(row).isolateScope())
      .map((row) => `${row.model === model ? '' : '/box'}/${row.options.key.replace('.', '/')}`);
    scope.$destroy();
    form.remove();
    return { data: model, paths: paths.sort() };
  }

  const results = [];
  for (const sample of samples) results.push(await open(sample));
  return results;
}

describe('a converted formly form, beside angular-formly', () => {
  const tab = useBrowserTab();

  it('finds the same fields wrong, and works out the same values', async () => {
    for (const file of SCRIPTS)
      await tab.page.addScriptTag({ path: fileURLToPath(new URL(file, import.meta.url)) });
    await tab.page.evaluate(() => (globalThis.apiCheck.globalConfig.disabled = true));
    const seen = { records: 0, errors: 0 };
    const agrees = async (fields, samples) => {
      const definition = fromFormly(fields);
      expect(definition.notConverted).to.deep.equal([]);
      const theirs = await tab.page.evaluate(inFormly, [JSON.stringify(fields), samples]);
      for (const [index, { data, paths }] of theirs.entries()) {
        const errors = await validate(definition, samples[index]);
        expectSamePaths(errors, paths, fields, samples[index]);
        const results = await evaluate('[result, box.result]', samples[index], definition);
        expect(JSON.stringify(results)).to.equal(JSON.stringify([data.result, data.box.result]));
        seen.records++;
        seen.errors += paths.length;
      }
    };
    const samples = fc.array(records, { minLength: 3, maxLength: 3 });
    await fc.assert(fc.asyncProperty(forms, samples, agrees), {
      seed: SEED,
      numRuns: 30,
      endOnFailure: true,
    });
    expect(seen.errors).to.be.above(seen.records);
  });
});
