import type { FieldConfig, FormDefinition, Option, Translations } from './config.js';

export type Mode = 'edit' | 'create' | 'view';

/** `true` or nothing passes, `false` fails, and text fails with that message. */
export type Verdict = boolean | string | null | undefined | void;

/** Checks a value that is not empty. `options` is what the field's `validators` has under its name. */
export type Validator = {
  call(
    value: unknown,
    options: unknown,
    about: { data: unknown; path: string; config: FieldConfig; context: unknown },
  ): Verdict | PromiseLike<Verdict>;
}['call'];

/** What a `lookup` asks of a source. Other fields ask for everything, with `{}`. */
export interface OptionQuery {
  search?: string;
  /** The `next` of the page before. */
  after?: unknown;
  /** A stored value whose caption is wanted. */
  value?: unknown;
}

/** One answer from a source, shared by every field that asks the same. */
export interface OptionPage {
  options: readonly Option[];
  next?: unknown;
  loading: boolean;
  /** Why it failed, which may be `''`. */
  failure?: string;
}

/** Answers with options in any form that `options` takes, or with `{ options, next }`, or a promise of either. */
export type OptionSource = (params: Record<string, unknown>, query: OptionQuery) => unknown;

/** Stores a file, and gives the value that stands for it. `progress` takes a share from 0 to 1, or two counts. */
export type Uploader = (
  file: File,
  upload: { signal: AbortSignal; progress(done: number, total?: number): void },
) => unknown;

/** What `dynamicFormProvider` and the directive's attributes give a form, for use without a browser. */
export interface Settings {
  /** The names of the caller's own templates. */
  templates?: readonly string[];
  types?: Record<string, FieldConfig>;
  forms?: Record<string, FormDefinition | readonly FieldConfig[]>;
  defaults?: FieldConfig;
  postProcess?: readonly ((definition: FormDefinition) => FormDefinition | void)[];
  validators?: Record<string, Validator>;
  optionSources?: Record<string, OptionSource>;
  uploaders?: Record<string, Uploader>;
  translations?: Translations;
  /** Compiles a `pattern`, for instance with a linear-time engine. */
  compilePattern?: (source: string) => { test(text: string): boolean };
  actions?: Record<string, (...args: never[]) => unknown>;
  context?: unknown;
  locale?: string;
  mode?: Mode;
  /** The time for `now()` and `today()`. ISO text with an offset says which zone's day it is, too. */
  now?: Date | string;
  /** Gives the time where `now` does not. */
  clock?: () => Date;
}
