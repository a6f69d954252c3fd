// What changes with the record: whether a component shows, what it is worked out to be, and its "logic".
import { isRecord, own, type Bag } from '../../core/data/access.js';
import { toFlag } from '../../core/definition/loose-values.js';
import { asText } from '../../core/definition/options.js';
import { quote } from '../../core/faults.js';
import { constant, FALSE, TRUE, UNDEFINED, type Formula } from '../importing/formulas/formula.js';
import { choice, not, truthOf } from '../importing/formulas/logic.js';
import { isIdle, Properties } from '../importing/properties.js';
import { WRITE_CONDITION, WRITE_FORMULA, writeDynamic } from '../importing/remedies.js';
import { refuse } from '../importing/untranslatable.js';
import { translateSimple } from './conditions.js';
import type { Part } from './part.js';
import { namesOf, translate } from './script.js';

const WRITE_LOGIC = 'Write it as "visibleWhen", "requiredWhen", "readOnlyWhen", "derive" or "dynamic".';

/** The flags that "logic" can set, each as the formula that gives it. */
type Flags = Record<'hidden' | 'disabled' | 'validate.required', Formula>;

function triggerOf(part: Part, trigger: unknown): Formula {
  const type = asText(own(trigger, 'type'));
  const given = own(trigger, type);
  if (type === 'javascript' || type === 'json') return translate(given, namesOf(part), 'result', UNDEFINED);
  if (type !== 'simple' || !isRecord(given)) return refuse(`is set off by ${quote(type)}`);
  const simple = new Properties(given, () => refuse('has a condition that cannot be read'));
  return translateSimple(simple, part.situation.scope) ?? TRUE;
}

function applyAction(flags: Flags, trigger: Formula, action: unknown): void {
  const name = asText(own(own(action, 'property'), 'value')) as keyof Flags;
  const type = own(action, 'type');
  if (type !== 'property' || !Object.hasOwn(flags, name))
    refuse(`sets ${quote(type === 'property' ? name : type)}`);
  flags[name] = choice(truthOf(trigger), constant(!!toFlag(own(action, 'state'))), flags[name]);
}

/** The component's flags, as written and as its "logic" changes them. */
export function flagsOf(part: Part): Flags {
  const { component, rules } = part;
  const flags: Flags = {
    hidden: constant(!!component.flag('hidden')),
    disabled: constant(!!component.flag('disabled')),
    'validate.required': constant(!!rules.flag('required')),
  };
  const entries = new Properties({ ...component.list('logic') } as Bag, part.report, 'logic.');
  for (const index of entries.keys) {
    entries.attempt(index, WRITE_LOGIC, (entry) => {
      const trigger = triggerOf(part, own(entry, 'trigger'));
      for (const action of [own(entry, 'actions') ?? []].flat()) applyAction(flags, trigger, action);
    });
  }
  return flags;
}

export function convertVisibility(part: Part, hidden: Formula): void {
  const { component, draft, situation } = part;
  const conditional = component.inner('conditional');
  const showWhenScript = (script: unknown): void =>
    draft.showWhen(translate(script, namesOf(part), 'show', TRUE));
  const hasCondition =
    ['when', 'json', 'conditions'].some((key) => !isIdle(conditional.peek(key))) ||
    component.peek('customConditional') !== undefined;
  let isSimple = false;
  component.attempt('conditional', WRITE_CONDITION, () => {
    const holds = translateSimple(conditional, situation.scope);
    isSimple = !!holds;
    draft.showWhen(holds ?? TRUE);
  });
  // Form.io lets a simple condition override JSON Logic.
  if (isSimple || isIdle(conditional.peek('json'))) conditional.pass('json');
  else conditional.attempt('json', WRITE_CONDITION, showWhenScript);
  component.attempt('customConditional', WRITE_CONDITION, showWhenScript);
  // A condition overrides `hidden`.
  draft.showWhen(not(hasCondition && hidden.constant ? FALSE : hidden));
}

function asValue({ draft }: Part, result: Formula): Formula {
  if (result.text.includes('$value')) refuse('depends on its own result, or does not always give one');
  const takesIsoText = draft.sort === 'date' || draft.config.type === undefined;
  return result.sort === 'moment' && takesIsoText ? { ...result, sort: 'date' } : result;
}

function convertCalculation(part: Part, script: unknown): void {
  const { component, draft, situation } = part;
  const names = namesOf(part);
  const result = asValue(part, translate(script, names, 'value', names.value as Formula));
  if (component.flag('allowCalculateOverride')) draft.derive('default', result);
  else draft.compute(result);
  draft.fitTo(result.sort);
  if (!result.constant || draft.config.compute) delete draft.config.default;
  situation.conversion.noteFormula(draft.config, component, 'calculateValue');
}

export function convertValueScripts(part: Part): void {
  const { component, draft } = part;
  component.attempt('customDefaultValue', writeDynamic('default'), (script) => {
    const result = asValue(part, translate(script, namesOf(part), 'value', UNDEFINED));
    draft.derive('default', result);
  });
  if (component.peek('calculateValue') === undefined) return;
  const isConverted = component.attempt('calculateValue', WRITE_FORMULA, (script) =>
    convertCalculation(part, script),
  );
  if (isConverted) return;
  draft.keepEditable();
  draft.fitTo(undefined);
}
