import { passOn } from '../importing/own-types.js';
import { isIdle } from '../importing/properties.js';
import { WRITE_ACTION, WRITE_CHECK, WRITE_TEMPLATE } from '../importing/remedies.js';
import type { Part } from './part.js';

/** By the name of a property, with `props` for either spelling. The first match counts. */
const REASONS: [RegExp, string][] = [
  [/^(asyncValidators|validators)\b/, `It names code of the app's. ${WRITE_CHECK}`],
  [
    /^validation\.messages\b/,
    'It belongs to no rule that was converted. Write it in "messages" or "checks".',
  ],
  [/^validation\./, 'A message shows once its field is left, or on a submit. Call validate() to show all.'],
  [/^(hooks|lifecycle|watcher|controller|link)$/, `It is code. ${WRITE_ACTION}`],
  [/^props\.(on[A-Z]\w+|change|click|blur|key(up|down|press))$/, `It is code. ${WRITE_ACTION}`],
  [/^(template|templateUrl)$/, 'Write it as a template inside the form, and name that in "template".'],
  [/^(parsers|formatters)$/, 'It is code. Use "normalize", or your own template.'],
  [
    /^(expressions|expressionProperties)\./,
    'No expression can give this property. Read the record in your own template.',
  ],
  [/^(props\.)?focus$/, "Call the controller's focus() once the form is drawn."],
  [
    /^props\.(min|max)length$/i,
    'The library ignores this spelling. Write "minLength" or "maxLength" if it is to count.',
  ],
  [/^props\.step$/, 'There it checks nothing. Write "step" if the value must be a multiple of it.'],
  [/^(id|name)$/, 'The form names its controls itself. Find a row by its data-path, or give it a "class".'],
  [/^(optionsTypes|extends)$/, 'Define it as a named type in "types", and name that in "type".'],
];

/** Lists what was not read. Any of `props`, and `data`, also reach the template's `config`. */
export function listLeftovers({ field, draft, report }: Part, isOwnType: boolean): void {
  for (const { property, key, value } of field.leftovers()) {
    const name = property.replace(/^templateOptions\./, 'props.');
    const known = REASONS.find(([pattern]) => pattern.test(name))?.[1];
    const isForTemplate = !known && (name === 'data' || name === `props.${key}`);
    const isPassedOn = isForTemplate && passOn(draft.config, key, value);
    if (isIdle(value) || (isPassedOn && isOwnType)) continue;
    const advice = isPassedOn
      ? `The built-in controls ignore it. Your own template finds it as config.${key}.`
      : WRITE_TEMPLATE;
    report(property, known ?? advice);
  }
}
