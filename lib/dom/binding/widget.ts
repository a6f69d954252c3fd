import { isBlank } from '../../core/data/access.js';
import { clone, equal } from '../../core/data/compare.js';
import type { Parsed } from '../../core/kinds/kind.js';
import { fromLocalDate, toLocalDate } from '../../core/kinds/local-dates.js';
import type { Site } from '../drawing/stage.js';
import type { Adapter } from './adapter.js';
import { fromBoxText, textContextOf } from './box-text.js';

/** A `Date`, or an object of a date library, all of which give their milliseconds as their value. */
function toDate(value: unknown): Date | undefined {
  const time = typeof value === 'object' ? value?.valueOf?.() : undefined;
  return typeof time === 'number' ? new Date(time) : undefined;
}

/** A framework's control that is handed its value by a call, and tells of a change by another. */
export class WidgetAdapter implements Adapter {
  #held: unknown;
  #isWriting = false;

  constructor(
    private readonly site: Site,
    private readonly element: Element,
    private readonly write: (value: unknown) => void,
  ) {}

  /** The value in the widget's own terms. */
  get held(): unknown {
    return this.#held;
  }

  /** Some widgets report the value that they are being given, which is no edit. */
  get isWriting(): boolean {
    return this.#isWriting;
  }

  viewValue(): unknown {
    return clone(this.#held);
  }

  setViewValue(value: unknown): void {
    this.#held = value;
  }

  read(): Parsed {
    const { site } = this;
    const { kind } = site.node.spec;
    const held = this.#held;
    const date = kind.temporal && toDate(held);
    if (date) return fromLocalDate(date, kind, textContextOf(site));
    return typeof held === 'string' && kind.parse ? fromBoxText(site, 'lines', held) : { value: clone(held) };
  }

  show(value: unknown): void {
    this.#held = this.#toWidget(value) ?? null;
    this.#isWriting = true;
    try {
      this.write(this.#held);
    } finally {
      this.#isWriting = false;
    }
  }

  /** A date picker speaks in `Date`s, unless it is the browser's own inside. */
  get #takesDates(): boolean {
    const { kind, rules } = this.site.node.spec;
    if (!kind.temporal || rules.valueAs) return !!kind.temporal && rules.valueAs === 'date';
    const native = 'input:is([type^=date],[type=time])';
    return !this.element.matches(`${native},:has(${native})`);
  }

  #toWidget(value: unknown): unknown {
    const { field, node } = this.site;
    if (this.#takesDates) return isBlank(value) ? null : (toLocalDate(value, node.spec.kind) ?? value);
    // A select finds its option by identity. Anything else is a copy, which the widget may change in place.
    const asOption = (one: unknown): unknown =>
      field.options.find((option) => equal(option.value, one))?.value;
    return (
      asOption(value) ??
      (Array.isArray(value) ? value.map((item) => asOption(item) ?? clone(item)) : clone(value))
    );
  }
}
