import { own, read, type Bag } from '../../core/data/access.js';
import type { FieldConfig, FormDefinition, NotConverted } from '../../core/definition/config.js';
import { readDefinition } from '../../core/definition/read-definition.js';
import { parsePath } from '../../core/data/paths.js';
import { pastLimit, LIMITS, type Fault } from '../../core/faults.js';
import { OwnTypes } from './own-types.js';
import type { Report } from './properties.js';
import { Scope } from './scope.js';

/** Where a field's value comes from, as the other library named it. */
interface Origin {
  report: Report;
  property: string;
}

/** One reading of another library's definition. */
export class Conversion {
  readonly ownTypes = new OwnTypes();
  readonly #notConverted: NotConverted[] = [];
  readonly #origins = new Map<unknown, Origin>();
  #depth = 0;

  reportFor(field: string): Report {
    return (property, reason) => void this.#notConverted.push({ field, property, reason });
  }

  /** Converts what a field holds. */
  nested<T>(convert: () => T): T {
    if (++this.#depth > LIMITS.nesting) throw pastLimit('The definition', LIMITS.nesting, 'levels');
    const result = convert();
    this.#depth--;
    return result;
  }

  /** Notes that an expression gives this field its value. */
  noteFormula(config: FieldConfig, report: Report, property: string): void {
    this.#origins.set(config, { report, property });
  }

  finish(form: FormDefinition): FormDefinition {
    const { types } = this.ownTypes;
    const definition = { ...form, ...(types && { types }) };
    for (const fault of readDefinition(definition, {}, () => false).faults) this.#mend(definition, fault);
    return { ...definition, notConverted: this.#notConverted };
  }

  /** Their formulas may feed each other, since they run in turns. Ours would fault, and could not be edited. */
  #mend(definition: FormDefinition, { code, field, message }: Fault): void {
    if (!field) throw Object.assign(new Error(message), { code });
    const config = read(definition, parsePath(field) as string[]) as Bag;
    const origin = this.#origins.get(config);
    if (code !== 'cycle' || !origin) return;
    delete config.compute;
    if (own(config.dynamic, 'default')) delete (config.dynamic as Bag).default;
    origin.report(
      origin.property,
      'It depends on its own result. Write "compute" on one field alone, or "derive" on each.',
    );
  }
}

/** Script may name a field that comes later, so a first reading only learns what each field holds. */
export function convert(readForm: (conversion: Conversion, scope: Scope) => FormDefinition): FormDefinition {
  const scope = new Scope();
  readForm(new Conversion(), scope);
  const conversion = new Conversion();
  return conversion.finish(readForm(conversion, scope));
}
