import { isBlank, put, type Bag } from '../../core/data/access.js';
import { equal } from '../../core/data/compare.js';
import type { FieldConfig, Option } from '../../core/definition/config.js';
import { COMMON } from '../../core/definition/properties.js';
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
  if (value.sort === 'digits' && !isNumeric) refuse('uses a number as text');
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
  #staysEditable = false;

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

  /** Whether a value, or each of a list of values, could be picked. Any can where there are no options. */
  offers(value: unknown): boolean {
    const { type, options } = this.config;
    if (!type || !Array.isArray(options) || isBlank(value)) return true;
    return [value].flat().every((one) => options.some((option: Option) => equal(option.value, one)));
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

  /** For a field whose formula is lost. Nobody could give it a value if it were locked. */
  keepEditable(): void {
    this.#staysEditable = true;
  }

  compute(value: Formula): void {
    this.config.compute = textOfValue(value, this.sort === 'number');
  }

  /** Script stores what it gives, whatever the field's type: a number in a text box, or a fraction for a whole number. */
  fitTo(sort: Sort | undefined): void {
    if (this.config.type === 'integer') this.config.type = 'number';
    if (this.sort === 'text' && sort !== 'text' && sort !== 'date') this.setType(sort, ANY_VALUE);
  }

  /** Gives a property by a formula, or outright if that is a constant. */
  derive(name: string, value: Formula): void {
    const fixed = value.constant?.value;
    if (value.constant && isBlank(fixed)) return;
    if (value.constant && COMMON.get(name)?.read(fixed) === undefined) refuse(`gives ${value.text}`);
    if (value.constant) return this.set({ [name]: fixed });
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
    if (this.sort === 'text' && typeof this.config.default === 'number')
      this.config.default = String(this.config.default);
    // Neither library minds a number in a text box, and nobody could correct one in this.
    const isLocked = !!this.#readOnly.constant?.value;
    if (isLocked && this.config.type === 'string') this.setType(undefined, ANY_VALUE);
    this.#setFlag('required', this.#required);
    if (this.config.compute === undefined && !this.#staysEditable) this.#setFlag('readOnly', this.#readOnly);
    return this.config;
  }

  #setFlag(name: 'required' | 'readOnly', test: Formula): void {
    if (!test.constant) this.config[`${name}When`] = asCondition(test).text;
    else if (test.constant.value) this.config[name] = true;
  }
}
