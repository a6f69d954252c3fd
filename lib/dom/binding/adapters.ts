// How each sort of control gives and takes a value.
import { isBlank } from '../../core/data/access.js';
import { clone } from '../../core/data/compare.js';
import { asText } from '../../core/definition/options.js';
import { unparsable, type Parsed } from '../../core/kinds/kind.js';
import { fromLocalDate, toLocalDate } from '../../core/kinds/local-dates.js';
import type { Site } from '../drawing/stage.js';
import { listOf, valueNamed, type Adapter } from './adapter.js';
import {
  boxOf,
  fromBoxText,
  hasBadInput,
  isTextBox,
  textContextOf,
  toBoxText,
  type Box,
} from './box-text.js';
import { SelectAdapter } from './select.js';

type ValueElement = HTMLElement & { value: unknown };

const STEPPED = 'input:is([type=number],[type=time],[type=datetime-local]):not([step])';

/** A box that is typed into, or a slider. */
class BoxAdapter implements Adapter {
  constructor(
    private readonly site: Site,
    private readonly element: HTMLInputElement,
    private readonly box: Box,
  ) {
    // Without this, the browser refuses to submit 1.5, or a time with seconds.
    if (element.matches(STEPPED)) element.step = 'any';
  }

  get isTyped(): boolean {
    return true;
  }

  /** Half a date reads as no text, but is not that. */
  get #hasBadInput(): boolean {
    return !isTextBox(this.box) && hasBadInput(this.element);
  }

  viewValue(): unknown {
    const { value } = this.element;
    return !value && this.#hasBadInput ? undefined : value;
  }

  setViewValue(text: unknown): void {
    this.element.value = asText(text);
  }

  read(): Parsed {
    const { site, box } = this;
    if (this.#hasBadInput) return unparsable(site.node.spec.kind.wording ?? box);
    return fromBoxText(site, box, this.element.value);
  }

  show(value: unknown): void {
    const { site, element, box } = this;
    const { draft } = site.node.activity;
    const text = (draft?.problem.rule === 'parse' ? draft.text : undefined) ?? toBoxText(site, box, value);
    if (element.value !== text || this.#hasBadInput) element.value = text;
  }

  /** A slider clamps its value to limits that may have changed since. */
  isOutdated(): boolean {
    return this.box === 'number' && this.element.type === 'range';
  }
}

/** A check box for a flag, or one of several for a list. A radio button gives its own value. */
class CheckAdapter implements Adapter {
  readonly #isRadio: boolean;
  readonly #isMember: boolean;

  constructor(
    private readonly site: Site,
    private readonly element: HTMLInputElement,
  ) {
    this.#isRadio = element.type === 'radio';
    this.#isMember = !this.#isRadio && site.node.spec.kind.arity !== undefined;
  }

  viewValue(): unknown {
    return this.#isRadio ? this.site.field.value : this.element.checked;
  }

  setViewValue(value: unknown): void {
    this.element.checked = this.#isRadio ? this.#isOwn(value) : !!value;
  }

  read(): Parsed {
    const { site, element } = this;
    if (this.#isRadio) return { value: element.checked ? valueNamed(site, element.value) : site.field.value };
    if (!this.#isMember) return { value: element.checked };
    const others = listOf(site.field.value).filter((item) => !this.#isOwn(item));
    return { value: element.checked ? [...others, valueNamed(site, element.value)] : others };
  }

  show(value: unknown): void {
    if (this.#isMember) this.element.checked = listOf(value).some((item) => this.#isOwn(item));
    else this.element.checked = this.#isRadio ? this.#isOwn(value) : value === true;
  }

  #isOwn(value: unknown): boolean {
    return !isBlank(value) && asText(value) === this.element.value;
  }
}

/** Any element with a `value`. It gets a copy, so that what it changes in place is an edit like any other. */
function valueAdapter(site: Site, element: ValueElement): Adapter {
  const { kind, rules } = site.node.spec;
  // One that starts with text would show "undefined".
  const holdsText = typeof element.value === 'string';
  const toElement = (value: unknown): unknown => {
    if (rules.valueAs === 'date') return toLocalDate(value, kind) ?? null;
    return holdsText && value == null ? '' : clone(value);
  };
  return {
    viewValue: () => clone(element.value),
    setViewValue: (value) => (element.value = value),
    read() {
      const { value } = element;
      return value instanceof Date && kind.temporal
        ? fromLocalDate(value, kind, textContextOf(site))
        : { value: clone(value) };
    },
    show: (value) => (element.value = toElement(value)),
  };
}

export function adapterFor(site: Site, element: HTMLElement): Adapter {
  const input = element as HTMLInputElement;
  const { kind, rules } = site.node.spec;
  const box = boxOf(element, input.type);
  if (box) return new BoxAdapter(site, input, box);
  if (element instanceof HTMLSelectElement) return new SelectAdapter(site, element);
  if (typeof input.checked === 'boolean' && (element.localName === 'input' || kind.blank === false))
    return new CheckAdapter(site, input);
  // A custom element that wraps a text box has text for a value.
  const holdsText = typeof input.value === 'string' && !!kind.parse && rules.valueAs !== 'date';
  return holdsText ? new BoxAdapter(site, input, 'lines') : valueAdapter(site, element as ValueElement);
}
