import { put } from '../../core/data/access.js';
import type { FieldConfig } from '../../core/definition/config.js';
import { COMMON, PARTICULAR, SHARED, squash } from '../../core/definition/properties.js';
import { parseType } from '../../core/definition/type-syntax.js';
import { BUILT_IN_TYPES, KINDS } from '../../core/kinds/built-in.js';

const OUR_PROPERTIES = new Set([...COMMON.keys(), ...PARTICULAR.keys(), ...SHARED.keys()].map(squash));

/** Hands a property on to the template's `config`, unless the form would read it as its own. Tells which. */
export function passOn(config: FieldConfig, key: string, value: unknown): boolean {
  if (OUR_PROPERTIES.has(squash(key)) || Object.hasOwn(config, key) || typeof value === 'function')
    return false;
  put(config, key, value);
  return true;
}

function shapeOf({ type, fields }: FieldConfig): string | undefined {
  return KINDS.get(type ? parseType(type).name : fields ? 'object' : 'string')?.shape;
}

/** The types that an app has added to its library. Each becomes a named type, based on a built-in stand-in. */
export class OwnTypes {
  readonly #standIns = new Map<string, string | undefined>();

  get types(): Record<string, FieldConfig> | undefined {
    const entries = [...this.#standIns].map(([name, type]) => [name, type ? { type } : {}]);
    return entries.length ? Object.fromEntries(entries) : undefined;
  }

  /** Gives a converted field its own type's name back, so that the caller's template is used. Says what to do next. */
  restore(name: string, config: FieldConfig): string {
    const standIn = config.type ?? (config.fields ? 'object' : 'string');
    const advice = `"${name}" is the app's own type. Add a template of that name; until then, "${standIn}" stands in.`;
    const builtIn = KINDS.get(name.toLowerCase());
    if (builtIn ?? Object.hasOwn(BUILT_IN_TYPES, name.toLowerCase())) {
      if (builtIn?.shape !== shapeOf(config))
        return `"${name}" is the app's own type, and another here. Add a template, and name it in "template".`;
      delete config.template;
      config.type = name.toLowerCase();
      return `"${name}" is the app's own type. Add a template of that name, if the built-in one stores another value.`;
    }
    if (/^\p{L}[\p{L}\p{N}_.:-]{0,99}$/u.test(name) && !this.#standIns.has(name))
      this.#standIns.set(name, config.type);
    if (this.#standIns.has(name) && this.#standIns.get(name) === config.type) {
      delete config.template;
      config.type = name;
    } else {
      config.template = name;
    }
    return advice;
  }
}
