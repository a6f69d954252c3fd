import type { Key } from '../data/access.js';
import type { Step } from '../data/paths.js';
import type { Evaluator } from '../expressions/environment.js';
import type { Fault } from '../faults.js';
import type { Kind } from '../kinds/kind.js';
import type { FieldConfig, Option, Rules, StandardSchema, Translations } from './config.js';

export const EXPRESSIONS = [
  'visibleWhen',
  'requiredWhen',
  'readOnlyWhen',
  'validWhen',
  'compute',
  'itemCaption',
  'matchWhen',
  'onChange',
  'onClick',
] as const;

type Expressions = Partial<Record<(typeof EXPRESSIONS)[number], Evaluator>>;

export interface Matcher {
  test(text: string): boolean;
}

export interface CompiledCheck {
  holds: Evaluator;
  message: string | undefined;
  isWarning: boolean;
}

/** A sibling that a picked option sets. */
export interface Fill {
  keys: readonly Key[];
  value: Evaluator;
}

/** A field's config once it is read and checked. Every item of a collection shares one. */
export interface Spec {
  /** Its place in the definition, for faults. */
  where: string;
  /** What templates see. */
  config: FieldConfig;
  /** What the core acts on: `config` without the values that a caller's own type gave another meaning. */
  rules: Rules;
  kind: Kind;
  /** A caption made from `model`, which names a field whose own caption is not shown. */
  name?: string;
  /** The template names to try, best first. */
  templates: readonly string[];
  /** From the enclosing value to this one. Empty for an item, whose collection gives its key. */
  keys: readonly Key[];
  /** Takes the place of `keys` when they depend on the data. */
  steps?: readonly Step[];
  /** Has no value in the data, like a help text. */
  unbound?: boolean;
  /** Is drawn only where the data has it, or on request. */
  lazy?: boolean;
  children?: readonly Spec[];
  item?: Spec;
  options?: readonly Option[];
  /** The same with numbers for values, for a map such as `{ 1: 'Low' }` over data that holds numbers. */
  numberOptions?: readonly Option[];
  /** Whether its value must be one of its options. */
  limited?: boolean;
  params?: readonly (readonly [string, Evaluator])[];
  pattern?: Matcher;
  keyPattern?: Matcher;
  expressions?: Expressions;
  /** A `default` that is a function, or that `dynamic` gives. */
  liveDefault?: Evaluator;
  /** That default is an expression, so the form knows what it reads. */
  hasDynamicDefault?: boolean;
  /** The other properties that `dynamic` gives. */
  dynamic?: readonly (readonly [name: string, value: Evaluator])[];
  checks?: readonly CompiledCheck[];
  fills?: readonly Fill[];
  derive?: { from: Evaluator; value: Evaluator };
  copyTo?: readonly (readonly Step[])[];
  fault?: Fault;
}

export interface Definition {
  root: Spec;
  faults: Fault[];
  title?: string;
  schema?: StandardSchema;
  translations?: Translations;
}
