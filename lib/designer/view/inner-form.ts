import { create, focusedNear } from '../../dom/elements.js';
import type { DynamicFormElement } from '../../element/api.js';

export const TEXT_BOX = 'textarea,input:not([type=checkbox],[type=radio])';

/** A `<dtf-form>` of the designer's own. Neither its events nor its validity reach the page. */
export class InnerForm {
  readonly form: DynamicFormElement = document.createElement('dtf-form');
  readonly element = create('form', '', this.form);

  constructor(locale: string, onEdit?: (path: string) => void) {
    const { element, form } = this;
    element.noValidate = true;
    Object.assign(form, { locale, leaveGuard: false });
    element.addEventListener('dtf-change', ({ target, detail }) => target === form && onEdit?.(detail.path));
    for (const type of ['dtf-change', 'dtf-submit', 'submit', 'reset'])
      element.addEventListener(type, (event) => event.stopPropagation());
    element.addEventListener('submit', (event) => event.preventDefault());
  }

  get isTyping(): boolean {
    return !!focusedNear(this.element)?.matches(TEXT_BOX);
  }

  refresh(): void {
    this.form.editor.refresh();
  }
}
