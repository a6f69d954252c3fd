// How each sort of control gives and takes a value.
import { isBlank } from '../../core/data/access.js';
import { clone, equal } from '../../core/data/compare.js';
import type { Option } from '../../core/definition/config.js';
import { asText } from '../../core/definition/options.js';
import { unparsable, type Parsed } from '../../core/kinds/kind.js';
import { fromLocalDate, toLocalDate } from '../../core/kinds/local-dates.js';
import type { Site } from '../drawing/stage.js';
import { boxOf, fromBoxText, textContextOf, toBoxText, type Box } from './box-text.js';
import { fillSelect } from './option-lists.js';

export interface Adapter {
  /** It is typed into, so that a run of changes is one step to undo. */
  readonly isTyped?: boolean;
  /** What it holds, which differs after any change by the person. */
  viewValue(): unknown;
  /** Puts in what `viewValue` would give. */
  setViewValue(value: unknown): void;
  read(): Parsed;
  show(value: unknown): void;
  /** It must be shown its value again, though that is the same. */
  isOutdated?(): boolean;
}

type ValueElement = HTMLElement & { value: unknown };

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** The value that a control's own `value` attribute stands for. */
function valueNamed(site: Site, text: string): unknown {
  const option = site.field.options.find(({ value }) => asText(value) === text);
  if (option) return clone(option.value);
  if (site.node.spec.kind.blank === false && /^(true|false)$/.test(text)) return text === 'true';
  const { value = text } = fromBoxText(site, site.node.spec.kind.numeric ? 'number' : 'line', text);
  return value;
}

function boxAdapter(site: Site, element: HTMLInputElement, box: Box): Adapter {
  const hasBadInput = (): boolean => !!element.validity?.badInput;
  const isSlider = element.type === 'range';
  return {
    isTyped: true,
    // Half a date reads as no text, but is not that.
    viewValue: () => (hasBadInput() ? undefined : element.value),
    setViewValue: (text) => (element.value = asText(text)),
    read: () =>
      hasBadInput() ? unparsable(site.node.spec.kind.wording ?? box) : fromBoxText(site, box, element.value),
    show(value) {
      const { draft } = site.node.activity;
      const text = (draft?.problem.rule === 'parse' ? draft.text : undefined) ?? toBoxText(site, box, value);
      if (element.value !== text || hasBadInput()) element.value = text;
    },
    // A slider clamps its value to limits that may have changed since.
    isOutdated: () => isSlider,
  };
}

/** A check box for a flag, or one of several for a list. A radio button gives its own value. */
function checkAdapter(site: Site, element: HTMLInputElement): Adapter {
  const isRadio = element.type === 'radio';
  const isMember = !isRadio && site.node.spec.kind.arity !== undefined;
  const isOwn = (value: unknown): boolean => !isBlank(value) && asText(value) === element.value;
  return {
    viewValue: () => (isRadio ? site.field.value : element.checked),
    setViewValue: (value) => (element.checked = isRadio ? isOwn(value) : !!value),
    read() {
      if (isRadio) return { value: element.checked ? valueNamed(site, element.value) : site.field.value };
      if (!isMember) return { value: element.checked };
      const others = listOf(site.field.value).filter((item) => !isOwn(item));
      return { value: element.checked ? [...others, valueNamed(site, element.value)] : others };
    },
    show(value) {
      if (isMember) element.checked = listOf(value).some(isOwn);
      else element.checked = isRadio ? isOwn(value) : value === true;
    },
  };
}

/** A select with no options of its own gets the field's. A stored value that is no option is shown all the same. */
function selectAdapter(site: Site, select: HTMLSelectElement): Adapter {
  const { field } = site;
  const fills = !select.options.length;
  const strays = new Map<HTMLOptionElement, unknown>();
  let options: readonly Option[] | undefined;
  let config: unknown;

  function valueOf(option: HTMLOptionElement): unknown {
    if (strays.has(option)) return strays.get(option);
    if (!option.value) return '';
    return fills ? clone(options![Number(option.value)]!.value) : valueNamed(site, option.value);
  }

  function fill(): void {
    options = field.options;
    config = site.node.spec;
    fillSelect(select, options);
    if (!select.multiple)
      select.prepend(new Option(field.translate(site.node.spec.rules.placeholder ?? ''), ''));
  }

  function optionFor(value: unknown): HTMLOptionElement | undefined {
    const index = fills ? options!.findIndex((option) => equal(option.value, value)) : -1;
    const ownText = fills && !isBlank(value) ? undefined : asText(value);
    const text = index >= 0 ? String(index) : ownText;
    const listed = [...select.options].find((option) => option.value === text);
    if (listed ?? isBlank(value)) return listed;
    const stray = new Option(asText(value), '?');
    strays.set(stray, value);
    select.add(stray, fills && !select.multiple ? 1 : 0);
    return stray;
  }

  const isOutdated = (): boolean => fills && (options !== field.options || config !== site.node.spec);
  const chosen = (): unknown[] => [...select.selectedOptions].map(valueOf);
  const viewValue = (): unknown => (select.multiple ? chosen() : chosen().at(0));

  function show(value: unknown): void {
    for (const stray of strays.keys()) stray.remove();
    strays.clear();
    if (isOutdated()) fill();
    const selected = (select.multiple ? listOf(value) : [value]).map(optionFor);
    select.selectedIndex = -1;
    for (const option of selected) if (option) option.selected = true;
  }

  return { viewValue, setViewValue: show, read: () => ({ value: viewValue() }), show, isOutdated };
}

/** Any element with a `value`. It gets a copy, so that what it changes in place is an edit like any other. */
function valueAdapter(site: Site, element: ValueElement): Adapter {
  const { kind, rules } = site.node.spec;
  return {
    viewValue: () => clone(element.value),
    setViewValue: (value) => (element.value = value),
    read() {
      const { value } = element;
      return value instanceof Date && kind.temporal
        ? fromLocalDate(value, kind, textContextOf(site))
        : { value: clone(value) };
    },
    show: (value) =>
      (element.value = rules.valueAs === 'date' ? (toLocalDate(value, kind) ?? null) : clone(value)),
  };
}

export function adapterFor(site: Site, element: HTMLElement): Adapter {
  const input = element as HTMLInputElement;
  const { kind, rules } = site.node.spec;
  const box = boxOf(element, input.type);
  if (box) return boxAdapter(site, input, box);
  if (element instanceof HTMLSelectElement) return selectAdapter(site, element);
  if (typeof input.checked === 'boolean' && (element.localName === 'input' || kind.blank === false))
    return checkAdapter(site, input);
  // A custom element that wraps a text box has text for a value.
  const holdsText = typeof input.value === 'string' && !!kind.parse && rules.valueAs !== 'date';
  return holdsText ? boxAdapter(site, input, 'lines') : valueAdapter(site, element as ValueElement);
}
