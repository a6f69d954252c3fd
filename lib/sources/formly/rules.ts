import { isRecord, own } from '../../core/data/access.js';
import { anchored, WRITE_A_PATTERN } from '../importing/patterns.js';
import { equality, isEmpty, order } from '../importing/formulas/comparisons.js';
import { BLANK, constant, FALSE, NULL, UNDEFINED, type Formula } from '../importing/formulas/formula.js';
import { toNumber } from '../importing/formulas/arithmetic.js';
import { anyOf, not } from '../importing/formulas/logic.js';
import type { Properties } from '../importing/properties.js';
import { WRITE_CHECK } from '../importing/remedies.js';
import { refuse } from '../importing/untranslatable.js';
import type { Part } from './part.js';
import { ownValue, translate } from './script.js';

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
  const isScript = typeof written !== 'string' || /^\s*['"]|\$\w+Value\b|\bto\.\w/.test(written);
  if (!isScript) return written;
  const value = translate(part, written, 'validators', constant('{value}')).constant?.value;
  return typeof value === 'string' ? value : refuse('depends on the record');
}

const messagesOf = ({ field }: Part): Properties => field.inner('validation').inner('messages');

/** For a check, which carries its own message. One that cannot be had is listed with the others. */
function messageFor(part: Part, rule: string): string | undefined {
  const written = messagesOf(part).peek(rule);
  return typeof written === 'string' ? /^\s*(['"]?)([^'"]*)\1\s*$/.exec(written)?.[2] : undefined;
}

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

export function convertRules(part: Part): void {
  const { props, draft, situation } = part;
  for (const [ours, spelling] of [
    ['minLength', props.spelling('minLength', 'minlength')],
    ['maxLength', props.spelling('maxLength', 'maxlength')],
  ] as const) {
    draft.set({ [draft.sort === 'list' ? ours.replace('Length', 'Items') : ours]: props.count(spelling) });
  }
  convertLimit(part, 'min');
  convertLimit(part, 'max');
  convertPattern(part);
  if (props.peek('step') === 'any') props.pass('step');
  const stepIsRule =
    draft.sort === 'number' && (situation.dialect.isAngularJs || draft.config.type === 'range');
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
  const isInline = own(validators.peek(name), 'message') !== undefined;
  const [holder, key] = isInline ? [validators.inner(name), 'message'] : [messagesOf(part), name];
  let message: string | undefined;
  if (isInline) holder.pass('expression');
  holder.attempt(key, WRITE_MESSAGE, (written) => {
    message = toMessage(part, written);
  });
  return message;
}

export function convertValidators(part: Part): void {
  const validators = part.field.inner('validators');
  for (const name of validators.keys) {
    // This one lists, by name, functions that the app has registered.
    if (name !== 'validation') convertValidator(part, validators, name);
  }
  const messages = messagesOf(part);
  for (const name of messages.keys) {
    const rule = own<string>(RULE_NAMES, name.toLowerCase());
    if (rule)
      messages.attempt(name, WRITE_MESSAGE, (written) => part.draft.say(rule, toMessage(part, written)));
  }
}
