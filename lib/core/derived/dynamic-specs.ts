import type { Bag } from '../data/access.js';
import { dynamicValuesOf, withDynamicValues } from '../definition/dynamic-values.js';
import { OptionReader } from '../definition/option-reader.js';
import { isSameDefinition } from '../definition/sameness.js';
import type { Settings } from '../definition/settings.js';
import type { Spec } from '../definition/spec.js';
import type { Environment } from '../expressions/environment.js';
import type { Changes } from '../fields/changes.js';
import type { FieldNode } from '../fields/node.js';

/** Gives each field with `dynamic` a spec of its own, and another whenever a result changes. */
export class DynamicSpecs {
  /** What each such spec was made from. */
  readonly #values = new WeakMap<Spec, Bag>();
  readonly #options = new OptionReader();

  constructor(
    private readonly changes: Changes,
    private readonly settings: () => Settings,
  ) {}

  update(node: FieldNode, environment: Environment): void {
    const before = node.spec;
    const values = dynamicValuesOf(node.definedSpec, environment);
    const old = this.#values.get(before);
    if (isSameDefinition(values, old)) return;
    const spec = withDynamicValues(node.definedSpec, values, this.settings(), this.#options);
    if (old && isSameDefinition(values.options, old.options, 'options')) keepOptions(spec, before);
    this.#values.set(spec, values);
    node.setDynamicSpec(spec);
    // Items are named after their list, and a table's headings after its cells.
    if (spec.rules.caption !== before.rules.caption) node.walk((named) => this.changes.mark(named));
    this.changes.mark(node);
    this.changes.announceLineage(node);
  }
}

/** A control redraws its options when they are other objects. */
function keepOptions(spec: Spec, before: Spec): void {
  spec.options = before.options;
  spec.numberOptions = before.numberOptions;
  if (before.config.options) spec.config.options = before.config.options;
}
