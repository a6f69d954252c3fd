import { HELPERS } from '../../core/expressions/helpers/index.js';
import { parseExpression } from '../../core/expressions/syntax.js';
import { FaultError, nearestName } from '../../core/faults.js';
import { KINDS } from '../../core/kinds/built-in.js';
import { EACH, mayMeet, namesOnePlace, startsWith } from '../../versions/paths.js';
import {
  ExpressionReader,
  type Chain,
  type Surroundings,
} from '../../versions/references/expression-reader.js';
import { surroundingsOf } from '../../versions/references/references.js';
import { writeLiteral, writeReference } from '../../versions/references/spelling.js';
import type { Occurrence } from '../../versions/written/occurrences.js';
import { captionOf } from '../model/outline.js';
import type { State } from '../model/state.js';
import { WORDS, type Say } from '../words.js';
import { Doubts, type Doubt } from './doubts.js';

/** A field as an expression names it. */
export interface Named {
  text: string;
  caption: string;
  field: Occurrence;
}

export interface Suggestion {
  text: string;
  about: string;
}

export interface Mistake extends Doubt {
  /** The expression still runs. */
  isDoubt: boolean;
}

/** How the helpers that take more than one value are called. */
const CALLS: Record<string, string> = {
  dateAdd: "date, 1, 'days'",
  dateDiff: "from, to, 'days'",
  includes: 'list, value',
  round: 'number, 2',
  sum: "list, 'key'",
  avg: "list, 'key'",
  join: "list, ', '",
  substring: 'text, 0, 3',
  replace: "text, 'a', 'b'",
};

/** What an expression in one property of the selected field can name. */
export class Vocabulary {
  readonly say: Say;
  readonly #field: Occurrence;
  readonly #fields: readonly Occurrence[];
  readonly #surroundings: Surroundings;

  constructor(
    { item, outline, page }: State,
    private readonly property: string,
  ) {
    this.say = page.say;
    this.#field = item.field!;
    this.#fields = outline.fields.filter(({ path, holder }) => path.length > holder.length);
    this.#surroundings = surroundingsOf(this.#field, property, outline.itemOf(this.#field));
  }

  /** The nearest first. A check is about the field's own value too. */
  get names(): Named[] {
    const field = this.#field;
    const isCheck = ['checks', 'validWhen'].includes(this.property) && !!field.model;
    const named = new Map<string, Named>(
      isCheck ? [['$value', { text: '$value', caption: this.say(WORDS.thisField), field }]] : [],
    );
    const isNamed = new Set([field]);
    for (const [level, scope] of this.#surroundings.scopes.entries()) {
      for (const other of this.#fields) {
        const keys = other.path.slice(scope.length);
        if (isNamed.has(other) || !startsWith(other.path, scope) || !keys.length || !namesOnePlace(keys))
          continue;
        const text = writeReference(level, keys);
        isNamed.add(other);
        if (!named.has(text)) named.set(text, { text, caption: captionOf(other), field: other });
      }
    }
    return [...named.values()];
  }

  get suggestions(): Suggestion[] {
    const { names } = this;
    const calls = Object.keys(HELPERS).map((name) =>
      name === 'now' || name === 'today'
        ? { text: `${name}()`, about: '' }
        : { text: `${name}(`, about: `${CALLS[name] ?? '…'})` },
    );
    return [
      ...names.map(({ text, caption }) => ({ text, about: caption })),
      ...names.flatMap((one) => this.#totalsOf(one)),
      ...this.#dateFormulas(names),
      ...calls,
    ];
  }

  /** The first thing that is wrong with a text. */
  mistakeIn(source: string): Mistake | undefined {
    const reader = new ExpressionReader(this.#surroundings);
    try {
      reader.read(parseExpression(source), false);
    } catch (error) {
      if (!(error instanceof FaultError)) throw error;
      const start = error.position ?? source.length;
      return {
        start,
        end: start + 1,
        message: this.say(error.detail.replace(/^.* at position \d+\. /s, '')),
        isDoubt: false,
      };
    }
    const [call] = reader.actions;
    if (call)
      return this.#doubt(
        call.start,
        call.start + call.name.length,
        WORDS.unknownHelper,
        nearestName(call.name, Object.keys(HELPERS)),
      );
    const unknown = reader.chains.map((chain) => this.#unknownIn(chain)).find(Boolean);
    if (unknown) return unknown;
    const [doubt] = new Doubts(this.#fields, this.say).in(reader, source);
    return doubt && { ...doubt, isDoubt: true };
  }

  #totalsOf({ text, field }: Named): Suggestion[] {
    const isColumn = ({ path, typeName }: Occurrence): boolean =>
      path.length === field.path.length + 2 &&
      startsWith(path, [...field.path, EACH]) &&
      !!KINDS.get(typeName)?.numeric;
    return (field.shape === 'list' ? this.#fields.filter(isColumn) : []).map((column) => ({
      text: `sum(${text}, ${writeLiteral(column.path.at(-1))})`,
      about: this.say(WORDS.sumOf, { field: captionOf(column) }),
    }));
  }

  /** For each date, a later one, and the days until the next date of the form. */
  #dateFormulas(names: readonly Named[]): Suggestion[] {
    const dates = names.filter(({ field }) => ['date', 'datetime'].includes(field.typeName));
    return dates.flatMap(({ text, caption }, index) => {
      const later = {
        text: `dateAdd(${text}, 7, 'days')`,
        about: this.say(WORDS.daysAfter, { field: caption }),
      };
      const next = dates[index + 1];
      if (!next) return [later];
      const about = this.say(WORDS.daysBetween, { from: caption, to: next.caption });
      return [later, { text: `dateDiff(${text}, ${next.text}, 'days')`, about }];
    });
  }

  #unknownIn({ bases: [base], links }: Chain): Mistake | undefined {
    const path = [...base!];
    for (const { key, start, end } of links) {
      const below = this.#fields.filter(
        (field) => mayMeet(field.path, path) && field.path.length > path.length,
      );
      // Nothing is known of what a value with no fields holds.
      if ((!below.length && path.length) || (key === 'length' && path.length)) return undefined;
      const known = below.map((field) => field.path[path.length]);
      path.push(key);
      if (key === EACH || known.some((step) => step === EACH || String(step) === String(key))) continue;
      return this.#doubt(start, end, WORDS.unknownName, nearestName(String(key), known.map(String)));
    }
    return undefined;
  }

  #doubt(start: number, end: number, message: string, meant: string): Mistake {
    const hint = meant && ` ${this.say(WORDS.didYouMean, { name: meant })}`;
    return { start, end, message: this.say(message) + hint, isDoubt: true };
  }
}
