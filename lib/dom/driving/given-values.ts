// React and Vue set every property on every render, to new objects that are mostly equal to the old ones.
import { isContainer, isThenable, type Bag } from '../../core/data/access.js';
import { clone, deeper, equal } from '../../core/data/compare.js';
import { isSameDefinition } from '../../core/definition/sameness.js';
import type { Form } from '../../core/form/form.js';
import { unlessTooDeep } from './too-deep.js';

function hasFrozenPart(value: unknown, depth = 0): boolean {
  if (!isContainer(value)) return false;
  return (
    !Object.isExtensible(value) || Object.values(value).some((part) => hasFrozenPart(part, deeper(depth)))
  );
}

const isFrozen = (data: unknown): boolean => unlessTooDeep(() => hasFrozenPart(data), false);

/** Frozen data is edited as a copy. */
function editable(data: unknown): unknown {
  return isFrozen(data) ? unlessTooDeep(() => clone(data), data) : data;
}

/** Leaves out of the inputs what the form holds already, so that it disturbs nothing. */
export class GivenValues {
  #fields: { value: unknown } | undefined;
  #data: unknown;

  constructor(private readonly form: Form) {}

  sift({ fields, data, ...inputs }: Bag, has: (name: string) => boolean): Bag {
    if (has('fields') && this.#isOtherDefinition(fields)) inputs.fields = fields;
    if (has('data')) Object.assign(inputs, this.#siftData(data));
    return inputs;
  }

  /** A store may freeze the very record that an event hands it. The form then goes on with a copy. */
  thaw(): boolean {
    const { data } = this.form.state;
    const isNeeded = isContainer(data) && !Object.isExtensible(data);
    if (isNeeded) this.form.swapData(editable(data));
    return isNeeded;
  }

  #isOtherDefinition(fields: unknown): boolean {
    const { state, intake } = this.form;
    const last = this.#fields;
    const isEqual = !!last && unlessTooDeep(() => isSameDefinition(fields, last.value), false);
    const isSame = isEqual && !state.isDefinitionOutdated;
    this.#fields = { value: fields };
    if (isSame && fields !== undefined && !isThenable(fields)) intake.swapDefinition(fields);
    return !isSame;
  }

  #siftData(data: unknown): Bag {
    const { form } = this;
    const isGivenAgain = data === this.#data;
    this.#data = data;
    if (isThenable(data)) return isGivenAgain ? {} : { data: Promise.resolve(data).then(editable) };
    const isOpen = form.intake.hasData && form.intake.records > 0;
    // It cannot have changed, and the person's edits are in its copy.
    if (isOpen && isGivenAgain && isContainer(data) && Object.isFrozen(data)) return {};
    const held = form.state.data;
    const isSame =
      isOpen && (data === held || (isContainer(data) && unlessTooDeep(() => equal(data, held), false)));
    if (!isSame) return { data: editable(data) };
    const successor = isFrozen(data) ? editable(held) : data;
    if (successor !== held) form.swapData(successor);
    return {};
  }
}
