import type { TemplateTest } from '../core/definition/field-reader.js';
import { spellTemplateName } from '../core/definition/type-syntax.js';
import type { Registered } from '../core/form/registry.js';
import type { Language } from '../core/language/language.js';
import type { GivenTemplate } from '../dom/api.js';
import type { Internals } from '../element/internals.js';
import type { Say } from './words.js';

export type Templates = Record<string, GivenTemplate>;

/** What the page gives a designer, apart from its definition: its own properties, and what is registered. */
export class Page {
  readonly registered: Registered<GivenTemplate>;
  readonly #language: Language;

  constructor(
    internals: Internals,
    readonly locale: string,
    readonly templates: Templates,
    /** The top-level fields are the columns of something else, so they can be edited and ordered, and no more. */
    readonly hasFixedFields: boolean,
  ) {
    this.registered = internals.registered;
    this.#language = new internals.Language(locale, [this.registered.settings.translations]);
  }

  get templateNames(): string[] {
    return [...Object.keys(this.templates), ...this.registered.templates.keys()].map(spellTemplateName);
  }

  readonly say: Say = (text, params = {}) => this.#language.fill(this.#language.translate(text), params);

  readonly hasTemplate: TemplateTest = (names, config) => {
    const known = this.templateNames.map((name) => name.toLowerCase());
    return (
      names.some((name) => known.includes(name.toLowerCase())) ||
      this.registered.predicates.some(([takes]) => takes(config))
    );
  };
}
