import { isRecord, type Bag } from '../../core/data/access.js';
import { FaultError, quote } from '../../core/faults.js';
import type { FieldConfig } from '../../core/index.js';
import { translate, type Names } from '../syntax/expressions.js';
import { formOf } from './annotations.js';
import { siblingExpression, type Place } from './place.js';

const COMPARISONS = new Map([
  ['eq', '==='],
  ['ne', '!=='],
  ['gt', '>'],
  ['gte', '>='],
  ['lt', '<'],
  ['lte', '<='],
]);

const NAMES: Names = { record: '$root', $index: '$index' };

function operand(side: unknown, place: Place): string {
  if (typeof side === 'string' && side.startsWith('$')) return place.expressionFor(side.slice(1));
  if (!isRecord(side)) return typeof side === 'bigint' ? String(side) : (JSON.stringify(side) ?? 'undefined');
  throw new FaultError(
    'bad-property',
    `A side of "showWhen" must be a field or a plain value, not ${quote(side)}.`,
  );
}

/** forms-angular's `showWhen`: a comparison, or an AngularJS expression. */
function showing(options: Bag, place: Place): FieldConfig {
  const form = formOf(options);
  const showWhen = form.showWhen ?? form.showwhen;
  if (!showWhen) return {};
  if (typeof showWhen === 'string') return { visibleWhen: translate(showWhen, NAMES) };
  // A function cannot be JSON, and is the page's own to run.
  if (!isRecord(showWhen)) return {};
  const operator = COMPARISONS.get(String(showWhen.comp));
  if (!operator) {
    const known = [...COMPARISONS.keys()].join(', ');
    throw new FaultError(
      'bad-property',
      `The "comp" of "showWhen" must be one of ${known}, not ${quote(showWhen.comp)}.`,
    );
  }
  return { visibleWhen: `${operand(showWhen.lhs, place)} ${operator} ${operand(showWhen.rhs, place)}` };
}

/** Route Injector's `dependsOn`. Without a `func` it is the app's own. */
function deriving({ dependsOn }: Bag, place: Place): FieldConfig {
  if (!isRecord(dependsOn) || dependsOn.func === undefined) return {};
  const { field, func, params } = dependsOn;
  const paths = [params ?? field].flat();
  const isPath = (path: unknown): path is string => typeof path === 'string' && path !== '';
  const isName = typeof func === 'string' && /^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(func);
  if (!isName || !isPath(field) || !paths.every(isPath)) {
    throw new FaultError(
      'bad-property',
      `"dependsOn" needs the name of an action as "func", and paths as "field" and "params", not ${quote(dependsOn, 200)}.`,
    );
  }
  const reading = (path: string): string =>
    path.startsWith('this.') ? siblingExpression(path.slice('this.'.length)) : place.expressionFor(path);
  return { derive: { from: reading(field), value: `${func}(${paths.map(reading).join(', ')})` } };
}

/** The annotations that tie a field to other fields. A mistaken one is reported, and leaves the field as it is. */
export function linksOf(options: Bag, place: Place): { links: FieldConfig; mistakes: string[] } {
  const links: FieldConfig = {};
  const mistakes: string[] = [];
  for (const convert of [showing, deriving]) {
    try {
      Object.assign(links, convert(options, place));
    } catch (error) {
      if (!(error instanceof FaultError)) throw error;
      mistakes.push(error.detail);
    }
  }
  return { links, mistakes };
}
