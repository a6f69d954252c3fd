import { isRecord } from '../../../core/data/access.js';
import type { FieldConfig } from '../../../core/index.js';
import { Builder } from '../fields/builder.js';
import type { Conditional } from '../fields/conditional.js';
import { tupleOf } from '../fields/controls.js';
import type { Merged } from '../merged.js';

// Fields are copied by spreading as they are built. A symbol goes along, and is never taken for a property.
const SCHEMA = Symbol('schema');
const OPEN_TUPLE = Symbol('open tuple');

/** The fields of an array that has fixed positions, and more items after them. */
export interface OpenTuple {
  positions: FieldConfig[];
  rest: FieldConfig;
}

type Traced = FieldConfig & { [SCHEMA]?: Merged; [OPEN_TUPLE]?: OpenTuple };

export const schemaOf = (field: Traced): Merged | undefined => field[SCHEMA];
export const openTupleOf = (field: Traced): OpenTuple | undefined => field[OPEN_TUPLE];

export function withoutTraces(field: Traced): FieldConfig {
  const { [SCHEMA]: schema, [OPEN_TUPLE]: openTuple, ...config } = field;
  return config;
}

/** Builds the schema's own fields, each with a trace of the schema that it was made from. */
export class TracingBuilder extends Builder {
  override field(schema: Merged, inline?: boolean): Traced {
    return { [SCHEMA]: schema, ...super.field(schema, inline) };
  }

  override extendedObject(schema: Merged, inherited: readonly Conditional[]): Traced {
    return { [SCHEMA]: schema, ...super.extendedObject(schema, inherited) };
  }

  protected override control(schema: Merged): Traced {
    const control: Traced = { [SCHEMA]: schema, ...super.control(schema) };
    const { positions, rest } = tupleOf(schema);
    if (control.type === 'array<any>' && !control[OPEN_TUPLE] && positions.length && isRecord(rest)) {
      control[OPEN_TUPLE] = {
        positions: positions.map((position) => this.field(schema.of(position))),
        rest: this.field(schema.of(rest)),
      };
    }
    return control;
  }
}
