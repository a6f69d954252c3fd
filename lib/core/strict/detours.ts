import { isContainer, read, type Key } from '../data/access.js';
import { entryOf } from '../data/grouping.js';
import type { Environment, Evaluator, RecordReader } from '../expressions/environment.js';
import type { FieldNode } from '../fields/node.js';
import type { FormState } from '../form/state.js';

/** The values that some fields may have had on the way to the request. */
type Supposed = Pick<ReadonlyMap<FieldNode, unknown>, 'has' | 'get'>;

/** Works out an expression of a field, with the supposed values in place of the request's. */
export type Evaluate = (node: FieldNode, expression: Evaluator | undefined) => unknown;

/** A forged request must not take long, so one search has so many tries, and all together read so many values. */
const MOST_TRIES = 100;
const MOST_READS = 5_000_000;

/** These stand for all that can be typed, since most conditions ask whether a value is there, or is past a limit. */
const FAR_NUMBERS = [0, Number.MAX_SAFE_INTEGER, Number.MIN_SAFE_INTEGER];
const FAR_DATES = ['0001-01-01', '9999-12-31'];

/** Finds states that a form can pass through. A person may untick a box, edit what that unlocks, and tick it again. */
export class Detours {
  /** The fields of each object in the request, by key. */
  readonly #fields = new Map<unknown, Map<string, FieldNode>>();
  #reads = 0;

  constructor(private readonly state: FormState) {
    state.root.walk((node) => {
      const [holder, key] = this.#placeOf(node);
      if (!node.place.keys.length || !isContainer(holder)) return;
      const fields = entryOf(this.#fields, holder, () => new Map<string, FieldNode>());
      if (!fields.get(key)?.isEditable) fields.set(key, node);
    });
  }

  /** Tries other values in the fields that `test` reads, until it holds. `startOf` gives what a field had at first. */
  canHold(test: (evaluate: Evaluate) => boolean, startOf: (field: FieldNode) => unknown): boolean {
    const tries = [new Map<FieldNode, unknown>()];
    for (const supposed of tries) {
      if (this.#reads > MOST_READS) break;
      const inputs = new Set<FieldNode>();
      if (this.#holds(test, supposed, inputs)) return true;
      for (const input of inputs) {
        if (supposed.has(input) || tries.length === MOST_TRIES) continue;
        const values = [startOf(input), ...this.#entriesFor(input)];
        for (const value of values.slice(0, MOST_TRIES - tries.length))
          tries.push(new Map(supposed).set(input, value));
      }
    }
    return false;
  }

  /** What an expression of a field gives while the object around it is still absent. */
  resultWithout(object: FieldNode, node: FieldNode, expression: Evaluator): unknown {
    const emptied: Supposed = { has: (field) => field.isWithin(object), get: () => undefined };
    return expression(this.#environmentOf(node, emptied, new Set()));
  }

  #holds(test: (evaluate: Evaluate) => boolean, supposed: Supposed, inputs: Set<FieldNode>): boolean {
    try {
      return test((node, expression) => expression?.(this.#environmentOf(node, supposed, inputs)));
    } catch {
      // An action need not take a value that was never in the form.
      return false;
    }
  }

  #entriesFor(field: FieldNode): unknown[] {
    const { spec, conditions } = field;
    if (!field.isEditable || !conditions.visible) return [];
    if (field.shape !== 'leaf') return spec.item ? [undefined] : [];
    const options = this.state.optionsOf(field).map(({ value }) => value);
    if (options.length) return [undefined, ...options.map((one) => (spec.kind.arity ? [one] : one))];
    if (spec.kind.blank === false) return [true, false];
    if (spec.kind.numeric) return [undefined, ...FAR_NUMBERS];
    return [undefined, ...(spec.kind.temporal ? FAR_DATES : ['?'])];
  }

  #placeOf({ place: { fullKeys } }: FieldNode): [holder: unknown, key: string] {
    return [read(this.state.data, fullKeys.slice(0, -1)), String(fullKeys.at(-1))];
  }

  /** Adds each field that is read to `inputs`. */
  #environmentOf(node: FieldNode, supposed: Supposed, inputs: Set<FieldNode>): Environment {
    const real = this.state.derivation.environments.beside(node);
    const member = (holder: unknown, key: Key): unknown => {
      const field = this.#fields.get(holder)?.get(String(key));
      this.#reads++;
      if (field) inputs.add(field);
      return field && supposed.has(field) ? supposed.get(field) : real.record.member(holder, key);
    };
    const record: RecordReader = { ...real.record, member, shared: (_list, _name, work) => work() };
    const ownPlace = this.#placeOf(node);
    const own = {
      keys: real.own.keys,
      index: real.own.index,
      get value() {
        return member(...ownPlace);
      },
    };
    return { ...real, record, own };
  }
}
