import { own, read, type Bag } from '../../core/data/access.js';
import type { FieldConfig, FormDefinition, NotConverted } from '../../core/definition/config.js';
import { readDefinition } from '../../core/definition/read-definition.js';
import { parsePath } from '../../core/data/paths.js';
import { FaultError, LIMITS, pastLimit, type Fault } from '../../core/faults.js';
import { OwnTypes } from './own-types.js';
import type { Properties, Report } from './properties.js';
import { Scope } from './scope.js';
import { Untranslatable } from './untranslatable.js';

/** Where a field's value comes from, as the other library named it. */
interface Origin {
  holder: Properties;
  key: string;
}

/** One reading of another library's definition. */
export class Conversion {
  readonly ownTypes = new OwnTypes();
  readonly #notConverted: NotConverted[] = [];
  readonly #origins = new Map<unknown, Origin>();
  #depth = 0;

  reportFor(field: string): Report {
    // One property, such as a message, may be read for several rules.
    const said = new Set<string>();
    return (property, reason) => {
      const saying = JSON.stringify([property, reason]);
      if (!said.has(saying)) this.#notConverted.push({ field, property, reason });
      said.add(saying);
    };
  }

  /** Converts what a field holds. */
  nested<T>(convert: () => T): T {
    if (++this.#depth > LIMITS.nesting) throw pastLimit('The definition', LIMITS.nesting, 'levels');
    const result = convert();
    this.#depth--;
    return result;
  }

  /** Notes that an expression gives this field its value. */
  noteFormula(config: FieldConfig, holder: Properties, key: string): void {
    this.#origins.set(config, { holder, key });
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
    origin.holder.leaveOut(
      origin.key,
      'It depends on its own result. Write "compute" on one field alone, or "derive" on each.',
    );
  }
}

/** Script may name a field that comes later, so a first reading only learns what each field holds. */
export function convert(readForm: (conversion: Conversion, scope: Scope) => FormDefinition): FormDefinition {
  const scope = new Scope();
  try {
    readForm(new Conversion(), scope);
    const conversion = new Conversion();
    return conversion.finish(readForm(conversion, scope));
  } catch (error) {
    if (!(error instanceof Untranslatable)) throw error;
    throw new FaultError('bad-definition', `A key of the definition cannot be used. ${error.message}`);
  }
}
