import { SERVER } from '../../core/fields/findings.js';
import type { Form } from '../../core/form/form.js';
import { create, setAttribute, withAttributes } from '../elements.js';
import type { Lifetime } from '../lifetime.js';

type Line = [className: string, text: string];

/** What concerns the form as a whole: loading, a definition that cannot be read, and errors with no field. */
export class Status {
  #element: HTMLElement | undefined;
  #shown = '';
  #announcer: HTMLElement | undefined;

  constructor(
    private readonly form: Form,
    private readonly holder: HTMLElement,
    lifetime: Lifetime,
  ) {
    // A live region has to be in the page before its text is.
    lifetime.listen(holder, 'focusin', () => this.#announcer ?? this.announce(''));
    lifetime.add(() => {
      this.#announcer?.remove();
      this.#element?.remove();
    });
  }

  /** `faults` are the host's own, about what it was given. */
  update(faults: readonly string[]): void {
    const { isLoading } = this.form.intake;
    const lines = this.#lines(faults);
    if (String(lines) === this.#shown) return;
    this.#shown = String(lines);
    setAttribute(this.holder, 'aria-busy', isLoading);
    this.#element?.remove();
    // It exists only while it has something to say, since the form has one child for each field.
    if (!lines.length) return;
    const element = create(
      'div',
      'dtf-status',
      ...lines.map(([className, text]) => create('div', className, text)),
    );
    this.#element = withAttributes(element, { role: isLoading ? 'status' : 'alert', tabindex: -1 });
    this.holder.prepend(element);
  }

  /** Tells a screen reader. */
  announce(text: string): void {
    // Outside a modal dialog, a live region is silent.
    const parent = this.holder.closest('dialog') ?? document.body;
    this.#announcer ??= withAttributes(create('div', 'dtf-announcer'), { 'aria-live': 'polite' });
    if (this.#announcer.parentNode !== parent) parent.append(this.#announcer);
    this.#announcer.replaceChildren(...(text ? [create('p', '', text)] : []));
  }

  #lines(faults: readonly string[]): Line[] {
    const { intake, state } = this.form;
    const { root, language } = state;
    const lines: Line[] = intake.isLoading ? [['dtf-note', language.say('loading')]] : [];
    for (const reason of intake.failures)
      lines.push(['field-fault', `${language.say('loadFailed')} ${reason}`]);
    for (const fault of faults) lines.push(['field-fault', fault]);
    if (root.fault) lines.push(['field-fault', root.fault.message]);
    if (root.activity.isTouched || root.findings.reportOf(SERVER))
      for (const { message } of root.findings.errors) lines.push(['field-error', message]);
    return lines;
  }
}
