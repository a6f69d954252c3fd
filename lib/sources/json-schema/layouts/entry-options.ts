import { isRecord, own, type Bag } from '../../../core/data/access.js';
import type { Expression, FieldConfig } from '../../../core/index.js';
import { entriesOf, textOf } from '../schema.js';
import { translate, translateText, type Scopes } from './expressions.js';

/** The error codes of tv4, which angular-schema-form's messages are keyed by. */
const CODES: Record<string, string> = {
  0: 'type',
  1: 'options',
  100: 'step',
  101: 'min',
  102: 'above',
  103: 'max',
  104: 'below',
  105: 'number',
  200: 'minLength',
  201: 'maxLength',
  202: 'pattern',
  302: 'required',
  500: 'pattern',
  400: 'minItems',
  401: 'maxItems',
  402: 'uniqueItems',
  minlength: 'minLength',
  maxlength: 'maxLength',
};

function toMessages(source: unknown): FieldConfig['messages'] {
  const fill = (text: unknown): string =>
    String(text).replace(/\{\{\s*(.*?)\s*\}\}/g, (_, name: string) =>
      /title$/.test(name)
        ? '{caption}'
        : /value$/i.test(name)
          ? '{value}'
          : name.startsWith('schema.')
            ? '{limit}'
            : '…',
    );
  if (!isRecord(source)) return textOf(source) && fill(source);
  const fallback = textOf(source.default) ? Object.values(CODES).map((rule) => [rule, source.default]) : [];
  const entries = [...fallback, ...entriesOf(source).map(([code, text]) => [own(CODES, code) ?? code, text])];
  return Object.fromEntries(
    entries.filter(([, text]) => textOf(text)).map(([rule, text]) => [rule, fill(text)]),
  ) as Record<string, string>;
}

/** The options of an angular-schema-form entry as field properties. Those that it does not know pass as written. */
export function entryOptions(entry: Bag, scopes: Scopes): FieldConfig {
  const {
    title,
    notitle,
    helpvalue,
    readonly,
    titleMap,
    condition,
    validationMessage,
    feedback,
    onChange,
    onClick,
    ...more
  } = entry;
  const { add, remove, style, htmlClass, fieldHtmlClass, tabType, destroyStrategy, ...rest } = more;
  // Markup from a definition is never used, and the rest say what the field is, not how it looks.
  for (const name of ['key', 'type', 'items', 'tabs', 'schema', 'template', 'templateUrl']) delete rest[name];

  const handler = (source: unknown, ofValue: boolean): Expression | undefined => {
    if (typeof source !== 'function')
      return typeof source === 'boolean' ? source : textOf(source) && translate(source as string, scopes);
    return (_, { $value }) => source(ofValue ? $value : undefined, entry) as unknown;
  };
  const repeats =
    typeof title === 'string' && /\{\{|\bvalue\.|\$index/.test(title) && entry.type === 'tabarray';
  const classes = (...names: unknown[]): string | undefined => names.filter(textOf).join(' ') || undefined;
  const options: FieldConfig = {
    caption: notitle ? false : repeats ? undefined : textOf(title),
    itemCaption: repeats ? (title.includes('{{') ? translateText : translate)(title, scopes) : undefined,
    description: textOf(helpvalue),
    readOnly: readonly === undefined ? undefined : !!readonly,
    options: Array.isArray(titleMap)
      ? titleMap.map((one) => ({
          caption: own(one, 'name'),
          value: own(one, 'value'),
          group: own(one, 'group'),
        }))
      : [titleMap].find(isRecord),
    visibleWhen: handler(condition, true),
    onChange: handler(onChange, true),
    onClick: handler(onClick, false),
    whenHidden: destroyStrategy === 'remove' ? 'drop' : undefined,
    messages: toMessages(validationMessage),
    feedback: feedback === false ? false : undefined,
    addCaption: add === null ? false : textOf(add),
    removeCaption: remove === null ? false : textOf(remove),
    class: classes(htmlClass, /^(left|right)$/.test(String(tabType)) && `dtf-tabs-${String(tabType)}`),
    fieldClass: classes(fieldHtmlClass, style),
    style: isRecord(style) ? style : undefined,
  };
  return {
    ...rest,
    ...Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
  };
}
