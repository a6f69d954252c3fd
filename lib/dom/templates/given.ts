import type { Bag } from '../../core/data/access.js';
import { isSameList } from '../../core/data/compare.js';
import { entryOf } from '../../core/data/grouping.js';
import type { Registered } from '../../core/form/registry.js';
import type { GivenTemplate } from '../api.js';
import type { Template } from '../drawing/stage.js';
import { CodeTemplate } from './code-template.js';
import { TemplateLibrary } from './library.js';
import { Shelf } from './shelf.js';
import { MarkupTemplate } from './markup.js';

/** A template that is written inside a form. One for a row has `''` as its name if it is for every row. */
export interface Inline {
  name: string;
  isRow: boolean;
  template: Template;
}

/** The templates of one form: those inside it, then its `templates`, then the registered ones. */
export class GivenTemplates {
  readonly #prepared = new Map<GivenTemplate, Template>();
  /** What the library was built from. */
  #sources: readonly unknown[] = [];
  /** The latest function under each name. */
  #functions: Bag = {};
  readonly #byName = new Map<string, Template>();
  #library: TemplateLibrary<GivenTemplate> | undefined;

  constructor(private readonly registered: Registered<GivenTemplate>) {}

  get library(): TemplateLibrary<GivenTemplate> {
    return this.#library!;
  }

  /** Tells whether the templates are others than before. */
  update(inline: readonly Inline[], given: Bag = {}): boolean {
    const { registered } = this;
    const named = Object.entries(given).filter(([, source]) => source) as [string, GivenTemplate][];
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
    const sources = [...inline.flatMap(({ name, template }) => [name, template]), ...identities, ...fromPage];
    this.#functions = given;
    if (isSameList(sources, this.#sources)) return false;
    this.#sources = sources;
    this.#build(inline, named);
    return true;
  }

  #build(inline: readonly Inline[], named: readonly [string, GivenTemplate][]): void {
    const own = { fields: new Shelf<Template>(), rows: new Shelf<Template>() };
    for (const { name, isRow, template } of inline) (isRow ? own.rows : own.fields).add(name, template);
    for (const [name, source] of named) own.fields.add(name, this.#named(name, source));
    this.#library = new TemplateLibrary(own, this.registered, (source, isRow) =>
      this.#prepare(source, isRow),
    );
  }

  #named(name: string, source: GivenTemplate): Template {
    if (typeof source !== 'function') return this.#prepare(source, false);
    const latest: typeof source = (field, slots) => (this.#functions[name] as typeof source)(field, slots);
    return entryOf(this.#byName, `${name} ${String(source)}`, () => new CodeTemplate(latest));
  }

  #prepare(source: GivenTemplate, isRow: boolean): Template {
    return entryOf(this.#prepared, source, () =>
      typeof source === 'function' ? new CodeTemplate(source, isRow) : new MarkupTemplate(source, isRow),
    );
  }
}
