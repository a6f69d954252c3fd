// Compiled as an ES module and as CommonJS. Each expected error shows that a type has not decayed to `any`.
import dynamicForm, { type DynamicFormController, type DynamicFormProvider } from 'dynamic-table-form';
import { checkFields, validate, type FaultCode, type FormDefinition } from 'dynamic-table-form/core';
import { dynamicForm as registry } from 'dynamic-table-form/element';
import { fromJsonSchema } from 'dynamic-table-form/json-schema';
import polish from 'dynamic-table-form/locales/pl';
import { fromFormio } from 'dynamic-table-form/formio';
import { fromFormly } from 'dynamic-table-form/formly';
import { fromMongoose, type MongooseSchema } from 'dynamic-table-form/mongoose';
import richText from 'dynamic-table-form/rich-text';
import { fromSqlTable } from 'dynamic-table-form/sql';

export const modules: ['dynamic-form', 'dynamic-form.rich-text'] = [dynamicForm, richText];

export async function use(
  provider: DynamicFormProvider,
  editor: DynamicFormController,
  schema: MongooseSchema,
): Promise<string[]> {
  const form: FormDefinition = { fields: [{ model: 'age', type: 'integer', min: 0, mine: true }] };
  provider
    .form('plain', form)
    .form('json', await fromJsonSchema({ type: 'object' }))
    .form('formly', fromFormly('[]'))
    .form('formio', fromFormio({ components: [] }))
    .form('mongoose', fromMongoose(schema))
    .form('sql', await fromSqlTable({ dialect: 'sqlite', query: async () => [] }, 'people'));
  const codes: FaultCode[] = checkFields(form).map(({ code }) => code);
  const errors = await validate(form, editor.getValues());

  // @ts-expect-error A length is a number.
  provider.type('Code', { maxLength: 'four' });
  // @ts-expect-error The form decides what is valid.
  editor.valid = true;
  // @ts-expect-error There is no such fault.
  codes.push('bad-luck');
  // @ts-expect-error There is no such dialect.
  await fromSqlTable({ dialect: 'abacus', query: async () => [] }, 'people');
  // @ts-expect-error It gives a promise.
  void fromJsonSchema({}).fields;
  // @ts-expect-error It gives no promise.
  void fromMongoose(schema).then;

  return errors.map(({ message }) => message);
}

export function useElement(): boolean {
  const form = document.createElement('dtf-form');
  registry.template('note', (field, slots) => document.createTextNode(`${field.text} ${slots.editor.title}`));
  form.addEventListener('dtf-submit', ({ detail }) => detail.waitUntil(Promise.resolve(detail.patch)));
  registry.translations('pl', polish);
  // @ts-expect-error There is no such message.
  void polish.greeting;
  // @ts-expect-error There is no such mode.
  form.mode = 'paint';
  return form.editor.valid;
}
