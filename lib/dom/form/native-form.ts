import type { Form } from '../../core/form/form.js';
import type { Lifetime } from '../lifetime.js';

/** The browser goes on to put every control back to its default, so that has to be what it shows now. */
function keepShownValues(element: HTMLElement): void {
  for (const control of element.querySelectorAll<HTMLInputElement>('input,textarea')) {
    control.defaultChecked = control.checked;
    if (!['radio', 'checkbox', 'file'].includes(control.type)) control.defaultValue = control.value;
  }
  for (const option of element.querySelectorAll('option')) option.defaultSelected = option.selected;
}

export type OnSubmit = (event: SubmitEvent, submit: () => Promise<boolean>) => void;

export function methodOf({ submitter, target }: SubmitEvent): string | null {
  return submitter?.getAttribute('formmethod') ?? (target as Element).getAttribute('method');
}

/** With no `action` and no dialog to close, the browser would only reload the page. */
export function leadsSomewhere(event: SubmitEvent): boolean {
  return (event.target as Element).hasAttribute('action') || methodOf(event) === 'dialog';
}

/** Makes the submit and the reset of a `<form>` this form's too. `onSubmit` hears of each, after the form has. */
export function joinNativeForm(
  form: Form,
  element: HTMLElement,
  native: HTMLFormElement,
  lifetime: Lifetime,
  onSubmit: OnSubmit = (event, submit) => {
    if (!leadsSomewhere(event)) event.preventDefault();
    void submit();
  },
): void {
  function submit(): Promise<boolean> {
    let outcome!: Promise<boolean>;
    form.act(() => {
      form.host.catchUp();
      outcome = form.submission.submit();
    });
    return outcome;
  }

  lifetime.listen(native, 'submit', (event: SubmitEvent) => {
    onSubmit(event, submit);
    if (!form.family.isValid) event.preventDefault();
  });
  lifetime.listen(native, 'reset', (event) => {
    if (event.defaultPrevented) return;
    form.act(() => form.family.reset());
    keepShownValues(element);
  });
  // Without `novalidate` the browser stops the submit itself. Its bubble gives way to the form's messages.
  const refuse = (event: Event): void => {
    if (form.family.isValid) return;
    event.preventDefault();
    void submit();
  };
  lifetime.listen(element, 'invalid', refuse, true);
}
