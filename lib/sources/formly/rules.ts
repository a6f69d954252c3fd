import { isRecord, own } from '../../core/data/access.js';
import { anchored, WRITE_A_PATTERN } from '../importing/patterns.js';
import { equality, isEmpty, order } from '../importing/formulas/comparisons.js';
import { BLANK, constant, FALSE, NULL, UNDEFINED, type Formula } from '../importing/formulas/formula.js';
import { toNumber } from '../importing/formulas/arithmetic.js';
import { anyOf, not } from '../importing/formulas/logic.js';
import type { Properties } from '../importing/properties.js';
import { WRITE_CHECK } from '../importing/remedies.js';
import { refuse } from '../importing/untranslatable.js';
import { ownValue } from '../importing/own-value.js';
import type { Part } from './part.js';
import { translate } from './script.js';

const RULE_NAMES: Record<string, string> = {
  required: 'required',
  minlength: 'minLength',
  maxlength: 'maxLength',
  pattern: 'pattern',
  min: 'min',
  max: 'max',
  step: 'step',
  email: 'email',
  url: 'url',
  number: 'parse',
  date: 'parse',
};

const WRITE_MESSAGE = 'Write it in "messages" as text, which may hold {caption}, {limit} and {value}.';

/** To AngularJS, a required check box is one that must be ticked. */
export function requireWhen(part: Part, test: Formula): void {
  const { draft, situation } = part;
  draft.requireWhen(test);
  if (situation.dialect.isAngularJs && draft.config.type === 'boolean')
    draft.check({ holds: anyOf([not(test), ownValue(part)]), message: messageFor(part, 'required') });
}

/** angular-formly's messages are expressions, and ngx-formly's are text. */
function toMessage(part: Part, written: unknown): string {
  const looksLikeScript = /^\s*['"].*['"]\s*(\||$)|\$\w+Value\b|\bto\.\w/.test(String(written));
  if (typeof written === 'string' && !(part.situation.dialect.isAngularJs && looksLikeScript)) return written;
  const value = translate(part, written, 'validators', constant('{value}')).constant?.value;
  return typeof value === 'string' ? value : refuse('depends on the record');
}

const messagesOf = ({ field }: Part): Properties => field.inner('validation').inner('messages');

function readMessage(part: Part, holder: Properties, key: string): string | undefined {
  let message: string | undefined;
  holder.attempt(key, WRITE_MESSAGE, (written) => {
    message = toMessage(part, written);
  });
  return message;
}

const messageFor = (part: Part, rule: string): string | undefined =>
  readMessage(part, messagesOf(part), rule);

function convertLimit(part: Part, name: 'min' | 'max'): void {
  const { props, draft, situation } = part;
  if (draft.sort === 'date') return draft.set({ [name]: props.text(name) });
  const limit = props.number(name);
  if (limit === undefined) return;
  if (draft.sort !== 'text') return draft.set({ [name]: limit });
  // Angular reads a number out of any text, where AngularJS limits number boxes alone.
  if (situation.dialect.isAngularJs) return;
  const number = toNumber(ownValue(part));
  const holds = anyOf([isEmpty(number), order(number, name === 'min' ? '>=' : '<=', constant(limit))]);
  draft.check({ holds, message: messageFor(part, name) });
}

function convertPattern(part: Part): void {
  const { props, draft } = part;
  props.attempt('pattern', WRITE_A_PATTERN, (pattern) => {
    if (draft.sort !== 'flag') return draft.set({ pattern: anchored(pattern) });
    if (String(pattern) !== 'true') refuse('is on a check box');
    draft.check({ holds: not(equality(ownValue(part), '===', FALSE)), message: messageFor(part, 'pattern') });
  });
}

/** Angular does not validate a disabled control. */
function isNeverChecked({ props, expressions, situation }: Part): boolean {
  const mayChange = expressions.keys.some((key) => key.endsWith('.disabled'));
  return !situation.dialect.isAngularJs && props.peek('disabled') === true && !mayChange;
}

export function convertRules(part: Part): void {
  const { props, draft, situation } = part;
  if (isNeverChecked(part)) return props.pass('minLength', 'maxLength', 'min', 'max', 'step', 'pattern');
  const { isAngularJs } = situation.dialect;
  if (draft.sort === 'list')
    draft.set({ minItems: props.count('minItems'), maxItems: props.count('maxItems') });
  // Each library ignores the other's spelling.
  const fewest = props.count(isAngularJs ? 'minlength' : 'minLength');
  const most = props.count(isAngularJs ? 'maxlength' : 'maxLength');
  draft.set(
    draft.sort === 'list' ? { minItems: fewest, maxItems: most } : { minLength: fewest, maxLength: most },
  );
  convertLimit(part, 'min');
  convertLimit(part, 'max');
  convertPattern(part);
  if (props.peek('step') === 'any') props.pass('step');
  const stepIsRule = draft.sort === 'number' && (isAngularJs || draft.config.type === 'range');
  if (stepIsRule && Number(props.peek('step')) > 0) draft.set({ step: props.number('step') });
}

function convertValidator(part: Part, validators: Properties, name: string): void {
  validators.attempt(name, WRITE_CHECK, (validator) => {
    const script = isRecord(validator) ? validator.expression : validator;
    const message = ownMessage(part, validators, name);
    const cleared = part.draft.sort === 'text' ? BLANK : NULL;
    part.draft.checkAlsoWhenEmpty(ownValue(part), [UNDEFINED, cleared], (value) => [
      { holds: translate(part, script, 'validators', value), message },
    ]);
  });
}

function ownMessage(part: Part, validators: Properties, name: string): string | undefined {
  if (own(validators.peek(name), 'message') === undefined) return messageFor(part, name);
  const validator = validators.inner(name);
  validator.pass('expression');
  return readMessage(part, validator, 'message');
}

export function convertValidators(part: Part): void {
  const validators = part.field.inner('validators');
  for (const name of validators.keys) {
    // This one lists, by name, functions that the app has registered.
    if (name !== 'validation') convertValidator(part, validators, name);
  }
  for (const name of messagesOf(part).keys) {
    const rule = own<string>(RULE_NAMES, name.toLowerCase());
    const message = rule && messageFor(part, name);
    if (message) part.draft.say(rule, message);
  }
}
