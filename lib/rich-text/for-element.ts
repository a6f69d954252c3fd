import type { FormRegistry } from '../core/form/api.js';
import type { FieldTemplate } from '../dom/api.js';
import { addRichText } from '../dom/controls/rich-text/register.js';
import { REGISTRY } from '../element/handles.js';

/** Adds rich text to `<dtf-form>`, now or once that is defined. It is named, not imported, so that no second copy loads. */
export function addToElement(): void {
  const add = (element: object): void =>
    addRichText(Reflect.get(element, REGISTRY) as FormRegistry<FieldTemplate>);
  const defined = globalThis.customElements?.get('dtf-form');
  if (defined) add(defined);
  else void globalThis.customElements?.whenDefined('dtf-form').then(add);
}
