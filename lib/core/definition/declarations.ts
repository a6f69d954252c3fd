// Every property of a field is declared here and nowhere else. The reader, the `FieldConfig` type and the JSON
// Schema of definitions are made from these tables.
import { isRecord, type Key } from '../data/access.js';
import {
  bound,
  checks,
  count,
  expression,
  expressions,
  flag,
  flagOr,
  interval,
  messages,
  oneOf,
  oneOrMore,
  pattern,
  plainText,
  record,
  structure,
  text,
  textOrFalse,
  texts,
  unchecked,
  type Expression,
  type ValueForm,
} from './value-forms.js';

export interface Property<T = unknown> extends ValueForm<T> {
  help: string;
  /** The built-in types that it is meant for. Without this, it suits them all. */
  suits?: readonly string[];
}

/** Where options come from. Each of `params` is an expression. */
export interface OptionsFrom {
  source?: string;
  url?: string;
  params?: Record<string, unknown>;
  /** The path of the list in the answer. */
  list?: string;
  /** The paths, in each entry of the list, of the value to store and of the text to show. */
  value?: string;
  caption?: string;
  /** Splits each caption into a group and a caption, at the first match. */
  separator?: string;
  /** Captions by stored value, each text or `{ name, group }`. */
  map?: Record<string, unknown>;
}

/** Text, or an element around more of it. */
export type FormattedText = string | { tag: string; href?: string; children?: readonly FormattedText[] };

function property<T>(form: ValueForm<T>, help: string, suits?: readonly string[]): Property<T> {
  const declared = { ...form } as Property<T>;
  // eslint-disable-next-line no-unused-labels -- A form never reads these, so its scripts are built without them.
  HELP: Object.assign(declared, { help, suits });
  return declared;
}

const TEXT = ['string', 'text', 'password', 'email', 'url', 'color', 'html'];
const MASKABLE = ['string', 'text', 'password', 'email', 'url'];
const NUMBERS = ['integer', 'number', 'decimal', 'bigint', 'range', 'rating'];
const CLOCKS = ['time', 'datetime'];
const ORDERED = [...NUMBERS, ...CLOCKS, 'date', 'duration'];
const CHOOSERS = ['choice', 'radio', 'choices', 'lookup'];
const LISTS = ['array', 'table', 'tabarray'];
const COLLECTIONS = [...LISTS, 'map'];
const A_FIELD = { $ref: '#/definitions/field' };

/** Every field has these, whatever its type. */
export const COMMON_PROPERTIES = {
  model: property(
    unchecked<string | readonly Key[]>({
      type: ['string', 'array'],
      minLength: 1,
      items: { type: ['string', 'integer'], minimum: 0 },
    }),
    'Where the value is, from the enclosing object: address.city, lines[0].qty, or a list of literal keys.',
  ),
  type: property(
    unchecked<string>({ $ref: '#/definitions/type' }),
    'A built-in type, a named type or one of your templates: name, name<type, …> or type[].',
  ),
  template: property(text, "The name of a template to try before the type's."),
  caption: property(textOrFalse, 'The label. By default it is made from model. false hides it.'),
  fields: property(
    structure<readonly unknown[]>('a list of fields', { type: 'array', items: A_FIELD }, Array.isArray),
    'The children of an object or of each item, the pages of tabs or steps, or the shapes of a variant.',
  ),
  item: property(record({ allOf: [A_FIELD] }), 'Properties for each item.', COLLECTIONS),

  description: property(text, 'Text under the control, or the text of a help field.'),
  placeholder: property(text, 'Text in the control while it is empty.'),
  prefix: property(text, 'Text before the control.'),
  suffix: property(text, 'Text after the control.'),
  rows: property(count, 'The height of the text area, in lines.', ['text', 'html', 'json']),
  class: property(text, 'CSS classes for the row.'),
  fieldClass: property(text, 'CSS classes for the control.'),
  ngModelOptions: property(
    record({ properties: { updateOn: { type: 'string' }, debounce: { type: ['number', 'object'] } } }),
    'When typing reaches the data: on the events in updateOn, or after debounce milliseconds.',
  ),

  default: property(unchecked(), 'The value to start with, in create mode and in new items.'),
  nullable: property(flag, 'Adds a control that sets the value to null.'),
  emptyAs: property(oneOf('absent', 'null', 'blank'), 'What clearing stores: no key, null or empty text.'),
  readOnly: property(flag, 'Shown but not editable, with everything in it.'),
  editOnCreate: property(flag, 'Read-only except in create mode.'),
  hidden: property(flag, 'Not drawn and not validated.'),
  subkey: property(record(), "On an array's model: edit the first item that has these keys and values."),

  required: property(
    flagOr('present', 'create'),
    'true wants a value. "present" accepts empty text. "create" lets a stored record lack the value.',
  ),
  minLength: property(count, 'The fewest characters.', TEXT),
  maxLength: property(count, 'The most characters.', TEXT),
  pattern: property(pattern, 'A regular expression that the text must match.', TEXT),
  min: property(bound, 'The lowest number, or the earliest date or time as ISO text.', ORDERED),
  max: property(bound, 'The highest number, or the latest date or time as ISO text.', ORDERED),
  step: property(interval, 'The interval between allowed values.', [...NUMBERS, 'time']),
  minItems: property(count, 'The fewest items.', [...COLLECTIONS, 'choices']),
  maxItems: property(count, 'The most items.', [...COLLECTIONS, 'choices']),
  uniqueItems: property(flag, 'No two items may be equal.', LISTS),
  validators: property(record(), 'Registered validators by name, each with its options.'),
  messages: property(messages, "One message for every rule, or messages by the rule's name."),

  options: property(
    structure<readonly unknown[] | Record<string, unknown>>(
      'a list or a map',
      { type: ['array', 'object'], items: { properties: { caption: {}, value: {}, group: {} } } },
      (value) => Array.isArray(value) || isRecord(value),
    ),
    'A list of { caption, value, group }, a list of bare values, or a map from value to caption.',
    CHOOSERS,
  ),
  optionsFrom: property(
    record<OptionsFrom>({
      properties: {
        source: text.schema,
        url: text.schema,
        params: { type: 'object' },
        list: text.schema,
        value: text.schema,
        caption: text.schema,
        separator: text.schema,
        map: { type: 'object' },
      },
      anyOf: [{ required: ['source'] }, { required: ['url'] }],
    }),
    'Where to load the options from: a registered source or a url, with params that are expressions.',
    CHOOSERS,
  ),
  limitToOptions: property(flag, 'Whether the value must be one of the options.', CHOOSERS),

  visibleWhen: property(expression, 'The field shows, and is validated, only while this holds.'),
  requiredWhen: property(expression, 'The field is required while this holds.'),
  readOnlyWhen: property(expression, 'The field is read-only while this holds.'),
  validWhen: property(expression, 'What must hold for the value, which is $value.'),
  compute: property(expression, 'Gives the value. The field is then read-only.'),
  itemCaption: property(expression, 'Names each item.', COLLECTIONS),
  onChange: property(expression, "Runs after an edit. It may call the form's actions."),
  onClick: property(expression, "Runs on a press. It may call the form's actions.", ['button', 'submit']),
  whenHidden: property(
    oneOf('keep', 'drop', 'ignore'),
    'While the field is hidden, its value is kept, dropped, or kept but ignored by expressions.',
  ),
};

/** Properties of built-in types. On a caller's own type these names are the caller's. */
export const PARTICULAR_PROPERTIES = {
  feedback: property(flag, 'false turns the valid and invalid icons off.'),
  checkedBy: property(oneOf('schema'), "The built-in rules only hint, and the definition's schema judges."),
  fault: property(text, 'Text to show as a fault in place of the field.'),
  scale: property(
    count,
    'The most digits after the point. With offset, the digits that a new time gets after its seconds.',
    ['decimal', ...CLOCKS],
  ),
  precision: property(count, 'The most digits in all.', ['decimal']),
  offset: property(
    flagOr('local', 'utc'),
    'true gives a new value the person\'s offset, and "local" an edited one too. "utc" gives a new one Z.',
    CLOCKS,
  ),
  asText: property(flag, 'The stored value is JSON text.', ['json']),
  asSeconds: property(flag, 'The stored value is a number of seconds.', ['duration']),
  onRequest: property(flag, 'While it is absent, show a button in place of its fields.', ['object']),
  keyPattern: property(pattern, 'Edit only the keys that match this regular expression.', ['map']),
  omitKeys: property(
    structure<readonly string[]>('a list of keys', texts.schema, Array.isArray),
    'Keys to leave alone.',
    ['map'],
  ),
  newKey: property(text, 'The key that a new entry starts with.', ['map']),
  addCaption: property(textOrFalse, 'The button that adds an item. false hides it.', COLLECTIONS),
  removeCaption: property(textOrFalse, 'The button that removes an item. false hides it.', COLLECTIONS),
  discriminator: property(text, 'The key whose value names the shape.', ['variant']),
  tag: property(unchecked(), 'On a shape of a variant: its value under the discriminator.'),
  matchWhen: property(expression, 'On a shape of a variant: holds when the value has this shape.'),
  collapsible: property(flag, 'It can be closed.', ['fieldset']),
  collapsed: property(flag, 'It starts closed.', ['fieldset']),
  total: property(flag, 'On a column of a table: show its sum.', NUMBERS),
  inline: property(flag, 'Put the options on one line.', ['radio', 'choices']),
};

/** The properties that `dynamic` can give. */
export const DYNAMIC_NAMES = [
  ...[
    'min',
    'max',
    'step',
    'minLength',
    'maxLength',
    'minItems',
    'maxItems',
    'pattern',
    'scale',
    'precision',
  ],
  ...['accept', 'maxSize', 'inputMask', 'class', 'fieldClass', 'options', 'default'],
  ...['caption', 'description', 'placeholder', 'prefix', 'suffix', 'addCaption', 'removeCaption', 'messages'],
];

/**
 * Stored configs may use these names for ends of their own. So each reaches `config` as written, and a value of
 * another shape is no rule and no fault.
 */
export const SHARED_PROPERTIES = {
  dynamic: property(
    expressions(DYNAMIC_NAMES),
    'Limits, texts, options and the default, each given by an expression.',
  ),
  checks: property(checks, 'What must hold for the value, each with its message. A warning does not block.'),
  fillOnPick: property(
    expressions(),
    'Siblings to set when the person picks an option, each from an expression with $option.',
    CHOOSERS,
  ),
  uniqueBy: property(
    oneOrMore(plainText),
    'The key, or the keys, in which no two items may agree.',
    COLLECTIONS,
  ),
  movable: property(flag, 'false hides the buttons that move an item, and turns dragging off.', COLLECTIONS),
  copyable: property(flag, 'false hides the button that copies an item.', COLLECTIONS),
  normalize: property(
    oneOrMore(oneOf('trim', 'upper', 'lower'), /[\s,]/),
    'What is done to the text when the person leaves it after an edit.',
    TEXT,
  ),
  inputMask: property(
    plainText,
    'The shape of the text: 9 is a digit, a is a letter and * is either. Only those characters are stored.',
    MASKABLE,
  ),
  keepMask: property(flag, 'Store the text as it shows, with the fixed characters of inputMask.', MASKABLE),
  storeLike: property(
    plainText,
    'ISO text in whose style a new value is stored, or Date for a Date object.',
    [...CLOCKS, 'date'],
  ),
  autocomplete: property(plainText, 'What the browser may fill in, such as email or off.', [
    ...TEXT,
    ...NUMBERS,
  ]),
  inputMode: property(
    oneOf('none', 'text', 'decimal', 'numeric', 'tel', 'search', 'email', 'url'),
    'The keyboard that a phone shows.',
    [...TEXT, ...NUMBERS],
  ),
  accept: property(oneOrMore(plainText, /[,;\s]/), 'The kinds of file, such as .pdf or image/*.', ['file']),
  maxSize: property(count, 'The largest file, in bytes.', ['file']),
  uploader: property(plainText, 'The registered uploader. Without one, the file is stored as a data URL.', [
    'file',
  ]),
  copyTo: property(texts, 'Paths, from the top of the record, that each edit is copied to.'),
  derive: property(
    structure<{ from: Expression; value: Expression }>(
      '{ from, value }',
      { type: 'object', properties: { from: expression.schema, value: expression.schema } },
      (value) => isRecord(value) && [value.from, value.value].every((part) => expression.read(part)),
    ),
    'When an edit changes the result of from, the field is set to that of value. It stays editable.',
  ),
  spacesAreEmpty: property(flag, 'Text of spaces alone counts as missing.', TEXT),
  clearWhenUnlisted: property(
    flag,
    'Clear the value when an edit changes the params of optionsFrom, and the source no longer has it.',
    CHOOSERS,
  ),
  valueAs: property(oneOf('date', 'text'), "Whether your template's control gets a Date or ISO text.", [
    ...CLOCKS,
    'date',
  ]),
  partClasses: property(
    record<Partial<Record<'add' | 'remove' | 'selected' | 'unselected', string>>>(),
    'CSS classes for the add and remove buttons, and for the selected and unselected options.',
    [...COLLECTIONS, 'radio', 'choices'],
  ),
  formattedDescription: property(
    structure<readonly FormattedText[]>('a list', { type: 'array' }, Array.isArray),
    'The description as a list of texts and { tag, href, children }.',
  ),
};

/** The values that a table of properties takes, by name. */
export type ValuesOf<Table> = { [Name in keyof Table]?: Table[Name] extends Property<infer T> ? T : never };
