import type { TemplateTest } from './definition/field-reader.js';
import { readDefinition } from './definition/read-definition.js';
import type { Settings } from './definition/settings.js';
import { spellTemplateName } from './definition/type-syntax.js';
import { clone } from './data/compare.js';
import { farIndex, LIMITS, toFault, type Fault } from './faults.js';
import { OPEN } from './fields/cause.js';
import { FormState } from './form/state.js';
import { Workspace } from './form/workspace.js';
import type { FieldError } from './rules/field-error.js';

/** The faults that a form would show for this definition. Name your own templates in `settings.templates`. */
export function checkFields(fields: unknown, settings: Settings = {}): Fault[] {
  const known = new Set(settings.templates?.map((name) => spellTemplateName(name).toLowerCase()));
  const hasTemplate: TemplateTest = (names) => names.some((name) => known.has(name.toLowerCase()));
  const { root, faults } = readDefinition(fields, settings, hasTemplate);
  // A form judges an index by the data. Here there is none, so every array is empty.
  const specs = new Set([root]);
  for (const { children = [], item, steps, where, rules } of specs) {
    for (const inner of item ? [item] : children) specs.add(inner);
    const index = steps?.find((step) => typeof step === 'number' && step > LIMITS.indexGap);
    if (index) faults.push(toFault(farIndex(Number(index)), where, rules.caption));
  }
  return faults;
}

/** A faulty field is not checked, so under `strict` it fails the check by itself. */
function faultsIn({ root }: FormState): FieldError[] {
  const errors: FieldError[] = [];
  root.walk(({ fault, place }) => {
    if (fault) errors.push({ path: place.path, rule: 'fault', message: fault.message });
  });
  return errors;
}

/**
 * The errors that a form would have for this data, once every async rule has answered. It never changes
 * the data. It rejects when it cannot judge: the definition cannot be read, or `settings` lacks a
 * validator or an action that it names. With `strict`, a faulty field is an error.
 */
export async function validate(
  fields: unknown,
  data: unknown,
  settings: Settings & { strict?: boolean } = {},
): Promise<FieldError[]> {
  let obstacle: Fault | undefined;
  const wake = (): void => {
    state.settle();
    state.validation.release();
  };
  const state = new FormState(new Workspace(), {
    // An answer may come while the form is still being settled.
    wake: () => queueMicrotask(wake),
    // Whatever draws a caller's own type, its rules hold.
    hasTemplate: () => true,
    fault(fault) {
      if (!fault.field || fault.code === 'unknown-validator' || fault.code === 'unknown-action')
        obstacle ??= fault;
    },
  });
  state.configure({ ...settings });
  state.define(await fields);
  // Only `create` writes on opening.
  state.open(settings.mode === 'create' ? clone(data) : data);
  state.settle(OPEN);
  await new Promise<void>((resolve) => state.validation.whenAnswered(resolve));
  if (obstacle) throw Object.assign(new Error(obstacle.message), { code: obstacle.code });
  return [...(settings.strict ? faultsIn(state) : []), ...state.validation.errors];
}
