import { validate, type OutputUnit, type Schema as ValidatorSchema } from '@cfworker/json-schema';
import { isRecord } from '../../../core/data/access.js';
import { FaultError } from '../../../core/faults.js';
import { inParts, inPlace, type Schema } from '../schema.js';

/** The validator finds the target of a reference in its lookup, by the key that the schema has under these names. */
const LINKS = { $ref: '__absolute_ref__', $recursiveRef: '__absolute_recursive_ref__' };

const STEPS_FOR_A_TEST = 2000;

export interface SchemaFault {
  /** What is wrong, and where. */
  text: string;
  /** A `$ref` leads nowhere, so that nothing says what the value is. */
  isUnresolved: boolean;
}

/** A schema with all that it refers to, and the validator that judges by them. */
export class Documents {
  readonly faults = new Map<Schema, SchemaFault>();
  /** Up to draft 7, a `$ref` hides the keywords beside it. */
  private readonly refHidesSiblings: boolean;
  private readonly targets: (Schema | boolean)[] = [];
  /** For each schema that `admitNull` has rewritten, what it said before. */
  private readonly originals = new Map<unknown, Schema>();
  private steps = 0;
  private readonly meteredTargets = new Proxy(this.targets, {
    get: (targets, key: string) => {
      this.steps--;
      if (this.steps < 0) throw new FaultError('limit', 'The schema takes too long to check.');
      return targets[Number(key)];
    },
  });

  constructor(readonly root: Schema | boolean) {
    const { $schema, definitions } = Object(root) as Schema;
    this.refHidesSiblings = $schema ? /draft-0[3-7]/.test(String($schema)) : !!definitions;
  }

  link(schema: Schema, keyword: keyof typeof LINKS, target: Schema | boolean): void {
    const key = String(this.targets.length);
    this.targets.push(target);
    Object.defineProperty(schema, LINKS[keyword], { value: key, configurable: true });
  }

  target(schema: Schema): Schema | boolean | undefined {
    if (schema.$ref !== undefined) return this.targets[Number(schema[LINKS.$ref])];
    return schema.$recursiveRef === '#' ? this.targets[Number(schema[LINKS.$recursiveRef])] : undefined;
  }

  /** Each schema that the root leads to. Its parts are looked up after its turn, so the caller may link it first. */
  *reachable(): Generator<Schema> {
    const reached = new Set([this.root].filter(isRecord));
    for (const schema of reached) {
      yield schema;
      const next = [...inPlace(schema), ...inParts(schema), this.target(schema)];
      for (const part of next.filter(isRecord)) reached.add(part);
    }
  }

  /** A shallow copy that refers to what the schema does. */
  copy(schema: Schema): Schema {
    return Object.defineProperties({}, Object.getOwnPropertyDescriptors(schema));
  }

  /** Lets `null` pass a schema, whatever its keywords say. It is rewritten in place, since references lead to it. */
  admitNull(schema: Schema): void {
    const original = this.copy(schema);
    for (const name of Object.getOwnPropertyNames(schema)) delete schema[name];
    Object.assign(schema, { if: { type: 'null' }, else: original });
    this.originals.set(schema, original);
    const fault = this.faults.get(schema);
    this.faults.delete(schema);
    if (fault) this.faults.set(original, fault);
  }

  /** A schema as it was before `admitNull`. */
  original(schema: unknown): unknown {
    return this.originals.get(schema) ?? schema;
  }

  /** Alternatives inside a recursive schema can take time that doubles with each level, hence the allowance of steps. */
  errors(value: unknown, schema: unknown, allowance: number, firstOnly = false): OutputUnit[] {
    this.steps = allowance;
    const draft = this.refHidesSiblings ? '7' : '2020-12';
    return validate(value, schema as ValidatorSchema, draft, this.meteredTargets as never, firstOnly).errors;
  }

  accepts(schema: unknown, value: unknown): boolean {
    try {
      return !this.errors(value, schema, STEPS_FOR_A_TEST, true).length;
    } catch {
      // Not JSON, such as `undefined`.
      return false;
    }
  }
}
