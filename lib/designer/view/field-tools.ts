import { create, createButton, setAttribute, withAttributes } from '../../dom/elements.js';
import { spotToward, type Direction } from '../editing/spots.js';
import type { Session } from '../model/session.js';
import { WORDS } from '../words.js';
import type { Commands } from './commands.js';
import { icon, type Icon } from './icons.js';
import { rove } from './roving.js';

interface Tool {
  icon: Icon;
  caption: string;
  /** As `aria-keyshortcuts` writes it. */
  shortcut: string;
  isUsable(): boolean;
  use(): void;
}

function shortcutOf({ key, altKey, ctrlKey, metaKey }: KeyboardEvent): string {
  const name = key === 'Backspace' ? 'Delete' : key;
  return (
    (altKey ? 'Alt+' : '') +
    (ctrlKey || metaKey ? 'Control+' : '') +
    (name.length === 1 ? name.toUpperCase() : name)
  );
}

/** The buttons for the selected field, and the keys that do the same in the outline. */
export class FieldTools {
  readonly element = withAttributes(create('div', 'dtf-designer-tools'), { role: 'toolbar' });
  readonly #tools: readonly Tool[];
  readonly #inwardKey: string;

  constructor(
    private readonly session: Session,
    commands: Commands,
    isMirrored: boolean,
  ) {
    const { say } = session.state.page;
    const [inward, outward] = isMirrored ? ['ArrowLeft', 'ArrowRight'] : ['ArrowRight', 'ArrowLeft'];
    this.#inwardKey = inward;
    const stepping = (direction: Direction, caption: string, key: string): Tool => ({
      icon: direction,
      caption,
      shortcut: `Alt+${key}`,
      isUsable: () => !!spotToward(session.state, direction),
      use: () => commands.step(direction),
    });
    const isUsable = (): boolean => commands.canChange;
    this.#tools = [
      stepping('up', WORDS.moveUp, 'ArrowUp'),
      stepping('down', WORDS.moveDown, 'ArrowDown'),
      stepping('in', WORDS.moveIn, inward),
      stepping('out', WORDS.moveOut, outward),
      { icon: 'copy', caption: WORDS.copy, shortcut: 'Control+D', isUsable, use: () => commands.copy() },
      { icon: 'remove', caption: WORDS.remove, shortcut: 'Delete', isUsable, use: () => commands.remove() },
    ];
    for (const [index, tool] of this.#tools.entries()) {
      const button = createButton('dtf-designer-tool', '', tool.use);
      const title = `${say(tool.caption)} (${tool.shortcut.replace('Arrow', '').replace('Control', 'Ctrl')})`;
      button.append(icon(tool.icon));
      this.element.append(
        withAttributes(button, {
          title,
          'aria-label': say(tool.caption),
          'aria-keyshortcuts': tool.shortcut,
          tabindex: index ? -1 : 0,
        }),
      );
    }
    this.element.ariaLabel = say(WORDS.outline);
    rove(this.element);
  }

  update(): void {
    // Not `disabled`, which would take the focus from someone who has just moved a field to the end.
    this.#tools.forEach((tool, index) =>
      setAttribute(this.element.children[index]!, 'aria-disabled', !tool.isUsable()),
    );
  }

  /** Tells whether the key was one of the outline's. */
  onKey(event: KeyboardEvent): boolean {
    const shortcut = shortcutOf(event);
    const tool = this.#tools.find((one) => one.shortcut === shortcut);
    if (tool) tool.use();
    return !!tool || this.#walk(shortcut);
  }

  #walk(key: string): boolean {
    const { outline, item } = this.session.state;
    const { items } = outline;
    const at = items.indexOf(item);
    const isInward = key === this.#inwardKey;
    const across = isInward ? item.children[0] : item.parent;
    const targets = {
      ArrowUp: items[at - 1],
      ArrowDown: items[at + 1],
      Home: items[0],
      End: items.at(-1),
      ArrowLeft: across,
      ArrowRight: across,
    };
    if (!Object.hasOwn(targets, key)) return false;
    this.session.select((targets[key as keyof typeof targets] ?? item).address);
    return true;
  }
}
