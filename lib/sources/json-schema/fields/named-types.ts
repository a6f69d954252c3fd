import type { FieldConfig } from '../../../core/index.js';
import type { Merged } from '../merged.js';

/** Keywords that say something of one use of a definition, and nothing of its shape. */
const ABOUT_THE_USE = /^(\$ref|\$comment|title|description|default)$/;

export const isNamedType = (type: unknown): boolean => /^\w*_\d+$/.test(String(type));

/** One type for each shape that a `$ref` leads to, however often it is used. */
export class NamedTypes {
  private readonly byShape = new Map<string, { name: string; schema: Merged }>();
  private readonly ids = new Map<unknown, number>();

  nameOf(schema: Merged): string {
    const shaping = schema.parts.filter((part) => Object.keys(part).some((key) => !ABOUT_THE_USE.test(key)));
    const shape = [...shaping, ...schema.settled].map((part) => this.idOf(part)).join();
    if (!this.byShape.has(shape)) {
      // The number keeps it apart from other types, built-in ones too.
      const name = `${schema.refName!.replace(/\W/g, '').slice(0, 40)}_${this.byShape.size + 1}`;
      this.byShape.set(shape, { name, schema });
    }
    return this.byShape.get(shape)!.name;
  }

  /** Builds the types that were asked for, and those that they ask for in turn. */
  build(controlOf: (schema: Merged) => FieldConfig): Record<string, FieldConfig> {
    const types: Record<string, FieldConfig> = {};
    for (const { name, schema } of this.byShape.values()) {
      // Each field has these of its own, and must not get those of the type's first use.
      const { caption, description, formattedDescription, default: initial, ...shape } = controlOf(schema);
      types[name] = shape;
    }
    return types;
  }

  private idOf(part: unknown): number {
    if (!this.ids.has(part)) this.ids.set(part, this.ids.size);
    return this.ids.get(part)!;
  }
}
