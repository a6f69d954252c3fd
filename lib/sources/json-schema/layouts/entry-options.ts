import { isRecord, own, type Bag } from '../../../core/data/access.js';
import type { Expression, FieldConfig } from '../../../core/index.js';
import { definedOnly, textOf } from '../schema.js';
import {
  memberExpression,
  translate,
  translateText,
  type Names,
  type Scopes,
} from '../../syntax/expressions.js';
import { parseKey } from '../../syntax/keys.js';
import { toMessages } from './messages.js';

const NAMES: Names = {
  model: '$root',
  modelValue: '$value',
  value: '$value',
  arrayIndex: '$index',
  $index: '$index',
  form: 'undefined',
  $event: 'undefined',
};

/** The options that become properties of another name. */
const CONVERTED =
  /^(title|notitle|helpvalue|readonly|titleMap|condition|validationMessage|feedback|onChange|onClick|add|remove|style|htmlClass|fieldHtmlClass|tabType|destroyStrategy)$/;
/** Markup from a definition is never used, and the rest say what the field is, not how it looks. */
const LEFT_OUT = /^(template|templateUrl|key|type|items|tabs|schema)$/;

const classes = (...names: unknown[]): string | undefined => names.filter(textOf).join(' ') || undefined;
const buttonCaption = (text: unknown): string | false | undefined => (text === null ? false : textOf(text));

function toExpression(source: unknown, entry: Bag, scopes: Scopes, getsValue = true): Expression | undefined {
  if (typeof source === 'boolean') return source;
  if (typeof source === 'function')
    return (_, { $value }) => source(getsValue ? $value : undefined, entry) as unknown;
  return textOf(source) && translate(String(source), NAMES, scopes);
}

/** The title of a `tabarray` is that of each tab, if it reads the item. */
function captions({ title, notitle, type }: Bag, scopes: Scopes): FieldConfig {
  const text = textOf(title);
  const isOfItems = type === 'tabarray' && !!text && /\{\{|\bvalue\.|\$index/.test(text);
  if (!isOfItems) return { caption: notitle ? false : text };
  const itemCaption = text.includes('{{')
    ? translateText(text, NAMES, scopes)
    : translate(text, NAMES, scopes);
  return { caption: notitle ? false : undefined, itemCaption };
}

function toOptions(titleMap: unknown): FieldConfig['options'] {
  if (!Array.isArray(titleMap)) return isRecord(titleMap) ? titleMap : undefined;
  return titleMap.map((one) => ({
    caption: own(one, 'name'),
    value: own(one, 'value'),
    group: own(one, 'group'),
  }));
}

/** A path of `copyValueTo`, written like `model`. Its keys are quoted, since they may have any characters. */
function toCopyPath(written: string): string {
  const keys = parseKey(
    written
      .trim()
      .replace(/^model(\.|(?=\[))/, '')
      .replaceAll('[arrayIndex]', '[]'),
  );
  return keys.map((key) => (key === '' ? '[$index]' : memberExpression('', [key]))).join('');
}

function toCopyPaths(copyValueTo: unknown): string[] | undefined {
  const paths = [copyValueTo].flat().filter(textOf).map(String).map(toCopyPath);
  return paths.length ? paths : undefined;
}

/** The options of an angular-schema-form entry as field properties. Those that it does not know pass as written. */
export function entryOptions(entry: Bag, scopes: Scopes): FieldConfig {
  const passed = Object.entries(entry).filter(([name]) => !CONVERTED.test(name) && !LEFT_OUT.test(name));
  const { style, tabType } = entry;
  const styleOfParts = isRecord(style) ? style : undefined;
  const tabsAtSide = (tabType === 'left' || tabType === 'right') && `dtf-tabs-${tabType}`;
  const converted: FieldConfig = {
    ...captions(entry, scopes),
    description: textOf(entry.helpvalue),
    readOnly: entry.readonly === undefined ? undefined : !!entry.readonly,
    options: toOptions(entry.titleMap),
    visibleWhen: toExpression(entry.condition, entry, scopes),
    onChange: toExpression(entry.onChange, entry, scopes),
    onClick: toExpression(entry.onClick, entry, scopes, false),
    copyTo: toCopyPaths(entry.copyValueTo),
    whenHidden: entry.destroyStrategy === 'remove' ? 'drop' : undefined,
    messages: toMessages(entry.validationMessage),
    feedback: entry.feedback === false ? false : undefined,
    addCaption: buttonCaption(entry.add),
    removeCaption: buttonCaption(entry.remove),
    class: classes(entry.htmlClass, tabsAtSide),
    fieldClass: classes(entry.fieldHtmlClass, style),
    style: styleOfParts,
    partClasses: styleOfParts,
  };
  return { ...Object.fromEntries(passed), ...definedOnly(converted) };
}
