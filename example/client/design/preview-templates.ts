/** The templates of field-templates.html for the designer's preview, which has no AngularJS to draw those. */
import type { Field, FieldTemplate, Slots } from 'dynamic-table-form/element';
import { fromHex, toHex } from '../hex-bytes.js';

function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Node[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function follow(field: Field, show: () => void): void {
  field.subscribe(show);
  show();
}

function lines(_field: Field, slots: Slots): Node {
  const box = make('textarea', { className: 'lines', rows: 1 });
  slots.bind(box);
  return box;
}

function hex(field: Field): Node {
  const box = make('input', {
    id: field.id,
    className: 'hex',
    type: 'text',
    placeholder: 'Hexadecimal digits',
  });
  box.addEventListener('input', () => field.setValue(fromHex(box.value)));
  follow(field, () => {
    box.readOnly = field.readOnly;
    if (document.activeElement !== box) box.value = toHex(String(field.value ?? ''));
  });
  return box;
}

function counted(field: Field, slots: Slots): Node {
  const box = make('input', { type: 'text' });
  const count = make('small');
  slots.bind(box);
  follow(field, () => {
    const { maxLength } = field.config;
    count.textContent = maxLength ? `${String(field.value ?? '').length} / ${maxLength}` : '';
  });
  return make('div', { className: 'counted' }, box, count);
}

function segmented(field: Field): Node {
  const group = make('div', { className: 'segmented', role: 'radiogroup', ariaLabel: field.caption });
  let drawn: Field['options'] | undefined;
  follow(field, () => {
    const { options } = field;
    if (options !== drawn) group.replaceChildren(...options.map((option) => segment(field, option)));
    drawn = options;
    group.querySelectorAll('input').forEach((radio, index) => {
      radio.checked = options[index]?.value === field.value;
      radio.disabled = field.readOnly;
    });
  });
  return group;
}

function segment(field: Field, { caption, value }: Field['options'][number]): Node {
  const radio = make('input', { type: 'radio', name: field.id, onchange: () => field.setValue(value) });
  return make('label', {}, radio, make('span', { textContent: caption }));
}

function chips(field: Field, slots: Slots): Node {
  const list = make('ul', { className: 'chips' });
  slots.repeat(list, (child, inner) => {
    const remove = make('button', { type: 'button', ariaLabel: 'Remove', textContent: '×' });
    remove.addEventListener('click', () => field.removeChild(child.key));
    follow(child, () => (remove.hidden = child.readOnly));
    return make('li', { className: 'chip' }, inner.draw(child), remove);
  });
  const add = make('button', { type: 'button', className: 'add-chip', textContent: '+ Add' });
  add.addEventListener('click', () => field.addChild());
  follow(field, () => (add.hidden = field.readOnly));
  return make('div', { className: 'chips' }, list, add);
}

export const previewTemplates: Record<string, FieldTemplate> = { lines, hex, counted, segmented, chips };
