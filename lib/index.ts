import { createModule } from './angular/module.js';
import { toDirective } from './controls/control.js';
import { DIRECTIVES } from './controls/directives.js';
import { TEMPLATES } from './controls/templates.js';

export type {
  DynamicFormController,
  DynamicFormProvider,
  Field,
  LeavePrompt,
  OptionPage,
  SubmitListener,
  TemplateSource,
} from './angular/api.js';
export type { FieldConfig, FormDefinition, Option } from './core/definition/config.js';
export type { FieldError } from './core/rules/field-error.js';

const module = createModule(TEMPLATES);
for (const [name, link] of Object.entries(DIRECTIVES)) module.directive(name, () => toDirective(name, link));

/** The name of the AngularJS module, for your app's list of dependencies. */
export default module.name as 'dynamic-form';
