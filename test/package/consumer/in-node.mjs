// Usage: node in-node.mjs import|require MONGOOSE SQLITE
// The last two are paths, since the package brings no driver.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const [way, mongoose, sqlite] = process.argv.slice(2);
const load = (entry) => (way === 'import' ? import(entry) : require(entry));

const { validate } = await load('dynamic-table-form/core');
const { fromFormio } = await load('dynamic-table-form/formio');
const { fromFormly } = await load('dynamic-table-form/formly');
const { fromJsonSchema } = await load('dynamic-table-form/json-schema');
const { fromMongoose } = await load('dynamic-table-form/mongoose');
const { fromSqlTable } = await load('dynamic-table-form/sql');
const { migrate, renameField } = await load('dynamic-table-form/versions');

const connection = require(sqlite)(':memory:').exec('CREATE TABLE people (name TEXT NOT NULL)');
const query = async (sql, params) => connection.prepare(sql).all(params);
const forms = [
  await fromJsonSchema({ properties: { name: { type: 'string' } }, required: ['name'] }),
  fromMongoose(new (require(mongoose).Schema)({ name: { type: String, required: true } })),
  await fromSqlTable({ dialect: 'sqlite', query }, 'people'),
  fromFormly([{ key: 'name', type: 'input', expressions: { 'props.required': '!model.anonymous' } }]),
  fromFormio({
    components: [{ key: 'name', type: 'textfield', label: '<b>Name</b>', validate: { required: true } }],
  }),
];
for (const form of forms) {
  for (const { path, rule } of await validate(form, {})) console.log(path, rule);
}
console.log(migrate(renameField([{ model: 'old' }], 'old', 'renamed'), { old: 1 }, 1).data);
console.log(require('dynamic-table-form/form-definition.schema.json').title);
