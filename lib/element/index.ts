import type { DynamicFormRegistry } from './api.js';
import { defineElement } from './element.js';
import { dynamicForm as registry } from './registry.js';

export type { FieldConfig, FormDefinition, Option } from '../core/definition/config.js';
export type { Uploader } from '../core/definition/settings.js';
export type { DynamicFormController, Field, Upload } from '../core/form/api.js';
export type { FieldError } from '../core/rules/field-error.js';
export type { FieldTemplate, FormChangeDetail, Slots } from '../dom/api.js';
export type { DynamicFormElement, DynamicFormRegistry, FormSubmitDetail } from './api.js';

/** The settings of every `<dtf-form>` on the page: templates, types, validators, sources and translations. */
export const dynamicForm: DynamicFormRegistry = registry;

defineElement();
