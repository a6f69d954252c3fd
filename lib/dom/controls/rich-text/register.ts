import type { FormRegistry } from '../../../core/form/api.js';
import type { FieldTemplate } from '../../api.js';
import { richText } from './editor.js';
import { renderHtml } from './reading.js';

/** Gives `html` fields their editor, and lets help and descriptions hold HTML. */
export function addRichText(registry: FormRegistry<FieldTemplate>): void {
  registry.template('html', richText).textRenderer(renderHtml);
}
