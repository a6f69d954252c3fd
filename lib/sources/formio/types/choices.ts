import { isBlank, isRecord, own, read } from '../../../core/data/access.js';
import type { Option, OptionsFrom } from '../../../core/definition/config.js';
import { spellsNumber } from '../../../core/definition/loose-values.js';
import { asText } from '../../../core/definition/options.js';
import { ANY_VALUE } from '../../importing/draft.js';
import { sortOfAll } from '../../importing/formulas/formula.js';
import { readHtml } from '../../importing/html.js';
import type { Properties } from '../../importing/properties.js';
import { WRITE_SOURCE } from '../../importing/remedies.js';
import { keysOfPath } from '../../importing/scope.js';
import { translateExpression } from '../../importing/script/translate.js';
import { refuse } from '../../importing/untranslatable.js';
import type { ComponentType, Part } from '../part.js';
import { namesOf } from '../script.js';

/** These go with a source that is left out. */
const OF_SOURCES = [
  'resource',
  'project',
  'filter',
  'sort',
  'limit',
  'searchField',
  'searchFields',
  'selectFields',
  'selectValues',
];

const PLACEHOLDER = /\{\{([^{}]+)\}\}/g;

/** The builder writes every value as text. Form.io stores one that reads as a number or a flag as that. */
export function toStored(value: unknown, component: Properties): unknown {
  const dataType = component.text('dataType') ?? 'auto';
  if (typeof value === 'object' || value === '' || dataType === 'object') return value;
  const text = String(value);
  if (dataType === 'string') return text;
  if (dataType !== 'boolean' && spellsNumber(text) && Number.isFinite(Number(text))) return Number(text);
  return dataType !== 'number' && /^(true|false)$/.test(text) ? text === 'true' : value;
}

/** The builder leaves an empty entry at the end of a list. */
function labelled(entries: readonly unknown[] = [], valueKey = 'value'): Option[] {
  return entries
    .map((entry) => ({ caption: readHtml(asText(own(entry, 'label'))).text, value: own(entry, valueKey) }))
    .filter(({ value }) => !isBlank(value))
    .map(({ caption, value }) => ({ caption: caption || asText(value), value }));
}

function setChooser({ component, draft }: Part, type: string, given: readonly Option[]): void {
  const options = given.map((option) => ({ ...option, value: toStored(option.value, component) }));
  const sort = sortOfAll(options.map(({ value }) => value));
  // Until it is picked, its value is empty text, whatever the options are.
  draft.setType(type === 'choices' ? 'list' : sort === 'text' ? sort : undefined, { type, options });
  // Older versions stored the text as it is written. On a `choice`, lifting the limit would allow any text.
  const mayHoldText = options.some((option, index) => option.value !== given[index]!.value);
  if (mayHoldText && type !== 'choice') draft.set({ limitToOptions: false });
}

const templateOf = (component: Properties): string =>
  readHtml(component.text('template') ?? '{{ item.label }}').text;

function optionsOfRecords(component: Properties, records: readonly unknown[]): Option[] {
  const valuePath = keysOfPath(component.text('valueProperty') ?? '');
  const template = templateOf(component);
  const options = records.map((item) => {
    const value = isRecord(item) ? read(item, valuePath) : item;
    const caption = template.replace(PLACEHOLDER, (_, path: string) =>
      asText(read({ item }, keysOfPath(path.trim()))),
    );
    return { caption: caption.trim() || asText(value), value };
  });
  return options.filter(({ value }) => !isBlank(value));
}

function optionsFromUrl(part: Part, address: string): OptionsFrom {
  const { component } = part;
  if (!/^\/(?![/\\])/.test(address))
    refuse(`loads from ${address}, which the page must first give to allowOrigins()`);
  const value = component.text('valueProperty') ?? refuse('stores whole records');
  const caption =
    /^\{\{\s*item\.([\w.]+)\s*\}\}$/.exec(templateOf(component))?.[1] ??
    refuse('shows more than one part of each record');
  const params: Record<string, string> = {};
  const url = address.replace(PLACEHOLDER, (_, script: string) => {
    const name = `p${Object.keys(params).length + 1}`;
    params[name] = translateExpression(script, namesOf(part)).text;
    return `{${name}}`;
  });
  const list = component.text('selectValues');
  return { url, value, caption, ...(list && { list }), ...(url !== address && { params }) };
}

/** Tells whether the options could be had. */
function convertSource(part: Part, type: string, source: string): boolean {
  const { component, draft } = part;
  const data = component.inner('data');
  // The builder keeps what was entered for the sources that are not in use.
  data.pass('values', 'json', 'url', 'resource', 'custom');
  if (source === 'url') {
    return data.attempt('url', WRITE_SOURCE, (url) =>
      draft.setType(type === 'choices' ? 'list' : undefined, {
        type,
        optionsFrom: optionsFromUrl(part, asText(url)),
      }),
    );
  }
  let options: Option[] = [];
  if (source === 'json') options = optionsOfRecords(component, data.list('json') ?? []);
  const valueKey = component.peek('valueProperty') === 'label' ? 'label' : 'value';
  if (source === 'values') options = labelled(data.list('values') ?? component.list('values'), valueKey);
  if (options.length) setChooser(part, type, options);
  else component.leaveOut('dataSrc', `The definition holds no options from "${source}". ${WRITE_SOURCE}`);
  return options.length > 0;
}

function chooser(singleType: string, usualSource: string): ComponentType {
  function convert(part: Part): void {
    const { component, draft } = part;
    const isMultiple = !!component.flag('multiple') && singleType !== 'radio';
    const source = component.text('dataSrc') ?? usualSource;
    const storesRecords = source !== 'values' && !component.peek('valueProperty');
    if (!convertSource(part, isMultiple ? 'choices' : singleType, source)) {
      component.pass(...OF_SOURCES);
      if (storesRecords || isMultiple) draft.setType(isMultiple ? 'list' : undefined, { type: 'json' });
      else draft.setType(undefined, ANY_VALUE);
    }
    component.pass('template', 'valueProperty', 'dataType');
    const blank = draft.config.type === 'json' ? undefined : '';
    draft.set({
      default: isMultiple ? [] : blank,
      inline: (singleType === 'radio' && component.flag('inline')) || undefined,
    });
  }
  return { convert, ownsMultiple: true };
}

const checkbox: ComponentType = {
  convert({ component, draft }) {
    const isRadio = component.peek('inputType') === 'radio' && component.peek('name') !== undefined;
    component.pass('name', 'value');
    if (!isRadio) return draft.setType('flag', { type: 'boolean', default: false });
    // Such boxes share one value, and each offers a single option for it.
    const options = [{ caption: asText(component.peek('label')), value: component.peek('value') }];
    draft.setType(undefined, { type: 'radio', options, limitToOptions: false, default: '' });
  },
};

const selectboxes: ComponentType = {
  convert({ component, draft }) {
    const options = labelled(component.list('values'));
    const fields = options.map(({ caption, value }) => ({
      model: [asText(value)],
      type: 'boolean',
      caption,
      default: false,
    }));
    const type = component.flag('inline') ? 'columns' : 'object';
    if (fields.length) return draft.setType('record', { type, fields, default: {} });
    draft.setType('record', { type: 'map<boolean>', default: {} });
    component.leaveOut('values', 'The definition holds no options. Write a "boolean" in "fields" for each.');
  },
};

const survey: ComponentType = {
  convert({ component, rules, draft }) {
    const options = labelled(component.list('values'));
    const required = rules.flag('required') || undefined;
    const toField = ({ caption, value }: Option) => ({
      model: [asText(value)],
      type: 'radio',
      caption,
      options,
      inline: true,
      ...(required && { required }),
    });
    draft.setType('record', {
      type: 'object',
      fields: labelled(component.list('questions')).map(toField),
      default: {},
    });
  },
};

export const CHOICES: Record<string, ComponentType> = {
  select: chooser('choice', 'values'),
  resource: chooser('choice', 'resource'),
  radio: chooser('radio', 'values'),
  checkbox,
  selectboxes,
  survey,
};
