import { isBlank, NONE } from '../../core/data/access.js';
import { clone, equal } from '../../core/data/compare.js';
import type { Option } from '../../core/definition/config.js';
import { asText } from '../../core/definition/options.js';
import type { Site } from '../drawing/stage.js';
import { listOf, valueNamed, type Adapter } from './adapter.js';
import { drawOptions } from './option-lists.js';

/**
 * A long list in each of many rows would be most of the page. So once the selects that share a list hold this many
 * options, each further one holds only its value's until the person reaches it.
 */
const MOST_DRAWN = 5000;
const SHORT_LIST = 20;
const REACHING = ['focus', 'pointerdown', 'mousedown', 'keydown'];

const timesDrawn = new WeakMap<readonly Option[], number>();

function mayWait(options: readonly Option[]): boolean {
  const times = timesDrawn.get(options) ?? 0;
  timesDrawn.set(options, times + 1);
  return options.length > SHORT_LIST && times * options.length > MOST_DRAWN;
}

/** A select with no options of its own gets the field's. A stored value that is no option is shown all the same. */
export class SelectAdapter implements Adapter {
  readonly #fills: boolean;
  /** The options that are there only for the value that is shown. */
  #extras: Map<HTMLOptionElement, unknown> | undefined;
  #options: readonly Option[] | undefined;
  #spec: unknown;
  #isReached = false;
  #isWaiting = false;

  constructor(
    private readonly site: Site,
    private readonly select: HTMLSelectElement,
  ) {
    this.#fills = !select.options.length;
  }

  viewValue(): unknown {
    const { select } = this;
    if (select.multiple) return [...select.selectedOptions].map((option) => this.#valueOf(option));
    const option = select.item(select.selectedIndex);
    return option ? this.#valueOf(option) : undefined;
  }

  setViewValue(value: unknown): void {
    this.show(value);
  }

  read(): { value: unknown } {
    return { value: this.viewValue() };
  }

  isOutdated(): boolean {
    const { field, node } = this.site;
    return this.#fills && (this.#options !== field.options || this.#spec !== node.spec);
  }

  show(value: unknown): void {
    const { select } = this;
    for (const extra of this.#extras?.keys() ?? []) extra.remove();
    this.#extras = undefined;
    if (this.isOutdated()) this.#fill();
    if (!select.multiple) {
      select.value = this.#textFor(value);
      return;
    }
    const texts = listOf(value).map((one) => this.#textFor(one));
    for (const option of select.options) option.selected = texts.includes(option.value);
  }

  /** The person has reached the select. */
  handleEvent(): void {
    const value = this.viewValue();
    for (const type of REACHING) this.select.removeEventListener(type, this);
    this.#isReached = true;
    this.#fill();
    this.show(value);
  }

  #fill(): void {
    const { select, site } = this;
    const { options } = site.field;
    this.#options = options;
    this.#spec = site.node.spec;
    this.#isWaiting = !this.#isReached && !select.multiple && select.size < 2 && mayWait(options);
    if (this.#isWaiting) for (const type of REACHING) select.addEventListener(type, this);
    const content = drawOptions(this.#isWaiting ? NONE : options);
    if (!select.multiple)
      content.prepend(new Option(site.field.translate(site.node.spec.rules.placeholder ?? ''), ''));
    select.replaceChildren(content);
  }

  #valueOf(option: HTMLOptionElement): unknown {
    if (this.#extras?.has(option)) return clone(this.#extras.get(option));
    if (!option.value) return '';
    return this.#fills
      ? clone(this.#options![Number(option.value)]!.value)
      : valueNamed(this.site, option.value);
  }

  /** The `value` attribute of the option for a value. If there is no such option, one is added. */
  #textFor(value: unknown): string {
    const index = this.#options?.findIndex((option) => equal(option.value, value)) ?? -1;
    if (index >= 0) {
      if (this.#isWaiting) this.#addExtra(this.#options![index]!.caption, String(index), value);
      return String(index);
    }
    if (isBlank(value)) return '';
    const text = asText(value);
    if (!this.#fills && [...this.select.options].some((option) => option.value === text)) return text;
    const extra = '?'.repeat((this.#extras?.size ?? 0) + 1);
    this.#addExtra(text, extra, value);
    return extra;
  }

  #addExtra(caption: string, text: string, value: unknown): void {
    const option = new Option(caption, text);
    this.#extras ??= new Map();
    this.#extras.set(option, value);
    this.select.add(option, this.#fills && !this.select.multiple ? 1 : 0);
  }
}
