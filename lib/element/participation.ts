import { writeJson } from '../core/kinds/json.js';
import type { FormView } from '../dom/form/form-view.js';
import { joinNativeForm, leadsSomewhere, methodOf } from '../dom/form/native-form.js';
import type { Events } from './events.js';

/** The element posts the record as a whole, so what its controls would post under their own names is taken out. */
function removeOwnEntries(element: Element, formData: FormData): void {
  const own = new Map<string, string[]>();
  for (const control of element.querySelectorAll<HTMLInputElement>(
    '[data-path] :is(input,select,textarea)[name]',
  )) {
    const isCheckable = control.type === 'radio' || control.type === 'checkbox';
    const isPosted = !control.disabled && (control.checked || !isCheckable);
    const { name, value } = control;
    const values =
      control instanceof HTMLSelectElement ? [...control.selectedOptions].map((one) => one.value) : [value];
    if (isPosted) own.set(name, [...(own.get(name) ?? []), ...values]);
  }
  const entries = [...formData];
  for (const [name] of entries) formData.delete(name);
  for (const [name, value] of entries) {
    const at = own.get(name)?.indexOf(value as string) ?? -1;
    if (at < 0) formData.append(name, value);
    else own.get(name)!.splice(at, 1);
  }
}

/** Makes the element a control of the `<form>` around it. */
export class Participation {
  /** The submit that is under way has been checked already. */
  #isResubmitting = false;

  constructor(
    private readonly view: FormView,
    private readonly internals: ElementInternals,
    private readonly events: Events,
  ) {
    const { form, host, lifetime } = view;
    const { element } = host;
    const native = internals.form;
    if (!native) return;
    joinNativeForm(form, element, native, lifetime, {
      onSubmit: (event, submit) => this.#onSubmit(native, event, submit),
      resetsItself: true,
    });
    // The record is written out when it is posted, not after each key.
    lifetime.listen(native, 'formdata', ({ formData }: FormDataEvent) => {
      const name = element.getAttribute('name');
      removeOwnEntries(element, formData);
      form.act(() => form.host.catchUp());
      view.commit();
      if (name && !element.matches(':disabled')) formData.append(name, writeJson(form.state.data ?? {}));
    });
  }

  update(): void {
    const { family, state } = this.view.form;
    const { internals } = this;
    if (family.isValid) {
      if (!internals.validity.valid) internals.setValidity({});
      return;
    }
    const [flagged] = state.validation.flagged;
    const message =
      flagged?.findings.errors[0]?.message ??
      state.language.say('invalid', { caption: state.language.say('form') });
    if (message !== internals.validationMessage) internals.setValidity({ customError: true }, message);
  }

  #onSubmit(native: HTMLFormElement, event: SubmitEvent, submit: () => Promise<boolean>): void {
    if (this.#isResubmitting) return;
    const { form, host } = this.view;
    const isForBrowser = host.element.hasAttribute('name') || leadsSomewhere(event);
    if (!isForBrowser) event.preventDefault();
    // As with any control, nothing is checked while it is disabled, or for a button such as Cancel.
    if (host.element.matches(':disabled') || event.submitter?.hasAttribute('formnovalidate')) return;
    const outcome = submit();
    const mustWait = form.submission.isRunning && !event.defaultPrevented;
    if (!mustWait) return;
    event.preventDefault();
    void outcome.then((isSaved) => {
      const isDone = this.events.wasAwaited && methodOf(event) !== 'dialog';
      if (isSaved && !isDone) setTimeout(() => this.#resubmit(native, event.submitter));
    });
  }

  #resubmit(native: HTMLFormElement, submitter: HTMLElement | null): void {
    this.#isResubmitting = true;
    try {
      if (native.isConnected) native.requestSubmit(submitter?.isConnected ? submitter : undefined);
    } finally {
      this.#isResubmitting = false;
    }
  }
}
