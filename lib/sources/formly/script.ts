// What formly's expressions can read, under our names.
import { constant, named, type Formula } from '../importing/formulas/formula.js';
import type { Path, Scope } from '../importing/scope.js';
import { constantsOf } from '../importing/script/constants.js';
import { translateExpression } from '../importing/script/translate.js';
import { namespace, type Names, type Value } from '../importing/script/values.js';
import { ownValue } from '../importing/own-value.js';
import type { Part } from './part.js';

const FORM_STATE = named('$context');

function enclosingField(scope: Scope, [model, ...outer]: readonly Path[]): Value | undefined {
  return model && namespace({ model: scope.reach(model), parent: enclosingField(scope, outer) });
}

/** A number box holds text. */
const viewValueOf = (value: Formula): Formula =>
  value.sort === 'number' && !value.constant ? { ...value, sort: 'digits' } : value;

export function namesOf(part: Part, value = ownValue(part)): Names {
  const { scope, parents } = part.situation;
  const model = scope.reach(part.model);
  const props = constantsOf(part.props);
  const key = constantsOf(part.field).member('key');
  const field = namespace({
    model,
    key,
    props,
    templateOptions: props,
    parent: enclosingField(scope, parents),
    options: namespace({ formState: FORM_STATE }),
    formControl: namespace({ value }),
  });
  const options = namespace({ key, templateOptions: props });
  return {
    model,
    formState: FORM_STATE,
    field,
    options,
    to: props,
    $viewValue: viewValueOf(value),
    $modelValue: value,
  };
}

/** Which property the script is in decides what a function there is called with. */
export type Use = 'expressions' | 'expressionProperties' | 'validators';

export function translate(part: Part, script: unknown, use: Use, value = ownValue(part)): Formula {
  if (typeof script === 'boolean' || typeof script === 'number') return constant(script);
  const names = namesOf(part, value);
  const { model, field } = names as Record<string, Value>;
  const ngxArguments = {
    expressions: [field!],
    expressionProperties: [model!, FORM_STATE, field!],
    validators: [namespace({ value }), field!],
  };
  const args = part.situation.dialect.isAngularJs
    ? [viewValueOf(value), value, namespace(names)]
    : ngxArguments[use];
  return translateExpression(script, names, args);
}
