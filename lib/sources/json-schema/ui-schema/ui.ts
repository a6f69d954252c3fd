import type { ValueForm } from '../../../core/definition/value-forms.js';
import { quote } from '../../../core/faults.js';
import type { Section } from './reading/section.js';
import type { Setting } from './reading/setting.js';
import type { UiSchema } from './reading/ui-schema.js';

/** The options that RJSF looks for in `ui:globalOptions`. */
export const GLOBAL_OPTIONS = new Set([
  ...['addable', 'copyable', 'orderable', 'removable', 'label'],
  ...['enableMarkdownInDescription', 'enableMarkdownInHelp', 'enableOptionalDataFieldForType'],
]);

/** All that a uiSchema says of one field. Reading an option with `take` counts it as converted. */
export class Ui {
  /** The nearest first. */
  readonly sections: readonly Section[];

  constructor(
    private readonly uiSchema: UiSchema,
    private readonly ownSections: readonly Section[],
    /** Those of the field whose value this one shares, as a shape shares its variant's. */
    private readonly sharedSections: readonly Section[] = [],
  ) {
    this.sections = [...ownSections, ...sharedSections];
  }

  /** For what is about a row, such as its title, which a shape must not repeat. */
  get ofRow(): Ui {
    return new Ui(this.uiSchema, this.ownSections);
  }

  /** For another field over the same value. */
  get shared(): Ui {
    return new Ui(this.uiSchema, [], this.sections);
  }

  get names(): string[] {
    return [...new Set(this.sections.flatMap(({ settings }) => [...settings.keys()]))];
  }

  /** What is written at the field itself beats the definition of its `$ref`. */
  withDefinitions(refs: readonly unknown[]): Ui {
    const defined = refs.flatMap((ref) => this.uiSchema.definitions.get(String(ref)) ?? []);
    const added = defined.filter((section) => !this.sections.includes(section));
    return new Ui(this.uiSchema, [...this.ownSections, ...added], this.sharedSections);
  }

  layOver(path: string): void {
    for (const section of this.sections) section.layOver(path);
  }

  child(key: string): Ui {
    for (const { knownKeys } of this.sections) knownKeys.add(key);
    return new Ui(
      this.uiSchema,
      this.sections.flatMap(({ children }) => children.get(key) ?? []),
    );
  }

  /** For a field that stands for its child too, as a list of check boxes does for its items. */
  withChild(key: string): Ui {
    return new Ui(this.uiSchema, [...this.child(key).sections, ...this.ownSections], this.sharedSections);
  }

  /** `items` is a list with an entry for each position of a tuple, or one uiSchema for them all. */
  position(index: number): Ui {
    return new Ui(this.uiSchema, [...this.#listed('items', index), ...this.child('items').sections]);
  }

  alternative(index: number): Ui {
    const listed = [...this.#listed('oneOf', index), ...this.#listed('anyOf', index)];
    return new Ui(this.uiSchema, listed, this.sections);
  }

  peek(name: string): unknown {
    return this.#setting(name)?.value;
  }

  take<T>(name: string, form: ValueForm<T>): T | undefined {
    const setting = this.#setting(name);
    if (!setting) return undefined;
    const value = form.read(setting.value);
    if (value === undefined) this.refuse(name, `It must be ${form.expected}, not ${quote(setting.value)}.`);
    else this.accept(name);
    return value;
  }

  accept(name: string): void {
    this.#setting(name)?.accept();
    this.#acceptOverridden(name);
  }

  refuse(name: string, reason: string): void {
    this.#setting(name)?.refuse(reason);
    this.#acceptOverridden(name);
  }

  #acceptOverridden(name: string): void {
    const [, ...overridden] = this.ownSections.flatMap(({ settings }) => settings.get(name) ?? []);
    for (const setting of overridden) setting.accept();
  }

  #setting(name: string): Setting | undefined {
    const nearest = this.sections.find(({ settings }) => settings.has(name));
    const fallback = GLOBAL_OPTIONS.has(name) ? this.uiSchema.globals : undefined;
    return (nearest ?? fallback)?.settings.get(name);
  }

  #listed(keyword: string, index: number): Section[] {
    const lists = this.sections.map((section) => section.lists.get(keyword) ?? []);
    // The list that a shape came from says nothing of the alternatives inside that shape.
    const open = lists.filter((list) => !list.some((entry) => this.sections.includes(entry)));
    return open.flatMap((list) => list[index] ?? []);
  }
}
