// The names and the order of a field's options, and which of them are offered.
import { isRecord, own } from '../../../../core/data/access.js';
import { equal } from '../../../../core/data/compare.js';
import { flag, structure, text } from '../../../../core/definition/value-forms.js';
import type { Expression, FieldConfig, Option } from '../../../../core/index.js';
import type { Merged } from '../../merged.js';
import { listOf } from '../../schema.js';
import type { Site } from '../site.js';
import type { Ui } from '../ui.js';
import { aList, inOrder } from './order.js';

const listOrMap = structure<object>(
  'a list or a map',
  {},
  (value) => Array.isArray(value) || isRecord(value),
);

function optionsOfFlag(schema: Merged): Option[] {
  const [yes, no] = listOf(schema.first('enumNames')).map(text.read);
  return [
    { caption: yes || 'Yes', value: true },
    { caption: no || 'No', value: false },
  ];
}

/** RJSF calls the values of a flag Yes and No, also where the schema lists them. */
function withFlagName(option: Option): Option {
  if (typeof option.value !== 'boolean' || option.caption !== String(option.value)) return option;
  return { ...option, caption: option.value ? 'Yes' : 'No' };
}

function withEnumNames(options: readonly Option[], schema: Merged, ui: Ui): Option[] {
  const names = ui.take('enumNames', listOrMap);
  // A list of names goes by the property's own `enum`, however a condition has narrowed it.
  const listed = schema.all('enum').map(listOf).at(-1) ?? options.map(({ value }) => value);
  return options.map((option) => {
    const key = Array.isArray(names)
      ? listed.findIndex((value) => equal(value, option.value))
      : keyOf(option.value);
    return { ...option, caption: text.read(own(names, key)) || option.caption };
  });
}

function keyOf(value: unknown): string {
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

function withTitlesOfAlternatives(options: readonly Option[], schema: Merged, { ui, path }: Site): Option[] {
  const titled = (schema.alternatives ?? []).map((alternative, index) => {
    const uiOfAlternative = ui.alternative(index).ofRow;
    uiOfAlternative.layOver(path);
    return { values: schema.of(alternative).values, title: uiOfAlternative.take('title', text) };
  });
  return options.map((option) => {
    const title = titled.find(({ values }) => equal(values, [option.value]))?.title;
    return title ? { ...option, caption: title } : option;
  });
}

/** As in RJSF, an order with no `*` leaves out the options that it does not name. */
function withEnumOrder(options: readonly Option[], ui: Ui): readonly Option[] {
  const order = ui.take('enumOrder', aList)?.map(keyOf);
  if (!order) return options;
  const kept = options.filter(({ value }) => order.includes('*') || order.includes(keyOf(value)));
  return inOrder(kept, order, ({ value }) => keyOf(value));
}

/** A disabled option is not offered, but a record that has it still shows its name. */
function offering(options: readonly Option[], ui: Ui): FieldConfig {
  const disabled = ui.take('enumDisabled', aList) ?? [];
  if (!disabled.length) return { options };
  const isIn = (values: readonly unknown[], option: Option): boolean =>
    values.some((value) => equal(value, option.value));
  const offeredWith = (held: unknown): Option[] =>
    options.filter((option) => !isIn(disabled, option) || isIn([held].flat(), option));
  const offered: Expression = (_, { $value }) => offeredWith($value);
  return { options: offeredWith(undefined), dynamic: { options: offered } };
}

/** The options of a list of choices are those of its items, and may be set on either. */
function siteOfValues(field: FieldConfig, site: Site): Site {
  if (field.type !== 'choices') return site;
  const ui = site.ui.withChild('items');
  ui.layOver(`${site.path}[]`);
  return { ...site, schema: site.schema.of(...site.schema.all('items')), ui };
}

export function withChoices(field: FieldConfig, site: Site): FieldConfig {
  if (!/^(choice|choices|radio)$/.test(field.type ?? '')) return field;
  const values = siteOfValues(field, site);
  const { schema, ui } = values;
  const listed = (field.options as Option[] | undefined) ?? optionsOfFlag(schema);
  const isFlag = listed.every(({ value }) => typeof value === 'boolean');
  const titled = withTitlesOfAlternatives(isFlag ? listed.map(withFlagName) : listed, schema, values);
  const options = withEnumOrder(withEnumNames(titled, schema, ui), ui);
  const inline = field.type === 'choice' ? undefined : ui.take('inline', flag);
  return { ...field, ...offering(options, ui), inline };
}
