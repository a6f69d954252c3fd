import { own } from '../../../core/data/access.js';
import { entryOf } from '../../../core/data/grouping.js';
import { LIMITS, pastLimit } from '../../../core/faults.js';
import type { FieldConfig } from '../../../core/index.js';
import type { Section } from './reading/section.js';
import type { Site } from './site.js';
import { openTupleOf, withoutTraces } from './tracing-builder.js';

interface Copy {
  name: string;
  build(): FieldConfig;
}

/**
 * The uses of a `$ref` share a named type, but each may have its own uiSchema. So a type is copied once for each set of
 * sections that is laid over it. There are only so many of those, which is what ends a recursive schema.
 */
export class TypeCopies {
  readonly #copies = new Map<string, Copy>();
  readonly #ids = new Map<Section, number>();
  readonly #recursions = new Map<string, boolean>();

  constructor(private readonly originals: Record<string, FieldConfig>) {}

  has(type: string | undefined): boolean {
    return own(this.originals, type ?? '') !== undefined;
  }

  /** The field with what its named type holds, and the built-in type that this comes to. */
  spellOut(field: FieldConfig): FieldConfig {
    const named = own<FieldConfig>(this.originals, field.type ?? '');
    if (!named) return field;
    const { type, ...use } = field;
    return { ...this.spellOut(named), ...withoutTraces(use) };
  }

  /** Whether a type is among the fields that it holds, at any depth. */
  holdsItself(type: string): boolean {
    return entryOf(this.#recursions, type, () => {
      const original = this.originals[type]!;
      const reached = new Set(this.#heldBy(original));
      for (const field of reached) for (const held of this.#heldBy(field)) reached.add(held);
      return reached.has(original);
    });
  }

  /** The name of the copy for this site. `build` is called later, and only if the copy is new. */
  nameFor(
    original: string,
    field: FieldConfig,
    { ui, isLocked, roomForItems }: Site,
    build: () => FieldConfig,
  ): string {
    const ids = ui.sections.map((section) => entryOf(this.#ids, section, () => this.#ids.size));
    const key = [original, field.type, isLocked, roomForItems, ...ids].join();
    if (this.#copies.size > LIMITS.fields) throw pastLimit('The form', LIMITS.fields, 'types');
    const name = original.replace(/\d+$/, String(this.#copies.size + 1));
    return entryOf(this.#copies, key, () => ({ name, build })).name;
  }

  /** Builds the copies that were asked for, and those that they ask for in turn. */
  build(): Record<string, FieldConfig> {
    const types: Record<string, FieldConfig> = {};
    for (const { name, build } of this.#copies.values()) types[name] = build();
    return types;
  }

  #heldBy(field: FieldConfig): FieldConfig[] {
    const { positions = [], rest } = openTupleOf(field) ?? {};
    const named = own<FieldConfig>(this.originals, field.type ?? '');
    return [...(field.fields ?? []), field.item, named, ...positions, rest].filter(
      (held) => held !== undefined,
    );
  }
}
