import type { FieldConfig } from '../../../core/index.js';
import type { SchemaFault } from '../documents/documents.js';
import type { Merged } from '../merged.js';
import type { Schema } from '../schema.js';
import type { Conditional } from './conditional.js';

/** What the field for an object, a list or a union needs in order to make the fields that it holds. */
export interface FieldMaker {
  /** Whether the field at hand is the record itself. */
  readonly isAtTop: boolean;
  /** Whether the field at hand is part of a named type. */
  readonly inNamedType: boolean;
  /** Whether the form is still far from the limit on fields. */
  readonly hasRoom: boolean;
  /** With `inline`, the field is spelled out even if its schema is a `$ref`. */
  field(schema: Merged, inline?: boolean): FieldConfig;
  /** The field for an object to which the conditions of the object around it add. */
  extendedObject(schema: Merged, inherited: readonly Conditional[]): FieldConfig;
  /** Notes that a property's field has its caption from the schema's `title`. */
  noteTitle(field: FieldConfig, key: string, schema: Merged): void;
  /** A row for each of these faults that has none yet. */
  faultRows(faults: [Schema, SchemaFault][], caption: string): FieldConfig[];
}
