import type { FormRegistry } from '../core/form/api.js';
import type { GivenTemplate } from '../dom/api.js';
import { addRichText } from '../dom/controls/rich-text/register.js';

/** For `provideDynamicForm(richText)`: adds the `html` editor, and HTML in help and descriptions. */
export function richText(registry: FormRegistry<GivenTemplate>): void {
  addRichText(registry);
}
