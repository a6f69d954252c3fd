import type { TemplateTest } from './definition/field-reader.js';
import { readDefinition } from './definition/read-definition.js';
import type { Settings } from './definition/settings.js';
import { spellTemplateName } from './definition/type-syntax.js';
import { clone } from './data/compare.js';
import { farIndex, LIMITS, toFault, type Fault } from './faults.js';
import { FormState } from './state/form-state.js';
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

/**
 * The errors that a form would have for this data, once every async rule has answered. It never changes
 * the data. It rejects when it cannot judge: the definition cannot be read, or `settings` lacks a
 * validator or an action that it names.
 */
export async function validate(
  fields: unknown,
  data: unknown,
  settings: Settings = {},
): Promise<FieldError[]> {
  let obstacle: Fault | undefined;
  const form: FormState = new FormState(
    { ...settings },
    {
      wake: () => form.sync(),
      // Whatever draws a caller's own type, its rules hold.
      hasTemplate: () => true,
      fault(fault) {
        if (!fault.field || fault.code === 'unknown-validator' || fault.code === 'unknown-action')
          obstacle ??= fault;
      },
    },
  );
  form.define(await fields);
  // Only `create` writes on opening.
  form.open(settings.mode === 'create' ? clone(data) : data);
  form.sync();
  await new Promise<void>((resolve) => form.checker.whenSettled(resolve));
  if (obstacle) throw Object.assign(new Error(obstacle.message), { code: obstacle.code });
  return [...form.checker.errors];
}
