import type angular from 'angular';
import { own } from '../../core/data/access.js';
import type { FieldConfig } from '../../core/definition/config.js';
import type { Spec } from '../../core/definition/spec.js';
import { spellTemplateName } from '../../core/definition/type-syntax.js';
import { FaultError, quote, reasonOf } from '../../core/faults.js';
import type { TemplateSource } from '../api.js';
import type { BuiltIn, Services } from '../services.js';
import { attributeOf, Template } from './template.js';

/** Finds by exact spelling first, then in any case. */
class Shelf<T> {
  private readonly exact = new Map<string, T>();
  private readonly loose = new Map<string, T>();

  add(name: string, entry: T): void {
    const key = spellTemplateName(name);
    if (!this.exact.has(key)) this.exact.set(key, entry);
    if (!this.loose.has(key.toLowerCase())) this.loose.set(key.toLowerCase(), entry);
  }

  get names(): string[] {
    return [...this.exact.keys()];
  }

  find(name: string, loosely: boolean): T | undefined {
    return loosely ? this.loose.get(name.toLowerCase()) : this.exact.get(name);
  }
}

export interface InlineTemplates {
  fields: Shelf<Template>;
  /** By type; `''` is for every row. */
  rows: Shelf<Template>;
}

/** Takes the templates out of the directive's element before AngularJS compiles them. Other content stays. */
export function takeInlineTemplates(host: Element): InlineTemplates {
  const inline = { fields: new Shelf<Template>(), rows: new Shelf<Template>() };
  for (const element of [...host.children]) {
    const type = attributeOf(element, 'dynamic-field-type');
    const row = attributeOf(element, 'dynamic-field-row');
    if (row !== undefined) inline.rows.add(type ?? row, new Template(element, true));
    else if (type !== undefined) inline.fields.add(type, new Template(element));
  }
  return inline;
}

/** Chooses the template for a field: inline, then the provider's, then the built-in one. */
export class TemplateLibrary {
  private readonly registered = new Shelf<TemplateSource>();
  private readonly failures = new Map<TemplateSource, FaultError | undefined>();

  constructor(
    private readonly inline: InlineTemplates,
    private readonly services: Services,
    private readonly onLoad: () => void,
  ) {
    for (const [name, source] of services.registry.named) this.registered.add(name, source);
  }

  get names(): string[] {
    return [...this.inline.fields.names, ...this.registered.names];
  }

  has(names: readonly string[], config: FieldConfig): boolean {
    const shelves = [this.inline.fields, this.inline.rows, this.registered];
    return (
      names.some((name) => shelves.some((shelf) => shelf.find(name, true))) ||
      this.services.registry.predicates.some(([takes]) => takes(config))
    );
  }

  /** `null` while the template is being fetched. */
  forField(names: readonly string[], spec: Spec | undefined, viewing: boolean): Template | null | undefined {
    const { fields } = this.inline;
    const { registry, builtIns } = this.services;
    // A predicate is more specific than a type, but not than a template that the field names.
    let predicate = spec && registry.predicates.find(([takes]) => takes(spec.config))?.[1];
    for (const name of names) {
      const byPredicate = name === spec?.config.template ? undefined : predicate;
      if (byPredicate) predicate = undefined;
      for (const loosely of [false, true]) {
        const entry = own<BuiltIn>(builtIns, loosely ? name.toLowerCase() : name);
        const builtIn = typeof entry === 'function' ? entry(spec!) : entry;
        const sources = [fields.find(name, loosely), byPredicate, this.registered.find(name, loosely)];
        // The caller's spelling in another case still beats the built-in template.
        if (builtIn && !loosely) sources.push(fields.find(name, true), this.registered.find(name, true));
        for (const source of [...sources, builtIn]) {
          const template = source && this.prepare(source);
          if (template === null || (template && !(viewing && template.edits))) return template;
        }
      }
    }
    return undefined;
  }

  forRow(names: readonly string[], viewing: boolean): Template | null | undefined {
    const { rows } = this.inline;
    const { row } = this.services.registry;
    for (const name of names) {
      const template = rows.find(name, false) ?? rows.find(name, true);
      if (template && !(viewing && template.edits)) return template;
    }
    return rows.find('', false) ?? (row === undefined ? row : this.prepare(row, true));
  }

  private prepare(source: Template | TemplateSource, isRow = false): Template | null {
    if (source instanceof Template) return source;
    const { prepared, injector } = this.services;
    if (typeof source === 'string' && !prepared.has(source))
      prepared.set(source, new Template(source, isRow));
    const template = prepared.get(source);
    if (template) return template;

    const failure = this.failures.get(source);
    if (failure) throw failure;
    if (!this.failures.has(source)) {
      const { templateUrl } = source as Exclude<TemplateSource, string>;
      this.failures.set(source, undefined);
      void injector
        .get<angular.ITemplateRequestService>('$templateRequest')(templateUrl, true)
        .then(
          (markup) => void (prepared.has(source) || prepared.set(source, new Template(markup, isRow))),
          (error) => {
            const detail = `The template ${quote(templateUrl)} did not load: ${reasonOf(error)}`;
            this.failures.set(source, new FaultError('bad-template', detail));
          },
        )
        .then(this.onLoad);
    }
    return null;
  }
}
