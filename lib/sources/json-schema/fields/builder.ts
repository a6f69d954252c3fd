import { LIMITS } from '../../../core/faults.js';
import type { FieldConfig } from '../../../core/index.js';
import type { SchemaFault } from '../documents/documents.js';
import type { Merged } from '../merged.js';
import type { Schema } from '../schema.js';
import { annotations } from './annotations.js';
import { Captions } from './captions.js';
import type { Conditional } from './conditional.js';
import { controlOf } from './controls.js';
import type { FieldMaker } from './field-maker.js';
import { NamedTypes } from './named-types.js';
import { objectField } from './objects.js';

/** Past these, the rest of a schema is edited as JSON, so that the form stays within the core's limits. */
const MOST_FIELDS = LIMITS.fields * 0.9;
const DEEPEST = LIMITS.nesting / 2;

function holdsFields({ alternatives, types, values }: Merged): boolean {
  return !values && (!!alternatives || types.includes('object') || types.includes('array'));
}

/** Turns schemas into fields. One that is reached by `$ref` becomes a named type, which is what lets it recur. */
export class Builder implements FieldMaker {
  private readonly namedTypes = new NamedTypes();
  private readonly captions = new Captions();
  private readonly shownFaults = new Set<Schema>();
  private finishing = false;
  private count = 0;
  private depth = 0;

  get isAtTop(): boolean {
    return this.depth === 1 && !this.finishing;
  }

  get inNamedType(): boolean {
    return this.finishing;
  }

  get hasRoom(): boolean {
    return this.count < MOST_FIELDS / 4;
  }

  field(schema: Merged, inline = false): FieldConfig {
    const unresolved = schema.faults.filter(([, fault]) => fault.isUnresolved);
    if (unresolved.length && !inline) {
      for (const [part] of unresolved) this.shownFaults.add(part);
      return { ...annotations(schema), fault: unresolved.map(([, fault]) => fault.text).join(' ') };
    }
    const isNamed = schema.ref !== undefined && !inline && holdsFields(schema);
    return this.withinLimits(schema, () =>
      isNamed ? { type: this.namedTypes.nameOf(schema) } : this.control(schema),
    );
  }

  extendedObject(schema: Merged, inherited: readonly Conditional[]): FieldConfig {
    return this.withinLimits(schema, () => objectField(this, schema, inherited));
  }

  noteTitle(field: FieldConfig, key: string, schema: Merged): void {
    this.captions.note(field, key, schema);
  }

  faultRows(faults: [Schema, SchemaFault][], caption: string): FieldConfig[] {
    const unshown = faults.filter(([part]) => !this.shownFaults.has(part));
    for (const [part] of unshown) this.shownFaults.add(part);
    return unshown.map(([, fault]) => ({ caption, fault: fault.text }));
  }

  /** Builds the named types that the fields have asked for, and settles what depends on the form as a whole. */
  finish(): Record<string, FieldConfig> {
    this.finishing = true;
    const types = this.namedTypes.build((schema) => this.control(schema));
    this.captions.dropUnhelpful();
    return types;
  }

  protected control(schema: Merged): FieldConfig {
    return controlOf(this, schema);
  }

  private withinLimits(schema: Merged, makeControl: () => FieldConfig): FieldConfig {
    const about = annotations(schema);
    this.count++;
    if (this.count > MOST_FIELDS || this.depth > DEEPEST) return { ...about, type: 'json' };
    this.depth++;
    const control = makeControl();
    this.depth--;
    return { ...about, ...control };
  }
}
