export type { FieldConfig, FormDefinition, Option } from '../core/definition/config.js';
export type { DynamicFormController, Field } from '../core/form/api.js';
export type { FieldError } from '../core/rules/field-error.js';
export type { FieldTemplate, FormChangeDetail, Slots } from '../dom/api.js';
export { DynamicField } from './field.js';
export { DynamicFieldType } from './field-type.js';
export { DynamicFieldValue } from './field-value.js';
export { DynamicTableForm } from './form.js';
export { provideDynamicForm, type DynamicFormRegistry } from './providers.js';
