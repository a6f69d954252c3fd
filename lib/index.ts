import { createModule } from './angularjs/module.js';

export type { DynamicFormProvider, TemplateSource } from './angularjs/api.js';
export type { FieldConfig, FormDefinition, Option } from './core/definition/config.js';
export type { Uploader } from './core/definition/settings.js';
export type {
  DynamicFormController,
  Field,
  LeavePrompt,
  OptionPage,
  SubmitListener,
  Upload,
} from './core/form/api.js';
export type { FieldError } from './core/rules/field-error.js';
export type { FieldTemplate, Slots } from './dom/api.js';

/** The name of the AngularJS module, for your app's list of dependencies. */
export default createModule().name as 'dynamic-form';
