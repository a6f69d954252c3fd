import { create, setAttribute } from '../dom.js';
import type { FormView } from './form-view.js';

/** What concerns the form as a whole: loading, a definition that cannot be read, and errors with no field. */
export class Status {
  private element: HTMLElement | undefined;
  private shown = '';
  private announcer: HTMLElement | undefined;

  constructor(private readonly form: FormView) {
    // A live region has to be in the page before its text is.
    form.listen(form.host, 'focusin', () => this.announcer ?? this.announce(''));
    form.onDestroy(() => this.announcer?.remove());
  }

  update(): void {
    const { host, inputs, state } = this.form;
    const { root, language } = state;
    const progress = Object.values(inputs.progress);
    const busy = progress.includes(true);
    const rejections = progress.flatMap((step) =>
      typeof step === 'object' ? `${language.say('loadFailed')} ${step.reason}` : [],
    );
    const lines = [
      ...(busy ? [['dtf-note', language.say('loading')]] : []),
      ...[...rejections, root.fault?.message ?? []].flat().map((text) => ['field-fault', text]),
      ...(root.touched || root.reports?.has('server') ? root.errors : []).map(({ message }) => [
        'field-error',
        message,
      ]),
    ];
    if (String(lines) === this.shown) return;
    this.shown = String(lines);
    setAttribute(host, 'aria-busy', busy);
    this.element?.remove();
    if (!lines.length) return;
    // It exists only while it has something to say, since the host has one child for each field.
    const element = (this.element = create('div', 'dtf-status'));
    element.setAttribute('role', busy ? 'status' : 'alert');
    element.tabIndex = -1;
    element.append(...lines.map(([className, text]) => create('div', className, text)));
    host.prepend(element);
  }

  /** Tells a screen reader. */
  announce(text: string): void {
    // Outside a modal dialog, a live region is silent.
    const parent = this.form.host.closest('dialog') ?? document.body;
    this.announcer ??= Object.assign(create('div', 'dtf-announcer'), { ariaLive: 'polite' });
    if (this.announcer.parentNode !== parent) parent.append(this.announcer);
    this.announcer.replaceChildren(...(text ? [create('p', '', text)] : []));
  }
}
