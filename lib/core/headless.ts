import type { TemplateTest } from './definition/field-reader.js';
import { readDefinition } from './definition/read-definition.js';
import type { Settings } from './definition/settings.js';
import { spellTemplateName } from './definition/type-syntax.js';
import { clone } from './data/compare.js';
import { farIndex, LIMITS, toFault, type Fault } from './faults.js';
import { OPEN } from './fields/cause.js';
import { FormState, type StateHooks } from './form/state.js';
import { Workspace } from './form/workspace.js';
import type { FieldError } from './rules/field-error.js';
import { strictErrors, type Reopen } from './strict/index.js';

function namedTemplates({ templates }: Settings): TemplateTest {
  const known = new Set(templates?.map((name) => spellTemplateName(name).toLowerCase()));
  return (names) => names.some((name) => known.has(name.toLowerCase()));
}

/** The faults that a form would show for this definition. Name your own templates in `settings.templates`. */
export function checkFields(fields: unknown, settings: Settings = {}): Fault[] {
  const { root, faults } = readDefinition(fields, settings, namedTemplates(settings));
  // A form judges an index by the data. Here there is none, so every array is empty.
  const specs = new Set([root]);
  for (const { children = [], item, steps, where, rules } of specs) {
    for (const inner of item ? [item] : children) specs.add(inner);
    const index = steps?.find((step) => typeof step === 'number' && step > LIMITS.indexGap);
    if (index) faults.push(toFault(farIndex(Number(index)), where, rules.caption));
  }
  return faults;
}

interface CheckSettings extends Settings {
  strict?: boolean;
  /** With `strict`: the stored record that the data is an edit of. */
  baseline?: unknown;
}

function open(
  fields: unknown,
  data: unknown,
  settings: CheckSettings,
  hooks: Pick<StateHooks, 'wake' | 'fault'>,
): FormState {
  const isNamed = namedTemplates(settings);
  // Whatever draws a caller's own type, its rules hold. Only `file` is another type where a template draws it.
  const hasTemplate: TemplateTest = (names, config) =>
    !settings.strict ||
    !/^file$|<file>$/i.test(names.at(-1) ?? '') ||
    !!config.template ||
    isNamed(names, config);
  // A request is judged as it came, and not as the defaults would complete it.
  const absorbing = settings.strict ? () => undefined : undefined;
  const state = new FormState(new Workspace(), { ...hooks, hasTemplate, absorbing });
  state.configure(settings);
  state.define(fields);
  state.open(data);
  state.settle(OPEN);
  return state;
}

/**
 * The errors that a form would have for this data, once every async rule has answered. It never changes
 * the data. It rejects when it cannot judge: the definition cannot be read, or `settings` lacks a
 * validator or an action that it names. With `strict`, what no person could have entered is an error too.
 */
export async function validate(
  fields: unknown,
  data: unknown,
  settings: CheckSettings = {},
): Promise<FieldError[]> {
  const definition: unknown = await fields;
  const fixed = { ...settings, now: settings.now ?? settings.clock?.() ?? new Date() };
  let obstacle: Fault | undefined;
  const fault = (found: Fault): void => {
    if (!found.field || found.code === 'unknown-validator' || found.code === 'unknown-action')
      obstacle ??= found;
  };
  // An answer may come while the form is still being settled.
  const wake = (): void =>
    queueMicrotask(() => {
      state.settle();
      state.validation.release();
    });
  // Only `create` writes on opening.
  const state = open(definition, settings.mode === 'create' ? clone(data) : data, fixed, { wake, fault });
  await new Promise<void>((resolve) => state.validation.whenAnswered(resolve));
  if (obstacle) throw Object.assign(new Error(obstacle.message), { code: obstacle.code });
  if (!settings.strict) return [...state.validation.errors];

  const validators = Object.fromEntries(
    Object.keys(settings.validators ?? {}).map((name) => [name, () => true]),
  );
  const quiet = { ...fixed, validators, optionSources: {} };
  const reopen: Reopen = (record) => open(definition, record, quiet, { wake() {}, fault() {} });
  return [...strictErrors(state, data, settings.baseline, reopen), ...state.validation.errors];
}
