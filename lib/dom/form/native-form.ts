import type { Form } from '../../core/form/form.js';
import { focusedNear } from '../elements.js';
import type { Lifetime } from '../lifetime.js';

/** The browser goes on to put every control back to its default, so that has to be what it shows now. */
function keepShownValues(element: HTMLElement): void {
  for (const control of element.querySelectorAll<HTMLInputElement>('input,textarea')) {
    control.defaultChecked = control.checked;
    if (!['radio', 'checkbox', 'file'].includes(control.type)) control.defaultValue = control.value;
  }
  for (const option of element.querySelectorAll('option')) option.defaultSelected = option.selected;
}

/** Several forms may share a `<form>`, and each shows its first error in turn. The first of all is to keep the focus. */
function focusedErrorBefore(element: HTMLElement, native: HTMLFormElement): HTMLElement | undefined {
  const focused = focusedNear(element);
  if (!focused?.matches('.dtf-form [aria-invalid=true]') || !native.contains(focused)) return undefined;
  return element.compareDocumentPosition(focused) === Node.DOCUMENT_POSITION_PRECEDING ? focused : undefined;
}

type OnSubmit = (event: SubmitEvent, submit: () => Promise<boolean>) => void;

export function methodOf({ submitter, target }: SubmitEvent): string | null {
  return submitter?.getAttribute('formmethod') ?? (target as Element).getAttribute('method');
}

/** With no `action` and no dialog to close, the browser would only reload the page. */
export function leadsSomewhere(event: SubmitEvent): boolean {
  return (event.target as Element).hasAttribute('action') || methodOf(event) === 'dialog';
}

/** What a host does about the `<form>` around it. */
export interface NativeFormHooks {
  /** `submit` validates and saves, and cancels the event if the form is invalid. */
  onSubmit?: OnSubmit;
  /** The browser tells the host of a reset that nobody has cancelled, which the event cannot yet say. */
  resetsItself?: boolean;
}

const stayOnPage: OnSubmit = (event, submit) => {
  if (!leadsSomewhere(event)) event.preventDefault();
  void submit();
};

/** Makes the submit and the reset of a `<form>` this form's too. */
export function joinNativeForm(
  form: Form,
  element: HTMLElement,
  native: HTMLFormElement,
  lifetime: Lifetime,
  { onSubmit = stayOnPage, resetsItself }: NativeFormHooks,
): void {
  function submit(event: Event): Promise<boolean> {
    const earlierError = focusedErrorBefore(element, native);
    let outcome!: Promise<boolean>;
    form.act(() => {
      form.host.catchUp();
      outcome = form.submission.submit();
    });
    earlierError?.focus();
    if (!form.family.isValid) event.preventDefault();
    return outcome;
  }

  lifetime.listen(native, 'submit', (event: SubmitEvent) => onSubmit(event, () => submit(event)));
  lifetime.listen(native, 'reset', (event) => {
    if (event.defaultPrevented) return;
    if (!resetsItself) form.act(() => form.family.reset());
    keepShownValues(element);
  });
  // Without `novalidate` the browser stops the submit itself. Its bubble gives way to the form's messages.
  const refuse = (event: Event): void => {
    if (form.family.isValid) return;
    event.preventDefault();
    void submit(event);
  };
  lifetime.listen(element, 'invalid', refuse, true);
}
