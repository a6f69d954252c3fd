import { put, type Bag } from '../data/access.js';
import type { FieldConfig } from '../definition/config.js';
import type { Settings } from '../definition/settings.js';
import type { FormRegistry, LeavePrompt } from './api.js';

type Table =
  'types' | 'forms' | 'validators' | 'optionSources' | 'uploaders' | 'translations' | 'postProcess';

/** What has been registered, for the forms to read. */
export interface Registered<Source> {
  settings: Settings & Required<Pick<Settings, Table>>;
  templates: Map<string, Source>;
  /** The last one registered comes first. */
  predicates: [takes: (config: FieldConfig) => boolean, source: Source][];
  row?: Source;
  origins: string[];
  guardsLeaving: boolean;
  leavePrompt?: LeavePrompt;
  renderText?: (text: string) => Node;
}

/** Gives the methods that a host hands out, and apart from them what they register. */
export function createRegistry<Source>(): [FormRegistry<Source>, Registered<Source>] {
  const settings: Registered<Source>['settings'] = {
    types: {},
    forms: {},
    validators: {},
    optionSources: {},
    uploaders: {},
    translations: {},
    postProcess: [],
  };
  const registered: Registered<Source> = {
    settings,
    templates: new Map(),
    predicates: [],
    origins: [],
    guardsLeaving: false,
  };

  function chaining<Args extends unknown[]>(register: (...args: Args) => unknown) {
    return (...args: Args): FormRegistry<Source> => {
      register(...args);
      return registry;
    };
  }
  const adding = (table: Bag) => chaining((name: string, entry: unknown) => put(table, name, entry));

  const registry: FormRegistry<Source> = {
    template: chaining((match, source) => {
      if (typeof match === 'function') registered.predicates.unshift([match, source]);
      else registered.templates.set(match, source);
    }),
    rowTemplate: chaining((source) => (registered.row = source)),
    type: adding(settings.types),
    validator: adding(settings.validators),
    optionSource: adding(settings.optionSources),
    uploader: adding(settings.uploaders),
    clock: chaining((clock) => (settings.clock = clock)),
    form: adding(settings.forms),
    translations: chaining((locale, table) => {
      const earlier = settings.translations[locale];
      const merges = typeof earlier === 'object' && typeof table === 'object';
      put(settings.translations, locale, merges ? { ...earlier, ...table } : table);
    }),
    defaults: chaining((config) => (settings.defaults = { ...settings.defaults, ...config })),
    postProcess: chaining((step) => (settings.postProcess = [...settings.postProcess, step])),
    leaveGuard: chaining((enabled, prompt?) => {
      registered.guardsLeaving = enabled;
      registered.leavePrompt = prompt;
    }),
    allowOrigins: chaining((...origins) => {
      for (const origin of origins) registered.origins.push(new URL(origin).origin);
    }),
    patternEngine: chaining((compile) => (settings.compilePattern = compile)),
    textRenderer: chaining((render) => (registered.renderText = render)),
  };
  return [registry, registered];
}
