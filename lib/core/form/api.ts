// The public types that every host shares.
import type { Key } from '../data/access.js';
import type { PatchOperation } from '../data/diff.js';
import type { FieldConfig, FormDefinition, Option, Translations } from '../definition/config.js';
import type {
  OptionPage,
  OptionQuery,
  OptionSource,
  Settings,
  Uploader,
  Validator,
} from '../definition/settings.js';
import type { FieldError } from '../rules/field-error.js';

export type { OptionPage };

/** Saves the data. A promise keeps the submit open; reject it with `{ errors }` to put messages on fields. */
export type SubmitListener = {
  call(data: Record<string, unknown>, patch: PatchOperation[]): unknown;
}['call'];

/** A form as a whole: what `ng-ref` gives, and the element's `editor`. A path is written like `model`, or as a JSON Pointer. */
export interface DynamicFormController {
  readonly valid: boolean;
  /** The data differs from the baseline: the record as it was opened, or last saved. */
  readonly changed: boolean;
  /** An async rule has not answered yet. */
  readonly pending: boolean;
  /** A submit is under way. */
  readonly submitting: boolean;
  readonly errors: readonly FieldError[];
  /** The `checks` with `level: 'warning'` that do not hold. They block nothing. */
  readonly warnings: readonly FieldError[];
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  /** The definition's `title`, translated. */
  readonly title: string;
  /** Shows every message, and resolves once async rules have answered. */
  validate(): Promise<boolean>;
  /** Validates, then runs `on-submit` and every listener. Resolves to whether all of that went well. */
  submit(): Promise<boolean>;
  /** Gives a function that removes the listener. */
  onSubmit(listener: SubmitListener): () => void;
  patch(): PatchOperation[];
  /** The changed top-level keys with their values; `undefined` for one that was removed. */
  changes(): Record<string, unknown>;
  reset(): void;
  markSaved(): void;
  undo(): void;
  redo(): void;
  /** A deep copy of the data. */
  getValues(): Record<string, unknown>;
  /** Sets top-level keys or paths, as one step that can be undone. */
  setValues(values: Record<string, unknown>): void;
  field(path: string): Field | undefined;
  /** Opens the tab or step that holds the field. Tells whether there is such a field. */
  focus(path: string): boolean;
  /** Takes in what the page has changed in the data, the definition or the context. AngularJS does so in each digest. */
  refresh(): void;
  /** Calls the listener once after each change to the form. Gives a function that removes it. */
  subscribe(listener: () => void): () => void;
}

/** One column of a list of objects. */
export interface Column {
  readonly caption: string;
  readonly config: FieldConfig;
  /** The formatted sum, if the column has `total`. */
  readonly total: string | undefined;
}

/** A chosen file that is not in the record: it is on its way, was refused, or has failed. */
export interface Upload {
  readonly name: string;
  readonly size: number;
  /** From 0 to 1, once the uploader has told. */
  readonly progress: number | undefined;
  /** The message of a refusal or a failure. It is among the field's errors too. */
  readonly failure: string | undefined;
  readonly canRetry: boolean;
  /** Stops it, or dismisses its failure. */
  cancel(): void;
  retry(): void;
}

/** The live state of one field: `field` in a template, and what the controller's `field(path)` gives. */
export interface Field {
  /** The id of its control. */
  readonly id: string;
  /** Its name on the enclosing form. */
  readonly name: string;
  /** A JSON Pointer. */
  readonly path: string;
  readonly caption: string;
  readonly config: FieldConfig;
  readonly value: unknown;
  /** The value as text to read, in the form's locale. */
  readonly text: string;
  /** The errors that the person should see now. */
  readonly errors: readonly FieldError[];
  readonly warnings: readonly FieldError[];
  /** No error in it or below it, whether shown or not. */
  readonly valid: boolean;
  /** An error shows in it or below it. */
  readonly flagged: boolean;
  readonly required: boolean;
  readonly readOnly: boolean;
  readonly touched: boolean;
  readonly changed: boolean;
  readonly focused: boolean;
  readonly pending: boolean;
  readonly options: readonly Option[];
  /** The key of the page or shape that is shown. */
  readonly activeChild: Key | undefined;
  /** The form's locale. */
  readonly locale: string;
  /** A text in the form's language, if it has a translation. */
  translate(text: string): string;
  /** Runs `onClick`. */
  click(): void;
  /** One page of a `lookup`'s options. The same question gives the same page, and listeners hear when it is filled. */
  search(query: OptionQuery): Readonly<OptionPage>;
  /** Asks again for options that did not load. */
  retry(): void;
  /** The message of this name in the form's language, with its `{params}` filled in. */
  say(name: string, params?: Record<string, unknown>): string;

  /** Its conditions let it show. */
  readonly visible: boolean;
  /** Text that was typed and refused: it does not parse, or is a name that a map cannot take. */
  readonly draft: string | undefined;
  /** Grows when a control must drop what was typed into it: on another record, a reset or an undo. */
  readonly revision: number;
  /** Stores a value as the person's edit. With a promise, the field is pending until that gives one. */
  setValue(value: unknown): void;
  /** Checks files against `accept` and `maxSize`, and stores what the uploader gives. A list gets an item for each. */
  upload(files: Iterable<File>): void;
  /** The same array until one comes or goes. */
  readonly uploads: readonly Upload[];
  /** Opens the tab or step that holds the field, and focuses it. */
  focus(): void;
  /** Calls the listener once after each change to the field. Gives a function that removes it. */
  subscribe(listener: () => void): () => void;

  /** The field that holds this one. Above the top-level fields is one for the whole record. */
  readonly parent: Field | undefined;
  /** An item's index, an entry's key, or the position of a field or a shape. */
  readonly key: Key;
  /** Its items, its fields or its shape. The same array until they change. */
  readonly children: readonly Field[];
  /** The fields that each of its items has. */
  readonly columns: readonly Column[];
  /** Appends an item: a copy of `value`, or a new one with its defaults. */
  addChild(value?: unknown): void;
  removeChild(key: Key): void;
  /** `to` is a position, counted from 0. */
  moveChild(key: Key, to: number): void;
  copyChild(key: Key): void;
  /** Gives `false` and shows a message if the name is empty, taken or not allowed. */
  renameChild(key: Key, name: string): boolean;
  /** Shows a page, or switches a `variant` to that shape. */
  showChild(key: Key): void;
}

/** Asks whether to leave unsaved changes behind. */
export type LeavePrompt = (message: string) => boolean | PromiseLike<boolean>;

/** What the forms of one app or page share. `Source` is the way that its host takes a template. */
export interface FormRegistry<Source> {
  /** A template for a name or a type, or for every field that a predicate takes. */
  template(match: string | ((config: FieldConfig) => boolean), source: Source): this;
  /** The markup of every row. */
  rowTemplate(source: Source): this;
  type(name: string, config: FieldConfig): this;
  validator(name: string, validator: Validator): this;
  optionSource(name: string, source: OptionSource): this;
  /** What a `file` field with this `uploader` hands its files to. */
  uploader(name: string, uploader: Uploader): this;
  /** Gives the time for `now()` and `today()`. */
  clock(now: () => Date): this;
  /** Messages and captions for a locale, or the name of the locale that it is an alias of. */
  translations(locale: string, table: Translations[string]): this;
  form(name: string, definition: FormDefinition | readonly FieldConfig[]): this;
  /** Properties that every field starts from. */
  defaults(config: FieldConfig): this;
  /** Changes or replaces a copy of each definition before it is read. */
  postProcess(step: (definition: FormDefinition) => FormDefinition | void): this;
  /** Whether forms ask before unsaved changes are left, and how. */
  leaveGuard(enabled: boolean, prompt?: LeavePrompt): this;
  /** Other origins that `optionsFrom.url` may name, such as `https://api.example.com`. */
  allowOrigins(...origins: string[]): this;
  /** Compiles each `pattern` in place of the platform's RegExp. */
  patternEngine(compile: NonNullable<Settings['compilePattern']>): this;
  /** Turns the text of help and descriptions into safe DOM. The rich-text module sets this. */
  textRenderer(render: (text: string) => Node): this;
}
