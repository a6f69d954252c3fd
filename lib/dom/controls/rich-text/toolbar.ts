import type Squire from 'squire-rte';
import { create, createButton } from '../../elements.js';
import { itemReachedBy } from '../arrow-keys.js';
import type { Captions } from './captions.js';
import { FORMATS } from './formats.js';

/** A WAI-ARIA toolbar: one tab stop, with the arrow keys inside it. */
export class Toolbar {
  readonly element = Object.assign(create('div', 'dtf-toolbar'), { role: 'toolbar' });
  private readonly buttons = new Map<keyof Captions, HTMLButtonElement>();

  constructor(
    private readonly editor: Squire,
    editLink: () => void,
  ) {
    for (const { name, tag, add, remove } of FORMATS) {
      const button = this.addButton(name, () => {
        (editor.hasFormat(tag) ? remove : add)(editor);
        editor.focus();
        this.showState();
      });
      button.ariaPressed = 'false';
    }
    this.addButton('link', editLink);
    editor.addEventListener('pathChange', () => this.showState());
    editor.addEventListener('select', () => this.showState());
    this.element.addEventListener('keydown', (event) => this.move(event));
    // A click must leave the selection in the text.
    this.element.addEventListener('mousedown', (event) => event.preventDefault());
  }

  label(captions: Captions): void {
    this.element.ariaLabel = captions.toolbar;
    for (const [name, button] of this.buttons) {
      button.title = captions[name];
      button.ariaLabel = captions[name];
    }
  }

  private addButton(name: keyof Captions, act: () => void): HTMLButtonElement {
    const button = createButton(`dtf-tool dtf-format-${name}`, '', act);
    button.tabIndex = this.buttons.size ? -1 : 0;
    this.element.append(button);
    this.buttons.set(name, button);
    return button;
  }

  private showState(): void {
    for (const { name, tag } of FORMATS)
      this.buttons.get(name)!.ariaPressed = String(this.editor.hasFormat(tag));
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
