import type { Bag } from '../core/data/access.js';
import { entryOf } from '../core/data/grouping.js';
import type { Template } from '../dom/drawing/stage.js';
import { CodeTemplate } from '../dom/templates/code-template.js';
import { TemplateLibrary } from '../dom/templates/library.js';
import { Shelf } from '../dom/templates/shelf.js';
import type { ElementTemplate } from './api.js';
import { MarkupTemplate } from './markup.js';
import { registered } from './registry.js';

const IS_TEMPLATE = 'template[dynamic-field-type],template[dynamic-field-row]';

/** The templates of one element: those in its markup, then its `templates`, then the page's. */
export class ElementTemplates {
  readonly #prepared = new Map<ElementTemplate, Template>();
  /** What the library was built from. */
  #sources: readonly unknown[] = [];
  /** The latest function under each name. */
  #functions: Bag = {};
  readonly #byName = new Map<string, Template>();
  #library: TemplateLibrary<ElementTemplate> | undefined;

  constructor(private readonly element: Element) {}

  get library(): TemplateLibrary<ElementTemplate> {
    return this.#library!;
  }

  /** Tells whether the templates are others than before. */
  update(given: Bag = {}): boolean {
    const inMarkup = [...this.element.querySelectorAll(`:scope>:is(${IS_TEMPLATE})`)];
    const named = Object.entries(given).filter(([, source]) => source) as [string, ElementTemplate][];
    // React and Vue make an inline function anew on each render, so one with the same source is the same template.
    const identities = named.flatMap(([name, source]) => [
      name,
      typeof source === 'function' ? String(source) : source,
    ]);
    const fromPage = [
      ...registered.templates.values(),
      registered.predicates.length,
      registered.row,
      registered.renderText,
    ];
    const sizes = inMarkup.map(
      (one) => one.childNodes.length + (one as HTMLTemplateElement).content.childNodes.length,
    );
    const sources = [...inMarkup, ...sizes, ...identities, ...fromPage];
    this.#functions = given;
    const isSame =
      sources.length === this.#sources.length && sources.every((one, at) => one === this.#sources[at]);
    if (isSame) return false;
    this.#sources = sources;
    this.#build(inMarkup, named);
    return true;
  }

  #build(inMarkup: readonly Element[], named: readonly [string, ElementTemplate][]): void {
    const inline = { fields: new Shelf<Template>(), rows: new Shelf<Template>() };
    for (const element of inMarkup) {
      const [type, row] = ['type', 'row'].map((name) => element.getAttribute(`dynamic-field-${name}`));
      if (row != null) inline.rows.add(type ?? row, new MarkupTemplate(element, true));
      else inline.fields.add(type!, new MarkupTemplate(element, false));
    }
    for (const [name, source] of named) inline.fields.add(name, this.#named(name, source));
    this.#library = new TemplateLibrary(inline, registered, (source, isRow) => this.#prepare(source, isRow));
  }

  #named(name: string, source: ElementTemplate): Template {
    if (typeof source !== 'function') return this.#prepare(source, false);
    const latest: typeof source = (field, slots) => (this.#functions[name] as typeof source)(field, slots);
    return entryOf(this.#byName, `${name} ${String(source)}`, () => new CodeTemplate(latest));
  }

  #prepare(source: ElementTemplate, isRow: boolean): Template {
    return entryOf(this.#prepared, source, () =>
      typeof source === 'function' ? new CodeTemplate(source, isRow) : new MarkupTemplate(source, isRow),
    );
  }
}
