import type Squire from 'squire-rte';
import type { Field } from '../../../core/form/api.js';
import { create, createButton } from '../../elements.js';
import { itemReachedBy } from '../arrow-keys.js';
import { FORMATS } from './formats.js';

/** A WAI-ARIA toolbar: one tab stop, with the arrow keys inside it. */
export class Toolbar {
  readonly element = Object.assign(create('div', 'dtf-toolbar'), { role: 'toolbar' });
  /** By the name of the message that labels each. */
  private readonly buttons = new Map<string, HTMLButtonElement>();

  constructor(
    private readonly editor: Squire,
    editLink: () => void,
  ) {
    for (const { name, message, tag, add, remove } of FORMATS) {
      const button = this.addButton(name, message, () => {
        (editor.hasFormat(tag) ? remove : add)(editor);
        editor.focus();
        this.showState();
      });
      button.ariaPressed = 'false';
    }
    this.addButton('link', 'formatLink', editLink);
    editor.addEventListener('pathChange', () => this.showState());
    editor.addEventListener('select', () => this.showState());
    this.element.addEventListener('keydown', (event) => this.move(event));
    // A click must leave the selection in the text.
    this.element.addEventListener('mousedown', (event) => event.preventDefault());
  }

  label(field: Field): void {
    this.element.ariaLabel = field.say('formatting');
    for (const [message, button] of this.buttons) {
      button.title = field.say(message);
      button.ariaLabel = button.title;
    }
  }

  private addButton(name: string, message: string, act: () => void): HTMLButtonElement {
    const button = createButton(`dtf-tool dtf-format-${name}`, '', act);
    button.tabIndex = this.buttons.size ? -1 : 0;
    this.element.append(button);
    this.buttons.set(message, button);
    return button;
  }

  private showState(): void {
    for (const { message, tag } of FORMATS)
      this.buttons.get(message)!.ariaPressed = String(this.editor.hasFormat(tag));
  }

  private move(event: KeyboardEvent): void {
    const buttons = [...this.buttons.values()];
    const next = itemReachedBy(event, this.element, buttons);
    if (!next) return;
    event.preventDefault();
    for (const button of buttons) button.tabIndex = button === next ? 0 : -1;
    next.focus();
  }
}
