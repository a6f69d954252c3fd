import { NONE, own } from '../../core/data/access.js';
import { entryOf } from '../../core/data/grouping.js';
import type { FieldConfig } from '../../core/definition/config.js';
import type { Spec } from '../../core/definition/spec.js';
import type { Field } from '../../core/form/api.js';
import type { FieldNode } from '../../core/fields/node.js';
import type { Registered } from '../../core/form/registry.js';
import type { FieldTemplate } from '../api.js';
import { CONTROLS, FILE_LIST, type BuiltIn } from '../controls/index.js';
import { reading } from '../controls/readings.js';
import type { Choice, Template } from '../drawing/stage.js';
import { conditionOf } from './choice.js';
import { builtInTemplate } from './code-template.js';
import { Shelf } from './shelf.js';
import { STAND_INS } from './stand-ins.js';

/** The templates that are given to one form. Rows are by type; `''` is for every row. */
export interface InlineTemplates {
  fields: Shelf<Template>;
  rows: Shelf<Template>;
}

/** Turns what was registered into a template. Gives `null` while that is being fetched, and throws if it cannot be. */
export type Prepare<Source> = (source: Source, isRow: boolean) => Template | null;

function builtInFor(name: string, { kind, item }: Spec): BuiltIn | undefined {
  if (name === 'array' && item?.kind.isFile) return FILE_LIST;
  // A caller's own type of this name may hold anything.
  return name === 'file' && !kind.isFile ? undefined : own<BuiltIn>(CONTROLS, name);
}

/** Chooses the template for a field: inline, then the registered one, then the built-in one. */
export class TemplateLibrary<Source = unknown> {
  readonly #named: Shelf<Source>;
  readonly #builtIn = new Map<FieldTemplate, Template>();

  constructor(
    private readonly inline: InlineTemplates,
    private readonly registered: Registered<Source>,
    private readonly prepare: Prepare<Source>,
  ) {
    this.#named = new Shelf(registered.templates);
  }

  get names(): string[] {
    return [...this.inline.fields.names, ...this.#named.names];
  }

  get hasCallers(): boolean {
    return this.names.length > 0 || this.registered.predicates.length > 0;
  }

  has(names: readonly string[], config: FieldConfig): boolean {
    const shelves = [this.inline.fields, this.inline.rows, this.#named];
    const isNamed = names.some((name) => shelves.some((shelf) => shelf.inAnyCase(name)));
    return isNamed || this.registered.predicates.some(([takes]) => takes(config));
  }

  /** A hidden or faulty field has no template. */
  choose(node: FieldNode, field: Field, isRow: boolean, isViewing: boolean): Choice {
    const condition = conditionOf(node);
    if (condition === 'hidden' || condition === 'fault') return {};
    const template = condition ? STAND_INS[condition] : this.#forField(node, field, isViewing);
    const row = isRow ? this.#forRow(condition ? NONE : node.spec.templates, isViewing) : undefined;
    return { template, row };
  }

  #forField(node: FieldNode, field: Field, isViewing: boolean): Template | null | undefined {
    const { spec, shape } = node;
    const { config } = spec;
    let predicate = this.registered.predicates.find(([takes]) => takes(config))?.[1];
    // Where a caller's template is passed over, as in `view` mode, the one for its shape takes its place.
    const names = shape === 'leaf' ? spec.templates : [...spec.templates, shape === 'list' ? 'array' : shape];
    for (const name of names) {
      // A predicate is more specific than a type, but not than a template that the field names.
      const byPredicate = name === config.template ? undefined : predicate;
      if (byPredicate) predicate = undefined;
      const template = this.#forName(name, byPredicate, isViewing);
      if (template !== undefined) return template;
      const control = this.#controlFor(builtInFor(name.toLowerCase(), spec), field, isViewing);
      if (control) return this.#asTemplate(control);
    }
    return shape === 'leaf' ? this.#asTemplate(reading) : undefined;
  }

  #forName(name: string, byPredicate: Source | undefined, isViewing: boolean): Template | null | undefined {
    const { fields } = this.inline;
    const isUsable = (template: Template | null | undefined): boolean =>
      template === null || (!!template && !(isViewing && template.edits));
    let template: Template | null | undefined = fields.exactly(name);
    if (!isUsable(template)) template = this.#prepared(byPredicate);
    if (!isUsable(template)) template = this.#prepared(this.#named.exactly(name));
    if (!isUsable(template)) template = fields.inAnyCase(name);
    if (!isUsable(template)) template = this.#prepared(this.#named.inAnyCase(name));
    return isUsable(template) ? template : undefined;
  }

  #prepared(source: Source | undefined): Template | null | undefined {
    return source ? this.prepare(source, false) : undefined;
  }

  #controlFor(entry: BuiltIn | undefined, field: Field, isViewing: boolean): FieldTemplate | undefined {
    const controls = typeof entry === 'function' ? entry(field) : entry;
    return isViewing ? controls?.view : controls?.edit;
  }

  #asTemplate(control: FieldTemplate): Template {
    return entryOf(this.#builtIn, control, () => builtInTemplate(control));
  }

  #forRow(names: readonly string[], isViewing: boolean): Template | null | undefined {
    const { rows } = this.inline;
    const { row } = this.registered;
    for (const name of names) {
      const template = rows.exactly(name) ?? rows.inAnyCase(name);
      if (template && !(isViewing && template.edits)) return template;
    }
    return rows.exactly('') ?? (row === undefined ? undefined : this.prepare(row, true));
  }
}
