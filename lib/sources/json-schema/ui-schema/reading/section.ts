import { isRecord, type Bag } from '../../../../core/data/access.js';
import { Setting } from './setting.js';

/** Options whose parts are converted one by one. */
const WITH_PARTS = /^submitButtonOptions(\.props)?$/;
const WITH_SECTION_LISTS = /^(items|oneOf|anyOf)$/;

/** The part of a uiSchema that is about one value, in one spelling whichever version of RJSF it was written for. */
export class Section {
  /** By the option's name, without `ui:`. */
  readonly settings = new Map<string, Setting>();
  readonly children = new Map<string, Section>();
  /** For the positions of a tuple, and for alternatives. */
  readonly lists = new Map<string, Section[]>();
  /** What is neither an option nor a field's uiSchema. */
  readonly strays: Setting[] = [];
  /** The keys that the schema has here. */
  readonly knownKeys = new Set<string>();
  #path: string | undefined;

  constructor(written: Bag) {
    for (const [key, value] of Object.entries(written)) {
      if (key.startsWith('ui:')) this.#readOption(key, value);
      else if (value !== null) this.#readOther(key, value);
    }
  }

  /** The path of the first value that it was laid over. There is none if it names no field. */
  get path(): string | undefined {
    return this.#path;
  }

  layOver(path: string): void {
    this.#path ??= path;
  }

  /** Adds each key of `options`, which is written under `property`. */
  addOptions(property: string, options: Bag, prefix = ''): void {
    for (const [key, value] of Object.entries(options)) this.#add(prefix + key, `${property}.${key}`, value);
  }

  #readOption(key: string, value: unknown): void {
    if (key === 'ui:options' && isRecord(value)) {
      this.addOptions(key, value);
    } else if (key === 'ui:widget' && isRecord(value) && value.component !== undefined) {
      // The first versions wrote a widget's options beside its name.
      this.#add('widget', key, value.component);
      if (isRecord(value.options)) this.addOptions(`${key}.options`, value.options);
    } else {
      this.#add(key.slice('ui:'.length), key, value);
    }
  }

  #readOther(key: string, value: unknown): void {
    if (isRecord(value)) {
      this.children.set(key, new Section(value));
    } else if (WITH_SECTION_LISTS.test(key) && Array.isArray(value)) {
      this.#readList(key, value);
    } else if (key === 'classNames') {
      this.#add(key, key, value);
    } else {
      this.strays.push(new Setting(key, value));
    }
  }

  #readList(key: string, entries: unknown[]): void {
    const sections = entries.map((entry, index) => {
      if (isRecord(entry)) return new Section(entry);
      if (entry != null) this.strays.push(new Setting(`${key}[${index}]`, entry));
      return new Section({});
    });
    this.lists.set(key, sections);
  }

  #add(name: string, property: string, value: unknown): void {
    // A stored uiSchema has `null` for what is not set. Only as an empty value does it mean something.
    if (value === null && name !== 'emptyValue') return;
    if (WITH_PARTS.test(name) && isRecord(value)) this.addOptions(property, value, `${name}.`);
    else this.settings.set(name, new Setting(property, value));
  }
}
