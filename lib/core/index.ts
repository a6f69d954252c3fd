export { diff, type PatchOperation } from './data/diff.js';
export type {
  Expression,
  ExpressionLocals,
  FieldConfig,
  FormDefinition,
  NotConverted,
  Option,
  OptionsFrom,
  SchemaIssue,
  StandardSchema,
  Translations,
} from './definition/config.js';
export type {
  Mode,
  OptionQuery,
  OptionSource,
  Settings,
  Uploader,
  Validator,
} from './definition/settings.js';
export { parseType, type FieldType } from './definition/type-syntax.js';
export type { Fault, FaultCode } from './faults.js';
export { checkFields, validate } from './headless.js';
export type { FieldError } from './rules/field-error.js';
