import type { Field } from '../../core/form/api.js';
import type { FieldTemplate, Slots } from '../api.js';
import { create, setText, withAttributes } from '../elements.js';
import { addButton, itemTools, makeSortable } from './items.js';
import { watch } from './watch.js';

export function fragmentOf(...nodes: Node[]): DocumentFragment {
  const fragment = document.createDocumentFragment();
  fragment.append(...nodes);
  return fragment;
}

/** The key of a map's entry. It is renamed when the person has finished typing it. */
function keyBox(map: Field, entry: Field): HTMLElement {
  const element = create('span', 'dtf-key');
  const input = withAttributes(create('input', 'dtf-input'), { type: 'text', spellcheck: 'false' });
  const isRefused = (): boolean => entry.errors.some(({ rule }) => rule === 'key');
  const rename = (): void => {
    if (input.value !== entry.key || isRefused()) map.renameChild(entry.key, input.value);
  };
  input.addEventListener('change', rename);
  input.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    rename();
  });

  function draw(): void {
    const key = String(entry.key);
    input.value = (isRefused() ? entry.draft : undefined) ?? key;
    withAttributes(input, {
      'aria-label': map.say('key', { caption: key }),
      'aria-invalid': isRefused(),
      'aria-describedby': isRefused() && `${entry.id}-messages`,
    });
    if (map.readOnly) element.replaceChildren(create('div', 'dtf-value', key));
    else if (!input.parentNode) element.replaceChildren(input);
  }

  watch(entry, () => [entry.key, isRefused() && entry.draft, entry.revision, map.readOnly], draw);
  return element;
}

function collection(lead?: (list: Field, item: Field) => HTMLElement): FieldTemplate {
  return (field, slots) => {
    const list = create('div', 'dtf-list');
    slots.repeat(list, (item, itemSlots) => {
      const element = create('div', 'dtf-item', itemSlots.draw(item), itemTools(field, item));
      if (lead) element.prepend(lead(field, item));
      return makeSortable(element, field, item);
    });
    return fragmentOf(list, addButton(field));
  };
}

export const list = collection();
export const map = collection(keyBox);

function tuplePart(part: Field, slots: Slots): HTMLElement {
  const caption = withAttributes(create('span', 'dtf-note'), { 'aria-hidden': 'true' });
  watch(
    part,
    () => [part.caption],
    () => setText(caption, part.config.caption ? part.caption : ''),
  );
  return create('div', '', caption, slots.draw(part));
}

export const tuple: FieldTemplate = (_field, slots) => {
  const element = create('div', 'dtf-tuple');
  slots.repeat(element, tuplePart);
  return element;
};
