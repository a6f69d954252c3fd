// What to write in the place of script that could not be translated.
const inCode = (property: string): string =>
  `Write "${property}" as an expression, which may call a function in "actions".`;

export const WRITE_CONDITION = `${inCode('visibleWhen')} Until then the field always shows.`;
export const WRITE_FORMULA = `${inCode('compute')} Until then the value is typed in.`;
export const WRITE_CHECK =
  'Write it in "checks" or "pattern", or register a validator and name it in "validators".';
export const WRITE_REQUIRED = inCode('requiredWhen');
export const WRITE_LOCK = inCode('readOnlyWhen');
export const WRITE_SOURCE =
  'Register an option source, and name it in "optionsFrom". Until then the value is typed in.';
export const WRITE_ACTION = 'Put the code in "actions", and call it from "onChange" or "onClick".';
export const WRITE_TEMPLATE = 'The built-in controls have no such setting. Use your own template or CSS.';
export const writeDynamic = (name: string): string => `Give "${name}" by an expression in "dynamic".`;
export const WRITE_DEFAULT = 'It is not among the options. Write one of them in "default".';
