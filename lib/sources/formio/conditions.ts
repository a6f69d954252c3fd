// The conditions that Form.io's builder makes from a field, a comparison and a value.
import { own } from '../../core/data/access.js';
import { spellsNumber } from '../../core/definition/loose-values.js';
import { asText } from '../../core/definition/options.js';
import { quote } from '../../core/faults.js';
import { isText } from '../importing/formulas/arithmetic.js';
import { equality, includes, isEmpty, order, type Order } from '../importing/formulas/comparisons.js';
import {
  call,
  constant,
  EACH,
  FALSE,
  member,
  UNDEFINED,
  type Formula,
} from '../importing/formulas/formula.js';
import { itemOf, overItems } from '../importing/formulas/lists.js';
import { allOf, anyOf, choice, not } from '../importing/formulas/logic.js';
import type { Properties } from '../importing/properties.js';
import { keysOfPath, type Path, type Scope } from '../importing/scope.js';
import { refuse } from '../importing/untranslatable.js';

/** A condition names a component by its whole path, by its path in a grid or a panel, or by its key alone. */
function placeNamed(name: string, scope: Scope): Formula {
  const wanted = keysOfPath(name);
  if (!wanted.length) refuse('names no field');
  const keysOf = (path: Path): string => path.filter((key) => key !== EACH).join();
  const candidates = scope.pathsEndingIn(wanted.at(-1)!);
  const path =
    candidates.find((one) => keysOf(one) === keysOf(wanted)) ??
    candidates.find((one) => keysOf(one) === keysOf([...scope.path, ...wanted])) ??
    candidates.find((one) => scope.canReach(one)) ??
    candidates[0];
  return scope.reach(path ?? wanted);
}

/** Form.io compares a value by its text. */
function hasText(place: Formula, text: string): Formula {
  const isFlag = text === 'true' || text === 'false';
  const isNumber = spellsNumber(text) && Number.isFinite(Number(text));
  if (place.sort === 'record') return member(place, constant(text));
  if (place.sort === 'flag' && !isFlag) return FALSE;
  if (place.sort === 'flag') return text === 'true' ? place : equality(place, '===', FALSE);
  if (place.sort === 'number' && text)
    return isNumber ? equality(place, '==', constant(Number(text))) : FALSE;
  const values = isFlag && !isText(place) ? [text === 'true', text] : [text];
  const matches = (value: string | boolean): Formula =>
    place.sort === 'list' ? includes(place, constant(value)) : equality(place, '==', constant(value));
  return anyOf(values.map(matches));
}

function hasNoValue(place: Formula): Formula {
  if (place.sort === 'flag') return not(place);
  if (place.sort === 'record')
    return allOf([...(place.parts?.keys() ?? [])].map((key) => hasNoValue(member(place, constant(key)))));
  return isEmpty(place.sort === 'text' ? call('trim', [place], 'text') : place);
}

type Comparison = (place: Formula, value: unknown) => Formula;

function byNumber(operator: Order): Comparison {
  return (place, value) => (isText(place) ? FALSE : order(place, operator, constant(Number(value))));
}

function byDate(operator: Order | '=='): Comparison {
  return (place, value) => {
    if (place.sort !== 'date' && !place.constant) refuse('compares dates that are not in ISO form');
    const date = constant(asText(value));
    return operator === '==' ? equality(place, operator, date) : order(place, operator, date);
  };
}

const byText =
  (helper: string): Comparison =>
  (place, value) =>
    place.constant ? FALSE : call(helper, [place, constant(asText(value))], 'flag');

const opposite =
  (compare: Comparison): Comparison =>
  (place, value) =>
    not(compare(place, value));

const isEqual: Comparison = (place, value) =>
  typeof value === 'object' && value ? refuse('compares with a whole record') : hasText(place, asText(value));

const COMPARISONS: Record<string, Comparison> = {
  isEqual,
  isNotEqual: opposite(isEqual),
  lessThan: byNumber('<'),
  lessThanOrEqual: byNumber('<='),
  greaterThan: byNumber('>'),
  greaterThanOrEqual: byNumber('>='),
  includes: byText('includes'),
  notIncludes: opposite(byText('includes')),
  startsWith: byText('startsWith'),
  endsWith: byText('endsWith'),
  isDateEqual: byDate('=='),
  isNotDateEqual: opposite(byDate('==')),
  dateLessThan: byDate('<'),
  dateLessThanOrEqual: byDate('<='),
  dateGreaterThan: byDate('>'),
  dateGreaterThanOrEqual: byDate('>='),
};

function clause(given: unknown, scope: Scope): Formula {
  const place = placeNamed(asText(own(given, 'component')), scope);
  const [operator, value] = [asText(own(given, 'operator')), own(given, 'value')];
  if (operator === 'isEmpty') return hasNoValue(place);
  if (operator === 'isNotEmpty') return not(hasNoValue(place));
  const compare = own<Comparison>(COMPARISONS, operator) ?? refuse(`uses the comparison ${quote(operator)}`);
  if (place.sort !== 'list') return compare(place, value);
  // It holds for a list if it does for any item.
  return choice(place, overItems('some', place, compare(itemOf(place), value)), compare(UNDEFINED, value));
}

/** Reads `{ when, eq, show }` or `{ conditions, conjunction, show }`. Gives nothing for one that is not filled in. */
export function translateSimple(conditional: Properties, scope: Scope): Formula | undefined {
  const show = conditional.flag('show');
  const when = conditional.text('when');
  const wanted = asText(conditional.take('eq'));
  const conjunction = conditional.text('conjunction');
  const clauses = (conditional.list('conditions') ?? []).filter((one) => own(one, 'component'));
  if (clauses.length && conjunction) {
    const holds = (conjunction === 'any' ? anyOf : allOf)(clauses.map((one) => clause(one, scope)));
    return show === false ? not(holds) : holds;
  }
  if (!when) return undefined;
  const holds = hasText(placeNamed(when, scope), wanted);
  return show ? holds : not(holds);
}
