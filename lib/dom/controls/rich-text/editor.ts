import Squire from 'squire-rte';
import type { Field } from '../../../core/form/api.js';
import type { FieldTemplate } from '../../api.js';
import { create, withAttributes } from '../../elements.js';
import { makeControl, watch } from '../watch.js';
import { LinkBar } from './link-bar.js';
import { renderHtml } from './reading.js';
import { asMarkup, toFragment, toHtml } from './sanitise.js';
import { Toolbar } from './toolbar.js';

function createEditor(box: HTMLElement): Squire {
  const editor = new Squire(box, { blockTag: 'P', sanitizeToDOMFragment: toFragment });
  // In a list these would indent, so tabbing through the form would change the text and trap the focus.
  for (const key of ['Tab', 'Shift-Tab']) editor.setKeyHandler(key, () => undefined);
  return editor;
}

function connect(editor: Squire, box: HTMLElement, element: HTMLElement): void {
  /** The value as it was given, and the editor's own spelling of it. */
  let given: { value: unknown; html: string } | undefined;
  let latest = '';

  const tell = makeControl(element, (value) => {
    // Loading the same text again would lose the caret.
    const isShown = given && (latest === given.html ? value === given.value : value === latest);
    if (isShown) return;
    editor.setHTML(asMarkup(value));
    latest = toHtml(box);
    given = { value, html: latest };
    box.classList.toggle('dtf-blank', !latest);
  });

  // The editor also reports its own tidying, so only a difference in what would be stored counts as an edit.
  editor.addEventListener('input', () => {
    const html = toHtml(box);
    if (!given || html === latest) return;
    latest = html;
    box.classList.toggle('dtf-blank', !html);
    tell(html === given.html ? (given.value ?? '') : html, 'input');
  });
}

/** A toolbar over an editable box. `follow` shows the field's language and config. */
function createEditing(field: Field, signal: AbortSignal): { element: HTMLElement; follow(): void } {
  const box = withAttributes(create('div', 'dtf-html'), {
    role: 'textbox',
    'aria-multiline': true,
    tabindex: 0,
  });
  const editor = createEditor(box);
  const linkBar = new LinkBar(editor);
  const toolbar = new Toolbar(editor, () => linkBar.open());
  const element = create('div', 'dtf-rich', toolbar.element, box, linkBar.element);
  connect(editor, box, element);
  signal.addEventListener('abort', () => editor.destroy());

  function follow(): void {
    const { rows, placeholder } = field.config;
    for (const part of [toolbar, linkBar]) part.label(field);
    box.style.setProperty('--dtf-rows', String(Number(rows) || 5));
    box.ariaPlaceholder = placeholder ? field.translate(placeholder) : null;
  }

  return { element, follow };
}

/** The `html` control: an editor, or sanitised HTML while the field is read-only. */
export const richText: FieldTemplate = (field, slots) => {
  const element = withAttributes(create('div', 'dtf-editor'), { 'dynamic-field-view': '' });
  let editing: ReturnType<typeof createEditing> | undefined;

  function draw(): void {
    if (field.readOnly)
      return element.replaceChildren(create('div', 'dtf-value dtf-html', renderHtml(asMarkup(field.value))));
    const isFirst = !editing;
    editing ??= createEditing(field, slots.signal);
    editing.follow();
    if (!editing.element.parentNode) element.replaceChildren(editing.element);
    if (isFirst) slots.bind(editing.element);
  }

  watch(field, () => [field.readOnly, field.readOnly && field.value], draw);
  return element;
};
