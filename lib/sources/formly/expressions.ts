import { own } from '../../core/data/access.js';
import { constant, type Formula } from '../importing/formulas/formula.js';
import { not } from '../importing/formulas/logic.js';
import {
  WRITE_CONDITION,
  WRITE_FORMULA,
  WRITE_LOCK,
  WRITE_REQUIRED,
  WRITE_SOURCE,
  writeDynamic,
} from '../importing/remedies.js';
import { formatPath, keysOfPath } from '../importing/scope.js';
import { refuse } from '../importing/untranslatable.js';
import { withoutOptions } from './controls.js';
import type { Part } from './part.js';
import { requireWhen } from './rules.js';
import { translate, type Use } from './script.js';

/** A property that an expression can give. */
interface Target {
  remedy: string;
  /** What must follow if the expression is lost, so that the value stays editable. */
  ifLost?(part: Part): void;
  apply(part: Part, value: Formula): void;
}

/** That of angular-translate. Our own texts are looked up in the definition's translations. */
const TRANSLATE_FILTER = /(?<!\|)\|\s*translate\s*$/;

const dynamic = (name: string): Target => ({
  remedy: writeDynamic(name),
  apply: ({ draft }, value) => draft.derive(name, value),
});

const HIDE: Target = { remedy: WRITE_CONDITION, apply: ({ draft }, test) => draft.showWhen(not(test)) };
const LOCK: Target = { remedy: WRITE_LOCK, apply: ({ draft }, test) => draft.lockWhen(test) };
const REQUIRE: Target = { remedy: WRITE_REQUIRED, apply: requireWhen };

const OPTIONS: Target = {
  remedy: WRITE_SOURCE,
  ifLost: withoutOptions,
  apply({ props, draft }, options) {
    const hasOurKeys =
      (props.peek('valueProp') ?? 'value') === 'value' &&
      /^(label|name)$/.test(String(props.peek('labelProp') ?? 'name'));
    if (!hasOurKeys) refuse('gives options with other keys than "value" and "label"');
    draft.derive('options', options);
  },
};

const PROPS: Record<string, Target> = {
  required: REQUIRE,
  disabled: LOCK,
  readonly: LOCK,
  options: OPTIONS,
  label: dynamic('caption'),
  description: dynamic('description'),
  placeholder: dynamic('placeholder'),
  min: dynamic('min'),
  max: dynamic('max'),
  minlength: dynamic('minLength'),
  maxlength: dynamic('maxLength'),
};

function modelTarget(written: string): Target {
  function apply({ situation, model, keys, draft, expressions }: Part, value: Formula): void {
    const target = formatPath([...model, ...keysOfPath(written).slice(1)]);
    if (target !== formatPath([...situation.scope.path, ...keys])) refuse(`sets another field, "${target}"`);
    if (value.text.includes('$value')) refuse('depends on its own result');
    draft.compute(value);
    draft.fitTo(value.sort);
    situation.conversion.noteFormula(draft.config, expressions, written);
  }
  function ifLost({ draft }: Part): void {
    draft.keepEditable();
    draft.fitTo(undefined);
  }
  return { remedy: WRITE_FORMULA, apply, ifLost };
}

function targetOf(key: string): Target | undefined {
  if (/^model[.[]/.test(key)) return modelTarget(key);
  if (key === 'className') return dynamic('class');
  const prop = /^(?:props|templateOptions)\.(\w+)$/.exec(key)?.[1];
  return prop ? own<Target>(PROPS, prop.toLowerCase()) : key === 'hide' ? HIDE : undefined;
}

/** The flags that an expression may give in the place of the written one. */
function convertFlags(part: Part, given: ReadonlySet<Target>): void {
  const { field, props } = part;
  const flags: [Target, boolean | undefined][] = [
    [HIDE, field.flag('hide')],
    [REQUIRE, props.flag('required')],
    [LOCK, props.flag('disabled')],
    [LOCK, props.flag(props.spelling('readonly', 'readOnly'))],
  ];
  for (const [target, isSet] of flags) if (isSet && !given.has(target)) target.apply(part, constant(true));
}

/** Converts `hideExpression`, `expressionProperties` and `expressions`, and the flags that they can give. */
export function convertExpressions(part: Part): void {
  const { field, expressions } = part;
  const use: Use = field.peek('expressions') ? 'expressions' : 'expressionProperties';
  const given = new Set<Target>();
  if (field.peek('hideExpression') !== undefined) given.add(HIDE);
  field.attempt('hideExpression', HIDE.remedy, (script) =>
    HIDE.apply(part, translate(part, script, 'expressionProperties')),
  );

  for (const key of expressions.keys) {
    const target = targetOf(key);
    if (!target || expressions.peek(key) === undefined) continue;
    given.add(target);
    const isConverted = expressions.attempt(key, target.remedy, (script) => {
      const untranslated = typeof script === 'string' ? script.replace(TRANSLATE_FILTER, '') : script;
      target.apply(part, translate(part, untranslated, use));
      if (untranslated !== script)
        expressions.leaveOut(
          key,
          'Its key shows as the text. Give the texts for your keys in "translations".',
        );
    });
    if (!isConverted) target.ifLost?.(part);
  }
  convertFlags(part, given);
}
