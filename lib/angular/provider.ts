import type angular from 'angular';
import { put, type Bag } from '../core/data/access.js';
import type { FieldConfig, FormDefinition, Translations } from '../core/definition/config.js';
import type { OptionSource, Settings, Validator } from '../core/definition/settings.js';
import type { DynamicFormProvider, LeavePrompt, TemplateSource } from './api.js';

type Table = 'types' | 'forms' | 'validators' | 'optionSources' | 'translations' | 'postProcess';

export class Registry implements DynamicFormProvider {
  readonly settings: Settings & Required<Pick<Settings, Table>> = {
    types: {},
    forms: {},
    validators: {},
    optionSources: {},
    translations: {},
    postProcess: [],
  };
  readonly named = new Map<string, TemplateSource>();
  readonly predicates: [(config: FieldConfig) => boolean, TemplateSource][] = [];
  readonly origins: string[] = [];
  row: TemplateSource | undefined;
  guards = false;
  prompt: LeavePrompt | undefined;
  renderText: (text: string) => Node | string = (text) => text;

  template(match: string | ((config: FieldConfig) => boolean), source: TemplateSource): this {
    if (typeof match === 'function') this.predicates.unshift([match, source]);
    else this.named.set(match, source);
    return this;
  }

  rowTemplate(source: TemplateSource): this {
    this.row = source;
    return this;
  }

  type(name: string, config: FieldConfig): this {
    return this.#add(this.settings.types, name, config);
  }

  validator(name: string, validator: Validator): this {
    return this.#add(this.settings.validators, name, validator);
  }

  optionSource(name: string, source: OptionSource): this {
    return this.#add(this.settings.optionSources, name, source);
  }

  translations(locale: string, table: Translations[string]): this {
    const { translations } = this.settings;
    const earlier = translations[locale];
    const merges = typeof earlier === 'object' && typeof table === 'object';
    return this.#add(translations, locale, merges ? { ...earlier, ...table } : table);
  }

  form(name: string, definition: FormDefinition | readonly FieldConfig[]): this {
    return this.#add(this.settings.forms, name, definition);
  }

  defaults(config: FieldConfig): this {
    this.settings.defaults = { ...this.settings.defaults, ...config };
    return this;
  }

  postProcess(step: (definition: FormDefinition) => FormDefinition | void): this {
    this.settings.postProcess = [...this.settings.postProcess, step];
    return this;
  }

  leaveGuard(enabled: boolean, prompt?: LeavePrompt): this {
    this.guards = enabled;
    this.prompt = prompt;
    return this;
  }

  allowOrigins(...origins: string[]): this {
    this.origins.push(...origins.map((origin) => new URL(origin).origin));
    return this;
  }

  patternEngine(compile: NonNullable<Settings['compilePattern']>): this {
    this.settings.compilePattern = compile;
    return this;
  }

  textRenderer(render: (text: string) => Node): this {
    this.renderText = render;
    return this;
  }

  #add(table: Bag, name: string, entry: unknown): this {
    put(table, name, entry);
    return this;
  }
}

/** The provider, which is also the service. It has the registry's methods, and none of its state. */
export function createProvider($provide: angular.auto.IProvideService): angular.IServiceProvider {
  const registry = new Registry();
  const provider: angular.IServiceProvider & Bag = { $get: () => provider };
  $provide.value('dtfRegistry', registry);
  for (const name of Object.getOwnPropertyNames(Registry.prototype) as (
    keyof DynamicFormProvider | 'constructor'
  )[]) {
    if (name === 'constructor') continue;
    provider[name] = (...args: unknown[]) => {
      Reflect.apply(registry[name], registry, args);
      return provider;
    };
  }
  return provider;
}
