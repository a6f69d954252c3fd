// What Form.io's script can read, under our names.
import { isRecord } from '../../core/data/access.js';
import { fromJson } from '../../core/definition/loose-values.js';
import { INDEX, type Formula } from '../importing/formulas/formula.js';
import { constantsOf } from '../importing/script/constants.js';
import { translateStatements } from '../importing/script/translate.js';
import { callable, formulaOf, namespace, type Names } from '../importing/script/values.js';
import { translateLogic } from './json-logic.js';
import { ownValue } from '../importing/own-value.js';
import type { Part } from './part.js';

export function namesOf(part: Part, value = ownValue(part)): Names {
  const { root, self } = part.situation.scope;
  return {
    data: root,
    row: self,
    rowIndex: INDEX,
    input: value,
    value,
    submission: namespace({ data: root }),
    component: constantsOf(part.component),
    instance: namespace({ rowIndex: INDEX, dataValue: value, rootValue: root, data: self }),
    t: callable(formulaOf),
  };
}

/** Script that leaves its result in `variable`, or JSON Logic, which Form.io takes in the same places. */
export function translate(script: unknown, names: Names, variable: string, start: Formula): Formula {
  const logic = fromJson(script);
  return isRecord(logic)
    ? translateLogic(logic, names)
    : translateStatements(script, { ...names, [variable]: start }, variable);
}
