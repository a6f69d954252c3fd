import type { Key } from '../data/access.js';

/** What a function in place of an expression gets, after the enclosing object. */
export interface ExpressionLocals {
  $value: unknown;
  $parent: unknown;
  $root: unknown;
  $index: number | undefined;
  $context: unknown;
}

/** Expression text or, in code, a function of the enclosing object. */
export type Expression =
  string | boolean | { call(siblings: Record<string, unknown>, locals: ExpressionLocals): unknown }['call'];

export interface Option {
  caption: string;
  value: unknown;
  group?: string;
}

/** Where options come from. Each of `params` is an expression. */
export interface OptionsFrom {
  source?: string;
  url?: string;
  params?: Record<string, unknown>;
}

/** One field. Properties that the library does not know reach the template's `config` as written. */
export interface FieldConfig {
  caption?: string | false;
  model?: string | readonly Key[];
  type?: string;
  template?: string;
  fields?: readonly FieldConfig[];
  item?: FieldConfig;

  description?: string;
  placeholder?: string;
  prefix?: string;
  suffix?: string;
  rows?: number;
  class?: string;
  fieldClass?: string;
  ngModelOptions?: Record<string, unknown>;

  default?: unknown;
  nullable?: boolean;
  emptyAs?: 'absent' | 'null' | 'blank';
  readOnly?: boolean;
  editOnCreate?: boolean;
  hidden?: boolean;

  required?: boolean | 'present';
  minLength?: number;
  maxLength?: number;
  pattern?: string | RegExp;
  min?: number | string;
  max?: number | string;
  step?: number | string;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;
  validators?: Record<string, unknown>;
  messages?: string | Record<string, string>;

  options?: readonly unknown[] | Record<string, unknown>;
  optionsFrom?: OptionsFrom;
  limitToOptions?: boolean;

  visibleWhen?: Expression;
  requiredWhen?: Expression;
  readOnlyWhen?: Expression;
  validWhen?: Expression;
  compute?: Expression;
  itemCaption?: Expression;
  onChange?: Expression;
  onClick?: Expression;
  whenHidden?: 'keep' | 'drop';
  subkey?: Record<string, unknown>;

  /** `false` turns the valid and invalid icons off. */
  feedback?: boolean;
  /** `'schema'`: the built-in rules only mark and hint, and the definition's `schema` judges. */
  checkedBy?: 'schema';
  /** Something that the reader should know, such as why a source could not map this field. Shown as a fault. */
  fault?: string;
  /** `decimal`: the most digits after the point, and in all. */
  scale?: number;
  precision?: number;
  /** `datetime`, `time`: a new value gets the person's zone offset. */
  offset?: boolean;
  /** `json`: the stored value is JSON text. */
  asText?: boolean;
  /** `duration`: the stored value is a number of seconds. */
  asSeconds?: boolean;
  /** `object`: while it is absent, show a button in place of its fields. */
  onRequest?: boolean;
  /** `map`: edit only the keys that match, and none of those listed. */
  keyPattern?: string | RegExp;
  omitKeys?: readonly string[];
  /** `map`: the key that a new entry starts with. */
  newKey?: string;
  /** `variant`: the key that names the shape. On a shape: its `tag` under that key, or when it fits. */
  discriminator?: string;
  tag?: unknown;
  matchWhen?: Expression;
  addCaption?: string | false;
  removeCaption?: string | false;
  collapsible?: boolean;
  collapsed?: boolean;
  /** A column of a `table`: show its sum. */
  total?: boolean;
  /** `radio`, `choices`: put the options on one line. */
  inline?: boolean;

  [custom: string]: unknown;
}

export type Wording = string | Partial<Record<Intl.LDMLPluralRule, string>>;

/** By locale: message names and literal texts with their translations, or the name of another locale. */
export type Translations = Record<string, Record<string, Wording> | string>;

export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
  /** Beyond Standard Schema: a rule's name and limit, so that the form words and translates the message. */
  readonly rule?: string;
  readonly limit?: unknown;
  /** It counts even when its field is hidden, and then shows on the nearest one that is not. */
  readonly evenIfHidden?: boolean;
}

interface SchemaResult {
  readonly value?: unknown;
  readonly issues?: readonly SchemaIssue[] | undefined;
}

/** The part of the Standard Schema interface that a form uses. */
export interface StandardSchema {
  readonly '~standard': {
    readonly version?: number;
    readonly vendor?: string;
    readonly validate: (value: unknown) => SchemaResult | Promise<SchemaResult>;
  };
}

export interface FormDefinition {
  fields: readonly FieldConfig[];
  types?: Record<string, FieldConfig>;
  title?: string;
  /** A registered form's name, or a definition. Fields with the same `model` are merged. */
  extends?: string | FormDefinition;
  schema?: StandardSchema;
  translations?: Translations;
}
