import { isContainer } from '../../core/data/access.js';
import { parseJson } from '../../core/kinds/json.js';
import { create, createButton, setAttribute, setText, withAttributes } from '../../dom/elements.js';
import { decoded, encodedLike } from '../../versions/written/access.js';
import type { Session } from '../model/session.js';
import { WORDS } from '../words.js';
import { DefinitionText } from './text.js';

interface Problem {
  message: string;
  place?: { line: number; column: number };
}

/** Edits the definition as text. Text that is no definition stays in the box, and the definition stays as it was. */
export class JsonPane {
  readonly element: HTMLElement;
  readonly #box = create('textarea', 'dtf-input dtf-code');
  readonly #message = withAttributes(create('span'), { role: 'status' });
  readonly #showPlace: HTMLElement;
  readonly #bar: HTMLElement;
  readonly #text = new DefinitionText();
  /** The definition that the box last agreed with. */
  #shown: { definition: unknown } | undefined;
  #problem: Problem | undefined;

  constructor(private readonly session: Session) {
    const { say } = session.state.page;
    const box = withAttributes(this.#box, {
      'aria-label': say(WORDS.definition),
      spellcheck: 'false',
      autocapitalize: 'off',
      wrap: 'off',
    });
    this.#showPlace = createButton('dtf-button', say(WORDS.showPlace), () => this.#goToProblem());
    this.#bar = create(
      'div',
      'dtf-bar',
      this.#showPlace,
      createButton('dtf-button', say(WORDS.dropText), () => this.#dropText()),
    );
    this.element = create(
      'div',
      'dtf-designer-json',
      box,
      create('div', 'dtf-designer-problem', this.#message, this.#bar),
    );
    box.addEventListener('input', () => this.#read());
  }

  update(): void {
    const { definition } = this.session.state;
    if (!this.#problem && (!this.#shown || definition !== this.#shown.definition)) {
      this.#box.value = this.#text.write(definition);
      this.#shown = { definition };
      if (typeof definition === 'string') this.#parse();
    }
    this.#showProblem();
  }

  #parse(): unknown {
    const { say } = this.session.state.page;
    const { value, problem } = parseJson(this.#box.value.replace(/^\uFEFF/, ' '));
    const place = problem?.limit as Problem['place'];
    if (place) this.#problem = { message: say(WORDS.badJson, place), place };
    else this.#problem = isContainer(value) ? undefined : { message: say(WORDS.notDefinition) };
    return value;
  }

  #read(): void {
    const { session } = this;
    const value = this.#parse();
    if (!this.#problem) {
      const { state } = session;
      const revived = this.#text.revive(value);
      const wasBadText = typeof decoded(state.definition) === 'string';
      const isSame = !wasBadText && this.#text.write(revived) === this.#text.write(state.definition);
      const stored = wasBadText ? this.#box.value : encodedLike(state.definition, revived);
      this.#shown = { definition: isSame ? state.definition : stored };
      session.apply(state.with(this.#shown), 'json');
    }
    this.#showProblem();
  }

  #showProblem(): void {
    const { definition, page } = this.session.state;
    const problem = this.#problem;
    const isBehind = problem && definition !== this.#shown?.definition;
    setText(
      this.#message,
      [problem?.message, isBehind && page.say(WORDS.jsonIsBehind)].filter(Boolean).join(' '),
    );
    setAttribute(this.#box, 'aria-invalid', !!problem);
    this.#bar.hidden = !problem;
    this.#showPlace.hidden = !problem?.place;
  }

  #goToProblem(): void {
    const { line, column } = this.#problem!.place!;
    const box = this.#box;
    const lines = box.value.split('\n');
    const at = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, column - 1);
    box.focus();
    box.setSelectionRange(at, at + 1);
    box.scrollTop = (box.scrollHeight * line) / lines.length - box.clientHeight / 2;
  }

  #dropText(): void {
    this.#problem = undefined;
    this.#shown = undefined;
    this.update();
    this.#box.focus();
  }
}
