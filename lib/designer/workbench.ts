import { isRecord } from '../core/data/access.js';
import { equal } from '../core/data/compare.js';
import { isSameDefinition } from '../core/definition/sameness.js';
import { unlessFaulty } from '../core/faults.js';
import type { Internals } from '../element/internals.js';
import { Session } from './model/session.js';
import { Page, type Templates } from './page.js';
import { View } from './view/view.js';

export interface Given {
  definition?: unknown;
  sample?: unknown;
  locale?: unknown;
  templates?: unknown;
  fixedFields?: unknown;
}

/** React and Vue make an inline function anew on each render, so one with the same source is the same template. */
const sourcesOf = (templates: unknown): unknown =>
  Object.entries(templates ?? {}).map(([name, source]) => [
    name,
    typeof source === 'function' ? String(source) : source,
  ]);

function isSame(name: keyof Given, a: unknown, b: unknown): boolean {
  if (name === 'definition') return isSameDefinition(a, b);
  return name === 'templates' ? equal(sourcesOf(a), sourcesOf(b)) : equal(a, b);
}

/** Runs one designer from its element's properties. */
export class Workbench {
  readonly #given: Given = {};
  #session: Session | undefined;
  #view: View | undefined;
  #isDue = false;

  constructor(
    private readonly element: HTMLElement,
    private readonly internals: Internals,
  ) {}

  get(name: keyof Given): unknown {
    return this.#given[name];
  }

  set(name: keyof Given, value: unknown): void {
    const before = this.#given[name];
    this.#given[name] = value;
    if (unlessFaulty(() => isSame(name, before, value))) return;
    if (name === 'sample') return this.#view?.preview.setSample(value);
    if (name === 'definition') this.#session = undefined;
    this.#view = undefined;
    this.schedule();
  }

  /** Draws once the code that is running has set all that it wants to. */
  schedule(): void {
    if (this.#isDue) return;
    this.#isDue = true;
    queueMicrotask(() => {
      this.#isDue = false;
      if (this.element.isConnected && !this.#view) this.#draw();
    });
  }

  #draw(): void {
    const { element } = this;
    const { definition, sample, locale, templates, fixedFields } = this.#given;
    const language =
      typeof locale === 'string' && locale ? locale : element.closest('[lang]')?.getAttribute('lang');
    const page = new Page(
      this.internals,
      language || navigator.language,
      isRecord(templates) ? (templates as Templates) : {},
      !!fixedFields,
    );
    this.#session?.setPage(page);
    const session: Session =
      this.#session ??
      new Session(page, definition || { fields: [] }, (isEdit) => this.#onChange(session, isEdit));
    const view = new View(session, element.matches(':dir(rtl)'));
    this.#session = session;
    this.#view = view;
    element.replaceChildren(view.element);
    view.preview.setSample(sample);
    view.update();
  }

  #onChange(session: Session, isEdit: boolean): void {
    // A box that loses the focus as its designer goes may still tell of a change.
    if (session !== this.#session) return;
    const { definition } = session.state;
    this.#view?.update();
    if (!isEdit) return;
    this.#given.definition = definition;
    this.element.dispatchEvent(new CustomEvent('dtf-change', { bubbles: true, detail: { definition } }));
  }
}
