// These name nothing of AngularJS, so that using them takes no @types/angular.
import type { FormRegistry } from '../core/form/api.js';
import type { FieldTemplate } from '../dom/api.js';

/** Markup, where to fetch it, or a template in code. Only code can give a URL; a config never can. */
export type TemplateSource = string | { templateUrl: string } | FieldTemplate;

/** App-wide settings. The `dynamicForm` service has the same methods, for a `run` block that needs other services. */
export type DynamicFormProvider = FormRegistry<TemplateSource>;
