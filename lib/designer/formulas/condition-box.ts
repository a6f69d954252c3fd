import { asText } from '../../core/definition/options.js';
import type { Field } from '../../core/form/api.js';
import type { Slots } from '../../dom/api.js';
import { watch } from '../../dom/controls/watch.js';
import {
  create,
  createButton,
  focusables,
  focusedNear,
  setText,
  withAttributes,
} from '../../dom/elements.js';
import { WORDS } from '../words.js';
import { clauseAbout, clauseRow, picker } from './clause-row.js';
import { readCondition, writeCondition, type Clause, type Condition } from './clauses.js';
import { counterpartsOf } from './counterparts.js';
import { formulaBox } from './formula-box.js';
import type { Vocabulary } from './vocabulary.js';

/** A condition that is picked from lists, or else typed. */
class ConditionBox {
  readonly element: HTMLElement;
  readonly #typed: HTMLElement;
  readonly #rows = create('div', 'dtf-designer-clauses');
  readonly #add = createButton('dtf-button dtf-add', '', () => this.#addClause());
  readonly #toggle = createButton('dtf-action', '', () => this.#switchWay());
  /** Missing while it is typed. */
  #condition: Condition | undefined;
  #prefersTyping = false;

  constructor(
    private readonly field: Field,
    slots: Slots,
    private readonly vocabulary: () => Vocabulary,
  ) {
    this.#typed = formulaBox(field, slots, vocabulary);
    const group = create(
      'div',
      '',
      this.#rows,
      this.#typed,
      create('div', 'dtf-bar', this.#add, this.#toggle),
    );
    this.element = withAttributes(group, { role: 'group', 'aria-label': field.caption });
    this.#typed.addEventListener('input', () => (this.#prefersTyping = true), true);
    watch(
      field,
      () => [field.value],
      () => this.#follow(),
    );
  }

  get #text(): string {
    return asText(this.field.value);
  }

  /** The text as a condition that lists can show. */
  #pickable(): Condition | undefined {
    const condition = readCondition(this.#text);
    if (!condition?.clauses.length) return condition;
    const { names, say } = this.vocabulary();
    const isListed = ({ field, other }: Clause): boolean => {
      const named = names.find(({ text }) => text === field);
      if (!named) return false;
      return other === undefined || counterpartsOf(named, names, say).some(([text]) => text === other);
    };
    return condition.clauses.every(isListed) ? condition : undefined;
  }

  #follow(): void {
    if (this.#condition && writeCondition(this.#condition) === this.#text) return;
    this.#condition = this.#prefersTyping ? undefined : this.#pickable();
    this.#draw();
  }

  #switchWay(): void {
    this.#prefersTyping = !!this.#condition;
    this.#condition = this.#prefersTyping ? undefined : this.#pickable();
    this.#draw();
    if (this.#prefersTyping) focusables(this.#typed)[0]?.focus();
  }

  #addClause(): void {
    const [first] = this.vocabulary().names;
    if (!first) return this.#switchWay();
    const condition = this.#condition!;
    this.#change({ ...condition, clauses: [...condition.clauses, clauseAbout(first)] }, true);
    focusables(this.#rows.lastElementChild!)[0]!.focus();
  }

  #change(condition: Condition, isReshaped: boolean): void {
    this.#condition = condition;
    if (isReshaped) this.#draw();
    this.field.setValue(writeCondition(condition));
  }

  #draw(): void {
    const { field } = this;
    const condition = this.#condition;
    const position = focusables(this.#rows).indexOf(focusedNear(this.#rows)!);
    this.#rows.replaceChildren(...(condition?.clauses.length ? this.#drawRows(condition) : []));
    this.#typed.hidden = !!condition;
    this.#add.hidden = !condition;
    this.#toggle.hidden = !condition && !this.#pickable();
    setText(this.#add, field.translate(WORDS.addCondition));
    setText(this.#toggle, field.translate(condition ? WORDS.typeIt : WORDS.pickIt));
    if (position >= 0) (focusables(this.#rows)[position] ?? this.#add).focus();
  }

  #drawRows({ clauses, join }: Condition): HTMLElement[] {
    const { names, say } = this.vocabulary();
    const changeClauses = (
      change: (old: Condition['clauses']) => Condition['clauses'],
      isReshaped: boolean,
    ): void => this.#change({ ...this.#condition!, clauses: change(this.#condition!.clauses) }, isReshaped);
    const rows = clauses.map((clause, index) =>
      clauseRow(clause, index + 1, names, say, {
        changed: (next, isReshaped) => changeClauses((old) => old.with(index, next), isReshaped),
        removed: () => changeClauses((old) => old.toSpliced(index, 1), true),
      }),
    );
    if (rows.length < 2) return rows;
    const joins = [['&&', say(WORDS.all)] as const, ['||', say(WORDS.any)] as const];
    const rejoin = (picked: Condition['join']): void =>
      this.#change({ ...this.#condition!, join: picked }, false);
    return [picker<Condition['join']>(say(WORDS.conditionJoin), joins, join, rejoin), ...rows];
  }
}

export function conditionBox(field: Field, slots: Slots, vocabulary: () => Vocabulary): HTMLElement {
  return new ConditionBox(field, slots, vocabulary).element;
}
