import type {
  COMMON_PROPERTIES,
  PARTICULAR_PROPERTIES,
  SHARED_PROPERTIES,
  ValuesOf,
} from './declarations.js';

export type { OptionsFrom } from './declarations.js';
export type { Expression, ExpressionLocals } from './value-forms.js';

export interface Option {
  caption: string;
  value: unknown;
  group?: string;
}

/** One field. Properties that the library does not know reach the template's `config` as written. */
export interface FieldConfig extends ValuesOf<typeof COMMON_PROPERTIES & typeof PARTICULAR_PROPERTIES> {
  fields?: readonly FieldConfig[];
  item?: FieldConfig;
  [custom: string]: unknown;
}

/** A config as the core acts on it. The shared properties are there only where they have the library's shape. */
export type Rules = FieldConfig & ValuesOf<typeof SHARED_PROPERTIES>;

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

/** One change to a stored record. Paths are written like `model`, from the record's root; `[]` means every item. */
export type MigrationStep =
  | { op: 'move'; from: string; to: string }
  | { op: 'map'; path: string; values: readonly (readonly [old: unknown, replacement: unknown])[] }
  | { op: 'set'; path: string; expression: string }
  | { op: 'remove'; path: string };

/** The steps that bring a record up to a version. */
export interface Migration {
  version: number;
  steps: readonly MigrationStep[];
}

/** A part of another library's definition that has no counterpart here. */
export interface NotConverted {
  /** The path of the field's value, with `[]` for every item, or the name of a field that has no value. Empty for the whole form. */
  field: string;
  /** As the other library names it, such as `templateOptions.onChange`. */
  property: string;
  /** Why, and what to write instead. */
  reason: string;
}

export interface FormDefinition {
  fields: readonly FieldConfig[];
  types?: Record<string, FieldConfig>;
  title?: string;
  /** A registered form's name, or a definition. Fields with the same `model` are merged. */
  extends?: string | FormDefinition;
  schema?: StandardSchema;
  translations?: Translations;
  /** A whole number, 1 if absent. The form itself never migrates. */
  version?: number;
  migrations?: readonly Migration[];
  /** What an importer left out. The form ignores it. */
  notConverted?: readonly NotConverted[];
}
