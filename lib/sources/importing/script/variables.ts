import { isText } from '../formulas/arithmetic.js';
import { UNDEFINED, ZERO, type Formula } from '../formulas/formula.js';
import { itemOf, sumOver } from '../formulas/lists.js';
import { refuse } from '../untranslatable.js';
import { add, chooseValue, type Lost, type Names, type Tally, type Value } from './values.js';

const OUTER_ITEM: Lost = { kind: 'lost', cause: "reads an outer loop's item in an inner one" };

const tally = (name: string): Tally => ({ kind: 'tally', name, added: ZERO });

/** What a tally holds once each item of the list has had its turn. */
export function totalOf(list: Formula, name: string, start: Value, afterTurn: Value): Value {
  const isSum = afterTurn.kind === 'tally' && afterTurn.name === name;
  if (!isSum || (start.kind === 'formula' && isText(start))) return refuse('does more in a loop than add up');
  return add(start, sumOver(list, afterTurn.added));
}

/** What each of a script's variables holds, as a formula of the record. Branches and loops are folded into them. */
export class Variables {
  #values: Map<string, Value>;

  constructor(names: Names) {
    this.#values = new Map(Object.entries(names).filter((entry): entry is [string, Value] => !!entry[1]));
  }

  get(name: string): Value | undefined {
    return this.#values.get(name);
  }

  set(name: string, value: Value): void {
    this.#values.set(name, value);
  }

  /** Runs a part of the script in which these names are its own. */
  withLocals<T>(locals: ReadonlyMap<string, Value>, run: () => T): T {
    const outer = [...locals.keys()].map((name) => [name, this.get(name)] as const);
    for (const [name, value] of locals) this.set(name, value);
    const result = run();
    for (const [name, value] of outer) {
      if (value) this.set(name, value);
      else this.#values.delete(name);
    }
    return result;
  }

  /** Takes both ways. A variable that they leave unlike becomes a choice. */
  branch(test: Formula, yes: () => Value, no: () => Value): [yes: Value, no: Value] {
    if (test.constant) return test.constant.value ? [yes(), UNDEFINED] : [UNDEFINED, no()];
    const before = this.#values;
    const [yesResult, afterYes] = this.#apart(yes);
    const [noResult, afterNo] = this.#apart(no);
    for (const name of new Set([...afterYes.keys(), ...afterNo.keys()]))
      before.set(name, chooseValue(test, afterYes.get(name) ?? UNDEFINED, afterNo.get(name) ?? UNDEFINED));
    return [yesResult, noResult];
  }

  /** One turn of a list helper, which may change no variable. */
  turn(list: Formula, run: (item: Formula) => Value): Value {
    const { result, changed } = this.#turn(list, [], run);
    return changed.size ? refuse('changes a variable while it searches a list') : result;
  }

  /** A loop, which may add to variables and do nothing else. A first turn finds out which they are. */
  loop(list: Formula, run: (item: Formula) => Value): void {
    const names = [...this.#turn(list, [], run).changed.keys()];
    for (const [name, afterTurn] of this.#turn(list, names, run).changed)
      this.set(name, totalOf(list, name, this.get(name)!, afterTurn));
  }

  #turn(
    list: Formula,
    tallies: readonly string[],
    run: (item: Formula) => Value,
  ): { result: Value; changed: Map<string, Value> } {
    let start = this.#values;
    const [result, after] = this.#apart(() => {
      for (const [name, value] of this.#values) {
        const isOuterItem = value.kind === 'cursor' || (value.kind === 'formula' && value.readsItem);
        if (tallies.includes(name)) this.set(name, tally(name));
        else if (isOuterItem) this.set(name, OUTER_ITEM);
      }
      start = new Map(this.#values);
      return run(itemOf(list));
    });
    const changed = [...after].filter(([name, value]) => start.has(name) && start.get(name) !== value);
    return { result, changed: new Map(changed) };
  }

  /** Runs on a copy of the variables, and gives that too. */
  #apart(run: () => Value): [Value, Map<string, Value>] {
    const before = this.#values;
    const copy = new Map(before);
    this.#values = copy;
    const result = run();
    this.#values = before;
    return [result, copy];
  }
}
