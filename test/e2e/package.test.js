// Users' programs depend on these names. Adding one is a promise; removing one breaks them.
// The names inside AngularJS are pinned in test/angularjs/public-surface.spec.js.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';
import { localeTags } from '../../.tools/locales.mjs';
import { root } from '../../.tools/project.mjs';
import { importSource } from '../support/import-source.js';

const require = createRequire(import.meta.url);
const names = (text) => text.match(/\S+/g) ?? [];

const ENTRIES = {
  '.': {
    source: 'lib/index.ts',
    values: 'default',
    types: `DynamicFormController DynamicFormProvider Field FieldConfig FieldError FormDefinition LeavePrompt
      FieldTemplate Option OptionPage Slots SubmitListener TemplateSource Upload Uploader`,
  },
  './element': {
    source: 'lib/element/index.ts',
    values: 'dynamicForm',
    types: `DynamicFormController DynamicFormElement DynamicFormRegistry Field FieldConfig FieldError FieldTemplate
      FormChangeDetail FormDefinition FormSubmitDetail Option Slots Upload Uploader`,
  },
  './element/rich-text': { source: 'lib/rich-text/element.ts', values: '', types: '' },
  './angular': {
    source: 'lib/angular/index.ts',
    values: 'DynamicField DynamicFieldType DynamicFieldValue DynamicTableForm provideDynamicForm',
    types: `DynamicFormController DynamicFormRegistry Field FieldConfig FieldError FieldTemplate FormChangeDetail
      FormDefinition Option Slots Upload Uploader`,
  },
  './angular/rich-text': { source: 'lib/rich-text/angular.ts', values: 'richText', types: '' },
  './rich-text': { source: 'lib/rich-text/index.ts', values: 'default', types: '' },
  './core': {
    source: 'lib/core/index.ts',
    values: 'checkFields diff parseType validate',
    types: `Expression ExpressionLocals Fault FaultCode FieldConfig FieldError FieldType FormDefinition Mode
      NotConverted      Option OptionQuery OptionSource OptionsFrom PatchOperation SchemaIssue Settings StandardSchema
      Translations Uploader Validator`,
  },
  './versions': {
    source: 'lib/versions/index.ts',
    values: 'migrate renameField',
    types: 'Migrated Migration MigrationStep',
  },
  './designer': {
    source: 'lib/designer/index.ts',
    values: '',
    types: 'DesignerChangeDetail DesignerElement',
  },
  './json-schema': {
    source: 'lib/sources/json-schema/index.ts',
    values: 'fromJsonSchema',
    types: 'JsonSchemaOptions',
  },
  './formio': { source: 'lib/sources/formio/index.ts', values: 'fromFormio', types: '' },
  './formly': { source: 'lib/sources/formly/index.ts', values: 'fromFormly', types: 'FormlyOptions' },
  './mongoose': {
    source: 'lib/sources/mongoose/index.ts',
    values: 'fromMongoose',
    types: 'MongooseOptions MongooseSchema',
  },
  './sql': {
    source: 'lib/sources/sql/index.ts',
    values: 'fromSqlTable listTables namingColumns',
    types: 'SqlDatabase SqlFormOptions SqlReference SqlTable',
  },
};

describe('the public surface of the package', () => {
  let program;
  before(() => {
    const sources = Object.values(ENTRIES).map(({ source }) => join(root, source));
    program = ts.createProgram(sources, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  });

  function exportsOf(source) {
    const checker = program.getTypeChecker();
    return checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(join(root, source))));
  }

  it('has these entry points', () => {
    expect(require('dynamic-table-form/package.json').exports).to.have.all.keys(
      ...Object.keys(ENTRIES),
      ...names('./style.css ./form-definition.schema.json ./dist/*.min.js ./dist/*.css ./package.json'),
      ...names(
        './designer.css ./designer-words.json ./bootstrap.css ./locales/* ./locales/*.json ./dist/locales/*.json',
      ),
    );
  });

  for (const [path, { source, values, types }] of Object.entries(ENTRIES)) {
    const entry = `dynamic-table-form${path.slice(1)}`;
    it(`declares these names in ${entry}`, () => {
      expect(exportsOf(source).map(({ name }) => name)).to.have.members(names(`${values} ${types}`));
    });

    // These need a browser or Angular's linker, and test/package loads them.
    if (path === '.' || path === './angular' || path.endsWith('/rich-text')) continue;
    it(`gives the same values from ${entry} to import and to require`, async () => {
      expect(Object.keys(await import(entry))).to.have.members(names(values));
      expect(Object.keys(require(entry))).to.have.members(names(values));
    });
  }

  it('has these translation tables', () => {
    expect(localeTags()).to.have.members(
      names(`ar cs da de el en es fa fi fr he hi hu id it ja ko nb nl pl pt pt-PT ro ru sv tr uk ur vi zh
        zh-Hant`),
    );
  });

  it('has these fault codes', () => {
    const symbol = exportsOf(ENTRIES['./core'].source).find(({ name }) => name === 'FaultCode');
    const { types } = program.getTypeChecker().getDeclaredTypeOfSymbol(symbol);
    expect(types.map(({ value }) => value)).to.have.members(
      names(`bad-definition bad-field bad-model bad-type bad-property bad-expression bad-template bad-migration bad-rename unknown-type
        unknown-form unknown-validator unknown-action unknown-source unknown-uploader forbidden-url cycle limit`),
    );
  });

  it("has these routes in the example's server", async () => {
    const { createApp } = await importSource('example/server/app.ts');
    const routes = createApp({}, root).routes.filter(({ method }) => method !== 'ALL');
    expect(routes.map(({ method, path }) => `${method} ${path}`)).to.have.members([
      'GET /api/tables',
      'GET /api/tables/:table/form',
      'GET /api/tables/:table/options/:column',
      'GET /api/tables/:table/alike',
      'GET /api/tables/:table/mark',
      'GET /api/tables/:table/rows',
      'POST /api/tables/:table/rows',
      'GET /api/tables/:table/rows/:key',
      'PATCH /api/tables/:table/rows/:key',
      'DELETE /api/tables/:table/rows/:key',
      'GET /api/tables/:table/design',
      'PUT /api/tables/:table/design',
      'GET /api/tables/:table/count',
      'GET /api/tables/:table/export',
      'GET /api/tables/:table/keys/:id/options',
      'GET /api/tables/:table/rows/:key/children/:id',
      'GET /api/tables/:table/rows/:key/children/:id/mark',
      'POST /api/tables/:table/family',
      'POST /api/tables/:table/batch',
      'POST /api/tables/:table/consequences',
      'POST /api/uploads',
      'GET /api/uploads/:id',
      'GET /gallery',
      'GET /*',
    ]);
  });
});
