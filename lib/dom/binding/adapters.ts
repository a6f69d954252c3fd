// How each sort of control gives and takes a value.
import { isBlank } from '../../core/data/access.js';
import { clone } from '../../core/data/compare.js';
import { asText } from '../../core/definition/options.js';
import { unparsable } from '../../core/kinds/kind.js';
import { fromLocalDate, toLocalDate } from '../../core/kinds/local-dates.js';
import type { Site } from '../drawing/stage.js';
import { listOf, valueNamed, type Adapter } from './adapter.js';
import { boxOf, fromBoxText, isTextBox, textContextOf, toBoxText, type Box } from './box-text.js';
import { SelectAdapter } from './select.js';

type ValueElement = HTMLElement & { value: unknown };

function boxAdapter(site: Site, element: HTMLInputElement, box: Box): Adapter {
  const hasBadInput = (): boolean => !isTextBox(box) && element.validity.badInput;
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
  if (element instanceof HTMLSelectElement) return new SelectAdapter(site, element);
  if (typeof input.checked === 'boolean' && (element.localName === 'input' || kind.blank === false))
    return checkAdapter(site, input);
  // A custom element that wraps a text box has text for a value.
  const holdsText = typeof input.value === 'string' && !!kind.parse && rules.valueAs !== 'date';
  return holdsText ? boxAdapter(site, input, 'lines') : valueAdapter(site, element as ValueElement);
}
