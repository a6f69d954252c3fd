// The controls that hold no value.
import type { Field } from '../../core/form/api.js';
import type { FieldTemplate, Slots } from '../api.js';
import { create, createButton, setAttribute, setText, swapClasses, withAttributes } from '../elements.js';
import { watch } from './watch.js';

/** Calls `draw` now, and after each change to the form. */
function followForm({ editor, signal }: Slots, draw: () => void): void {
  signal.addEventListener('abort', editor.subscribe(draw));
  draw();
}

function actionButton(field: Field, className: string): HTMLButtonElement {
  const element = createButton(className, '', () => field.click());
  let fieldClass: string | undefined;
  watch(
    field,
    () => [field.caption, field.readOnly],
    () => {
      setText(element, field.caption || field.say('submit'));
      element.disabled = field.readOnly;
      swapClasses(element, fieldClass, field.config.fieldClass);
      fieldClass = field.config.fieldClass;
    },
  );
  return element;
}

export const button: FieldTemplate = (field) => actionButton(field, 'dtf-button');

export const submit: FieldTemplate = (field, slots) => {
  const element = actionButton(field, 'dtf-button dtf-primary');
  element.type = 'submit';
  // In a native form the click goes on to submit that, and this form with it.
  element.addEventListener('click', () => element.form ?? slots.editor.submit());
  followForm(slots, () => setAttribute(element, 'aria-busy', String(slots.editor.submitting)));
  return element;
};

export const help: FieldTemplate = (field, slots) => {
  const element = create('div', 'dtf-help');
  const draw = (): void => {
    const { caption, description } = field.config;
    element.replaceChildren(slots.text(field.translate(description ?? (caption || ''))));
    if (caption && description) element.prepend(create('div', 'dtf-heading', field.caption));
  };
  watch(field, () => [], draw);
  return element;
};

/** The messages that show in and below a field, each once, with the outermost field that shows it. */
function shownMessages(
  field: Field,
  found = new Map<unknown, [Field, string]>(),
): Map<unknown, [Field, string]> {
  if (!field.flagged) return found;
  for (const error of field.errors) if (!found.has(error)) found.set(error, [field, error.message]);
  for (const child of field.children) shownMessages(child, found);
  return found;
}

function linkTo([field, message]: [Field, string]): HTMLElement {
  const link = withAttributes(create('a', '', message), { href: `#${field.id}` });
  link.addEventListener('click', (event) => {
    event.preventDefault();
    field.focus();
  });
  return create('li', '', link);
}

/** Every message that is showing, each a link to its field. */
export const errors: FieldTemplate = (field, slots) => {
  const element = create('div', 'dtf-summary');
  let root = field;
  while (root.parent) root = root.parent;
  let drawn = '';
  followForm(slots, () => {
    const messages = [...shownMessages(root).values()];
    const heading = field.caption || field.say('problems', { limit: messages.length });
    const content = JSON.stringify([heading, messages.map(([{ id }, message]) => id + message)]);
    if (content === drawn) return;
    drawn = content;
    const list = create('ul');
    for (const message of messages) list.append(linkTo(message));
    element.replaceChildren(...(messages.length ? [create('strong', '', heading), list] : []));
  });
  return element;
};
