// Templates in markup. They hold no expressions: attributes say what goes where.
import { own, read } from '../../core/data/access.js';
import { toKeys } from '../../core/data/paths.js';
import { asText } from '../../core/definition/options.js';
import { quote } from '../../core/faults.js';
import type { Field } from '../../core/form/api.js';
import { LiveField } from '../../core/form/field.js';
import type { Slots } from '../api.js';
import { ITEM_ACTIONS } from '../controls/items.js';
import { watch } from '../controls/watch.js';
import { FieldSlots } from '../drawing/slots.js';
import type { Attach, Site, Template } from '../drawing/stage.js';
import { create, setText } from '../elements.js';

const CHILD = '[dynamic-field-child]';
const MARKED = `${CHILD},[dynamic-field-value],[dynamic-field-text],[dynamic-field-action],slot`;
const ACTIONS: Record<string, keyof typeof ITEM_ACTIONS> = {
  remove: 'remove',
  copy: 'copy',
  up: 'moveUp',
  down: 'moveDown',
};

/** What a piece of markup is drawn for: the template's field, or a child that it is repeated for. */
interface Subject {
  field: Field;
  slots: Slots;
  isRepeated: boolean;
  /** In a row: takes the slot for the field's own template. */
  fillRow?: ((slot: HTMLElement) => void) | undefined;
}

function textOf(field: Field, path: string): string {
  const [first = '', ...rest] = toKeys(path.trim());
  if (!(first in field) || first in Object.prototype)
    throw new Error(
      `dynamic-field-text=${quote(path)} names no member of a field. Try "caption" or "config.unit".`,
    );
  const value = read(field[first as keyof Field], rest);
  if (first === 'errors' && !rest.length) return field.errors.map(({ message }) => message).join(' ');
  return typeof value === 'function' ? '' : asText(value);
}

const isCollection = (field: Field): boolean => !!LiveField.nodeOf(field).spec.item;

/** The nearest field, from this one outward, that passes a test. */
function nearest(field: Field, test: (one: Field) => boolean): Field | undefined {
  return test(field) ? field : field.parent && nearest(field.parent, test);
}

function addAction(element: Element, name: string, { field, isRepeated }: Subject): void {
  const action = own<keyof typeof ITEM_ACTIONS>(ACTIONS, name);
  if (!action && name !== 'add')
    throw new Error(`dynamic-field-action=${quote(name)} is not one of add, remove, copy, up and down.`);
  const item = nearest(field, (one) => !!one.parent && isCollection(one.parent));
  const list = action || isRepeated ? item?.parent : nearest(field, isCollection);
  // A button with no type would submit the form around it.
  if (element.localName === 'button' && !element.hasAttribute('type')) element.setAttribute('type', 'button');
  element.addEventListener('click', (event) => {
    event.preventDefault();
    if (!action) list?.addChild();
    else if (list) ITEM_ACTIONS[action](list, item!);
  });
  const lock = (): unknown => element.toggleAttribute('disabled', !list || list.readOnly);
  watch(field, () => [list?.readOnly], lock);
}

function fillSlot(slot: Element, { field, slots, isRepeated, fillRow }: Subject): void {
  const content = isRepeated ? slots.draw(field) : create('div');
  content.classList.add(...slot.classList);
  slot.replaceWith(content);
  if (isRepeated) return;
  if (fillRow) fillRow(content);
  else slots.repeat(content);
}

function repeat(pattern: Element, { slots }: Subject): void {
  const holder = create('div');
  const draw = (field: Field, childSlots: Slots): Element => {
    const copy = create('div', '', pattern.cloneNode(true));
    copy.firstElementChild!.removeAttribute('dynamic-field-child');
    activate(copy, { field, slots: childSlots, isRepeated: true });
    return copy.firstElementChild!;
  };
  slots.repeat(holder, draw);
  pattern.replaceWith(...holder.childNodes);
}

/** Makes a copy of the markup do what its attributes say. */
function activate(copy: ParentNode, subject: Subject): void {
  const { field, slots } = subject;
  // What is in a repeated element belongs to its copies, and what is in a nested form to that form.
  const isOwn = (element: Element): boolean => {
    const owner = element.parentElement?.closest(`${CHILD},dtf-form`);
    return !owner || !copy.contains(owner);
  };
  for (const element of [...copy.querySelectorAll<HTMLElement>(MARKED)].filter(isOwn)) {
    const [text, action] = ['text', 'action'].map((name) => element.getAttribute(`dynamic-field-${name}`));
    if (element.matches(CHILD)) repeat(element, subject);
    else if (element.localName === 'slot') fillSlot(element, subject);
    else {
      const show = (): void => setText(element, textOf(field, text!));
      if (text != null) watch(field, () => [textOf(field, text)], show);
      if (action != null) addAction(element, action.trim(), subject);
      if (element.hasAttribute('dynamic-field-value')) slots.bind(element);
    }
  }
}

/** React and Vue make a template's children ordinary children, where the parser puts them in its `content`. */
function contentOf(source: Element): DocumentFragment {
  const content = document.createDocumentFragment();
  const isTemplate = source instanceof HTMLTemplateElement;
  const nodes = isTemplate ? [...source.content.childNodes, ...source.childNodes] : [source];
  content.append(...nodes.map((node) => document.importNode(node, true)));
  return content;
}

export class MarkupTemplate implements Template {
  readonly edits: boolean;
  readonly showsErrors: boolean;
  readonly #content: DocumentFragment;

  constructor(
    source: Element | string,
    private readonly isRow: boolean,
  ) {
    // Only the page's own code can register markup as text.
    const element =
      typeof source === 'string' ? Object.assign(create('template'), { innerHTML: source }) : source;
    const content = contentOf(element);
    const has = (selector: string): boolean => !!content.querySelector(selector);
    const hasText = [...content.childNodes].some((node) => node instanceof Text && node.data.trim());
    // A row must be one element, which only holds things.
    const only = content.childElementCount === 1 && !hasText ? content.firstElementChild! : undefined;
    if (isRow && only && !only.matches(MARKED)) content.replaceChildren(only);
    else if (isRow) content.append(create('div', '', ...content.childNodes));
    const isForViewing = element.hasAttribute('dynamic-field-view') || has('[dynamic-field-view]');
    this.#content = content;
    this.edits = has('input,select,textarea,button,[dynamic-field-value]:not(dtf-form)') && !isForViewing;
    this.showsErrors = has('[dynamic-field-text^=errors]');
  }

  draw(site: Site, attach: Attach, context: unknown): () => void {
    const copy = document.importNode(this.#content, true);
    const row = this.isRow ? copy.firstElementChild! : undefined;
    const rowSlots: HTMLElement[] = [];
    const fillRow = row && ((slot: HTMLElement) => rowSlots.push(slot));
    const build = (field: Field, slots: Slots): Node => {
      activate(row ?? copy, { field, slots, isRepeated: false, fillRow });
      return copy;
    };
    // A row is the site's element, which must be there before anything in it.
    if (row) attach([row]);
    const { end } = FieldSlots.run(build, site, context);
    if (!row) attach([copy]);
    if (rowSlots[0]) site.fillRow(rowSlots[0], context);
    return end;
  }
}
