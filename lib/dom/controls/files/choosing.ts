// The two ways to hand a field files: the browser's dialog, and dropping them.
import { isRecord } from '../../../core/data/access.js';
import { readShared } from '../../../core/definition/properties.js';
import type { Field } from '../../../core/form/api.js';
import { formatLimit } from '../../../core/kinds/file.js';
import { create, withAttributes } from '../../elements.js';

export const isListItem = ({ parent }: Field): boolean => Array.isArray(parent?.value);

/** A list of files and its items share these. */
function limitsOf(field: Field): { accept?: readonly string[]; maxSize?: number } {
  const configs: unknown[] = [isListItem(field) && field.parent!.config, field.config.item, field.config];
  return Object.assign({}, ...configs.filter(isRecord).map(readShared));
}

/** Such as "or drop here · .pdf, .docx · up to 2 MB". */
export function hintOf(field: Field): string {
  const { accept, maxSize } = limitsOf(field);
  const size = maxSize && field.say('upToSize', { limit: formatLimit(maxSize, field.locale) });
  // The marks keep a leading dot with its extension in right-to-left text.
  const kinds = accept?.length && `\u2066${accept.join(', ')}\u2069`;
  return [field.say('dropHere'), kinds, size].filter(Boolean).join(' · ');
}

/** A hidden input, whose `click` opens the dialog. */
export function createChooser(field: Field, takesMany: boolean): HTMLInputElement {
  const accept = limitsOf(field).accept?.map((entry) => entry.replace(/^(\*?\.)?(?!.*\/)/, '.'));
  const input = withAttributes(create('input'), { type: 'file', hidden: '', accept: accept?.join() });
  input.multiple = takesMany;
  input.addEventListener('change', () => {
    field.upload(input.files ?? []);
    // So that the same file can be chosen again.
    input.value = '';
  });
  return input;
}

export function takeDrops(element: HTMLElement, field: Field): void {
  function handle(event: DragEvent): void {
    const transfer = event.dataTransfer;
    if (!transfer?.types.includes('Files')) return;
    // Even where it is refused: the browser would open the file in place of the form.
    event.preventDefault();
    event.stopPropagation();
    if (field.readOnly) transfer.dropEffect = 'none';
    element.classList.toggle('dtf-dropping', event.type === 'dragover' && !field.readOnly);
    if (event.type === 'drop') field.upload(transfer.files);
  }
  for (const type of ['dragover', 'dragleave', 'drop'] as const) element.addEventListener(type, handle);
}
