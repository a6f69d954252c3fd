import { isBlank, put, type Bag } from '../../core/data/access.js';
import type { FieldConfig } from '../../core/definition/config.js';
import { parseExpression } from '../../core/expressions/syntax.js';
import { equality } from './formulas/comparisons.js';
import { FALSE, TRUE, type Formula, type Sort } from './formulas/formula.js';
import { allOf, anyOf, asCondition, choice, not } from './formulas/logic.js';
import { refuse } from './untranslatable.js';

/** What a field's value must satisfy. */
export interface Check {
  holds: Formula;
  message?: string | undefined;
}

/** With a template and no type, a field takes a value of any sort, and edits it in a text box. */
export const ANY_VALUE: FieldConfig = { template: 'string' };

/** Refuses a formula that is past the limits of our language, before it can become a fault. */
function checked(formula: Formula): Formula {
  try {
    parseExpression(formula.text);
    return formula;
  } catch {
    return refuse('is nested too deeply');
  }
}

function textOfValue(value: Formula, isNumeric: boolean): string {
  if (value.sort === 'digits' && !isNumeric) refuse('makes text with toFixed');
  return value.sort === 'moment' ? refuse('gives a date object') : checked(value).text;
}

/** A field's config while it is put together. Several of another library's properties may add to one of ours. */
export class Draft {
  readonly config: FieldConfig = {};
  /** The sort of its value, if that is known. */
  sort: Sort | undefined;
  #visible = TRUE;
  #required = FALSE;
  #readOnly = FALSE;

  get isConditional(): boolean {
    return !this.#visible.constant;
  }

  get isHidden(): boolean {
    return !!this.#visible.constant && !this.#visible.constant.value;
  }

  /** Leaves out what is `undefined`. */
  set(properties: FieldConfig): void {
    for (const [name, value] of Object.entries(properties))
      if (value !== undefined) put(this.config, name, value);
  }

  setType(sort: Sort | undefined, properties: FieldConfig): void {
    delete this.config.type;
    delete this.config.template;
    this.sort = sort;
    this.set(properties);
  }

  showWhen(test: Formula): void {
    this.#visible = checked(allOf([this.#visible, test]));
  }

  requireWhen(test: Formula): void {
    this.#required = checked(anyOf([this.#required, test]));
  }

  lockWhen(test: Formula): void {
    this.#readOnly = checked(anyOf([this.#readOnly, test]));
  }

  compute(value: Formula): void {
    this.config.compute = textOfValue(value, this.sort === 'number');
  }

  /** Gives a property by a formula, or outright if that is a constant. */
  derive(name: string, value: Formula): void {
    if (value.constant)
      return this.set({ [name]: isBlank(value.constant.value) ? undefined : value.constant.value });
    this.config.dynamic = {
      ...(this.config.dynamic as Bag),
      [name]: textOfValue(value, this.sort === 'number'),
    };
  }

  check({ holds, message }: Check): void {
    if (holds.constant?.value) return;
    const check = { validWhen: checked(asCondition(holds)).text, ...(message && { message }) };
    this.config.checks = [...((this.config.checks as unknown[] | undefined) ?? []), check];
  }

  /**
   * Our checks pass over an empty field, and theirs do not. So a field that would fail empty is required.
   * `empties` are what it then holds there: as it starts, and once it has been cleared.
   */
  checkAlsoWhenEmpty(
    value: Formula,
    empties: readonly [Formula, Formula?],
    checksOf: (value: Formula) => readonly Check[],
  ): void {
    const checks = checksOf(value);
    const failsWith = (empty: Formula): Formula => not(allOf(checksOf(empty).map(({ holds }) => holds)));
    const [untouched, cleared = untouched] = empties;
    if (this.sort !== 'flag' && this.sort !== 'record' && this.sort !== 'list')
      this.requireWhen(choice(equality(value, '===', cleared), failsWith(cleared), failsWith(untouched)));
    for (const check of checks) this.check(check);
  }

  say(rule: string, message: string): void {
    if (typeof this.config.messages !== 'string')
      this.config.messages = { ...this.config.messages, [rule]: message };
  }

  finish(): FieldConfig {
    if (this.isHidden) this.config.hidden = true;
    else if (this.isConditional) this.config.visibleWhen = asCondition(this.#visible).text;
    this.#setFlag('required', this.#required);
    if (this.config.compute === undefined) this.#setFlag('readOnly', this.#readOnly);
    return this.config;
  }

  #setFlag(name: 'required' | 'readOnly', test: Formula): void {
    if (!test.constant) this.config[`${name}When`] = asCondition(test).text;
    else if (test.constant.value) this.config[name] = true;
  }
}
