import { create, createButton, setAttribute, setText, withAttributes } from '../../dom/elements.js';
import { JsonPane } from '../json/pane.js';
import type { Session } from '../model/session.js';
import { Palette } from '../palette/palette.js';
import { PropertyPane } from '../properties/pane.js';
import { WORDS } from '../words.js';
import { Commands, type Screen } from './commands.js';
import { Dragging } from './dragging.js';
import { FieldTools } from './field-tools.js';
import { icon } from './icons.js';
import { TEXT_BOX } from './inner-form.js';
import { labelOf } from './labels.js';
import { Preview } from './preview.js';
import { ask, type Question } from './question.js';
import { Tree } from './tree.js';

function pane(name: string, label: string, head: readonly Node[], body: HTMLElement): HTMLElement {
  const title = withAttributes(create('strong', '', label), { 'aria-hidden': 'true' });
  const element = create(
    'div',
    `dtf-designer-pane dtf-pane-${name}`,
    create('div', 'dtf-designer-head', title, ...head),
    body,
  );
  return withAttributes(element, { role: 'group', 'aria-label': label });
}

/** The designer on the screen: its panes, and the keys that hold in all of them. */
export class View implements Screen {
  readonly element: HTMLElement;
  readonly preview: Preview;
  readonly #tree: Tree;
  readonly #tools: FieldTools;
  readonly #palette: Palette;
  readonly #properties: PropertyPane;
  readonly #json: JsonPane;
  readonly #announcer = withAttributes(create('div', 'dtf-announcer'), { 'aria-live': 'polite' });
  readonly #selectedLabel = create('span', 'dtf-note');
  readonly #buttons: Record<'design' | 'json' | 'undo' | 'redo', HTMLElement>;
  #showsJson = false;

  constructor(
    private readonly session: Session,
    isMirrored: boolean,
  ) {
    const { say } = session.state.page;
    const commands = new Commands(session, this);
    const dragging = new Dragging(session, commands);
    this.#tree = new Tree(session, dragging);
    this.#tools = new FieldTools(session, commands, isMirrored);
    this.#palette = new Palette(session, commands, dragging);
    this.#properties = new PropertyPane(session);
    this.#json = new JsonPane(session);
    this.preview = new Preview(session, dragging);
    this.#buttons = {
      design: createButton('', say(WORDS.design), () => this.#show(false)),
      json: createButton('', say(WORDS.json), () => this.#show(true)),
      undo: createButton('dtf-designer-tool', say(WORDS.undo), () => this.#travel(true)),
      redo: createButton('dtf-designer-tool', say(WORDS.redo), () => this.#travel(false)),
    };
    const { design, json, undo, redo } = this.#buttons;
    undo.prepend(icon('undo'));
    redo.prepend(icon('redo'));
    const views = withAttributes(create('div', 'dtf-designer-views', design, json), {
      role: 'group',
      'aria-label': say(WORDS.view),
    });
    const startOver = createButton('dtf-action', say(WORDS.startOver), () => this.preview.startOver());
    this.element = create(
      'div',
      'dtf-designer',
      create('div', 'dtf-designer-bar', views, undo, redo),
      pane('outline', say(WORDS.outline), [this.#tools.element], this.#tree.element),
      pane('palette', say(WORDS.palette), [this.#palette.hint], this.#palette.element),
      pane('properties', say(WORDS.properties), [this.#selectedLabel], this.#properties.element),
      pane('json', say(WORDS.json), [], this.#json.element),
      pane('preview', say(WORDS.preview), [startOver], this.preview.element),
      this.#announcer,
    );
    this.#listen();
  }

  update(): void {
    const { session } = this;
    const { design, json, undo, redo } = this.#buttons;
    this.element.classList.toggle('dtf-shows-json', this.#showsJson);
    setAttribute(design, 'aria-pressed', String(!this.#showsJson));
    setAttribute(json, 'aria-pressed', String(this.#showsJson));
    setAttribute(undo, 'aria-disabled', !session.canUndo);
    setAttribute(redo, 'aria-disabled', !session.canRedo);
    if (this.#showsJson) this.#json.update();
    else for (const part of [this.#tree, this.#tools, this.#palette, this.#properties]) part.update();
    setText(this.#selectedLabel, labelOf(session.state.item, session.state.page.say));
    this.preview.update();
  }

  ask(question: Question): void {
    ask(this.element, question, this.session.state.page.say);
  }

  announce(text: string): void {
    this.#announcer.replaceChildren(create('p', '', text));
  }

  reselecting(): void {
    this.#properties.forget();
  }

  focusOutline(): void {
    this.#tree.focus();
  }

  focusProperties(): void {
    this.#properties.focus();
  }

  #show(showsJson: boolean): void {
    this.#showsJson = showsJson;
    this.reselecting();
    this.update();
  }

  #travel(back: boolean): void {
    const wasInProperties = this.#properties.element.matches(':focus-within');
    this.reselecting();
    if (back) this.session.undo();
    else this.session.redo();
    if (wasInProperties) this.focusOutline();
  }

  #listen(): void {
    const { element, session } = this;
    element.addEventListener('focusout', () => session.endRun());
    element.addEventListener('keydown', (event) => {
      if (!event.defaultPrevented && this.#onKey(event, event.target as Element)) event.preventDefault();
    });
  }

  /** Tells whether the key was the designer's. A text box keeps its own undo, and the preview all its keys. */
  #onKey(event: KeyboardEvent, target: Element): boolean {
    if (target.closest('dialog,.dtf-designer-preview')) return false;
    const letter = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : '';
    const isInBox = target.matches(TEXT_BOX);
    const isInTree = this.#tree.element.contains(target);
    if ((letter === 'z' || letter === 'y') && !isInBox) this.#travel(letter === 'z' && !event.shiftKey);
    else if (event.key === 'Escape' && !isInTree && !this.#showsJson) this.focusOutline();
    else if (event.key === 'Enter' && isInTree) this.focusProperties();
    else return isInTree && this.#tools.onKey(event);
    return true;
  }
}
