// What an expression says that runs, but cannot be what was meant.
import { asText } from '../../core/definition/options.js';
import type { Syntax } from '../../core/expressions/syntax.js';
import { KINDS } from '../../core/kinds/built-in.js';
import { UNITS } from '../../core/kinds/calendar.js';
import { isUnder, type Path } from '../../versions/paths.js';
import type { Comparison, ExpressionReader, Operation } from '../../versions/references/expression-reader.js';
import type { Occurrence } from '../../versions/written/occurrences.js';
import { captionOf } from '../model/outline.js';
import { allowedValuesOf } from '../model/stored.js';
import { quoted, WORDS, type Say } from '../words.js';

export interface Doubt {
  start: number;
  end: number;
  message: string;
}

type Call = Syntax & { kind: 'call' };

const DATE_RESULTS = ['today', 'now', 'dateAdd'];

export class Doubts {
  constructor(
    private readonly fields: readonly Occurrence[],
    private readonly say: Say,
  ) {}

  in(reader: ExpressionReader, source: string): Doubt[] {
    return [
      ...reader.operations.map((operation) => this.#ofOperation(operation, source)),
      ...reader.calls.map((call) => this.#ofUnit(call)),
      ...reader.comparisons.map((comparison) => this.#ofComparison(comparison)),
    ].filter((doubt) => !!doubt);
  }

  /** The shapes of a variant may each have a field there, and then nothing is sure. */
  #fieldAt(place: Path): Occurrence | undefined {
    const found = this.fields.filter(({ path }) => path.length === place.length && isUnder(place, path));
    return found.length === 1 ? found[0] : undefined;
  }

  #isOfKind(places: readonly Path[], trait: 'temporal' | 'numeric'): boolean {
    return places.some((place) => KINDS.get(this.#fieldAt(place)?.typeName ?? '')?.[trait]);
  }

  #ofOperation({ syntax, left, right }: Operation, source: string): Doubt | undefined {
    const isDate = (side: Syntax, places: readonly Path[]): boolean =>
      side.kind === 'call' ? DATE_RESULTS.includes(side.name) : this.#isOfKind(places, 'temporal');
    const textOf = ({ start, end }: Syntax): string => source.slice(start, end);
    const { operator, start, end } = syntax;
    if (!isDate(syntax.left, left) || (operator !== '+' && operator !== '-')) return undefined;
    const [first, second] = [textOf(syntax.left), textOf(syntax.right)];
    const suggest = (formula: string): Doubt => ({
      start,
      end,
      message: this.say(WORDS.dateSum, { formula }),
    });
    if (operator === '-' && isDate(syntax.right, right))
      return suggest(`dateDiff(${second}, ${first}, 'days')`);
    // With text on its other side, a plus joins the two.
    const isNumber = syntax.right.kind === 'number' || this.#isOfKind(right, 'numeric');
    return isNumber
      ? suggest(`dateAdd(${first}, ${operator === '-' ? '-' : ''}${second}, 'days')`)
      : undefined;
  }

  #ofUnit(call: Call): Doubt | undefined {
    const unit = call.args[2];
    const isWrong = !unit || (unit.kind === 'text' && !Object.hasOwn(UNITS, unit.value));
    if (!isWrong || (call.name !== 'dateAdd' && call.name !== 'dateDiff')) return undefined;
    const units = Object.keys(UNITS).map((name) => `'${name}'`);
    const { start, end } = unit ?? call;
    return { start, end, message: this.say(WORDS.needsUnit, { units: units.join(', ') }) };
  }

  #ofComparison({ path, literal, sort }: Comparison): Doubt | undefined {
    const field = this.#fieldAt(path);
    const { start, end } = literal;
    const value = asText(literal.value);
    if (!field || !value) return undefined;
    const say = (words: string): Doubt => ({
      start,
      end,
      message: this.say(words, { value: quoted(value), field: quoted(captionOf(field)) }),
    });
    const holdsSeveral = field.typeName === 'choices';
    if (holdsSeveral && sort === 'whole') return say(WORDS.holdsSeveral);
    const matches = (allowed: string): boolean =>
      sort === 'part' && !holdsSeveral ? allowed.includes(value) : allowed === value;
    return allowedValuesOf(field)?.some(matches) === false ? say(WORDS.noSuchOption) : undefined;
  }
}
