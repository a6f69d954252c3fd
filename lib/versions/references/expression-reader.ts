// Works out which places in a record an expression reads, without running it.
import { hasTurns, HELPERS } from '../../core/expressions/helpers/index.js';
import type { Syntax } from '../../core/expressions/syntax.js';
import { EACH, type Path } from '../paths.js';

/** Where a value may come from: a place in the record, or a list that the expression makes of such values. */
type Origin = { path: Path } | { items: Origins };
type Origins = readonly Origin[];

/** One key of a chain. The first may be a bare name, or the name of a column in quotes. */
export interface Link {
  key: Path[number];
  sort: 'bare' | 'column' | 'access';
  start: number;
  end: number;
}

/** Keys that are read one from the other, such as `$parent.address.city`. */
export interface Chain {
  /** The places that it may start from. */
  bases: readonly Path[];
  links: readonly Link[];
  start: number;
  /** Where it starts from a scope: 0 for a bare name or `$this`, 1 for `$parent`, and so on. */
  level?: number | undefined;
  /** Where the text before its first link ends. */
  headEnd: number;
}

/** A literal that a value is compared with, as in `kind == 'sick'`, or is set to. */
export interface Comparison {
  path: Path;
  /** The literal stands for the whole value, is sought in it, or is set or compared in some other way. */
  sort: 'whole' | 'part' | 'other';
  literal: Syntax & { kind: 'text' | 'number' };
}

/** A sum, a difference, a product or a quotient, with the places that each side may be. */
export interface Operation {
  syntax: Syntax & { kind: 'binary' };
  left: Path[];
  right: Path[];
}

export interface Surroundings {
  scopes: readonly Path[];
  own: Path;
}

const placesOf = (origins: Origins): Path[] =>
  origins.flatMap((origin) => ('path' in origin ? [origin.path] : []));

const allPlacesOf = (origins: Origins): Path[] =>
  origins.flatMap((origin) => ('path' in origin ? [origin.path] : allPlacesOf(origin.items)));

function stepInto(origins: Origins, key: Path[number]): Origins {
  return origins.flatMap((origin) => ('path' in origin ? [{ path: [...origin.path, key] }] : origin.items));
}

const isLiteral = (syntax: Syntax): syntax is Comparison['literal'] =>
  syntax.kind === 'text' || syntax.kind === 'number';

const literalsIn = (syntax: Syntax): Comparison['literal'][] =>
  (syntax.kind === 'list' ? syntax.items : [syntax]).filter(isLiteral);

/** The literals that an expression may give as they are. */
function literalResultsOf(syntax: Syntax): Comparison['literal'][] {
  if (syntax.kind === 'group') return literalResultsOf(syntax.inner);
  if (syntax.kind === 'choice') return [syntax.yes, syntax.no].flatMap(literalResultsOf);
  const isFallback = syntax.kind === 'binary' && ['||', '??'].includes(syntax.operator);
  return isFallback ? [syntax.left, syntax.right].flatMap(literalResultsOf) : literalsIn(syntax);
}

export class ExpressionReader {
  readonly chains: Chain[] = [];
  readonly comparisons: Comparison[] = [];
  /** The values that it uses with all that is in them. */
  readonly wholes: Path[] = [];
  readonly operations: Operation[] = [];
  readonly calls: (Syntax & { kind: 'call' })[] = [];
  #item: Origins | undefined;
  #itemMentions = 0;

  constructor(private readonly surroundings: Surroundings) {}

  /** Its calls of what is no helper. */
  get actions(): (Syntax & { kind: 'call' })[] {
    return this.calls.filter(({ name }) => !Object.hasOwn(HELPERS, name));
  }

  /** `isKept`: its result is stored or sent, not only tested. */
  read(syntax: Syntax, isKept: boolean): void {
    const origins = this.#visit(syntax);
    if (isKept) this.#useWhole(origins);
  }

  /** For an expression whose result is written to this place. */
  readResults(syntax: Syntax, path: Path): void {
    for (const literal of literalResultsOf(syntax)) this.comparisons.push({ path, literal, sort: 'other' });
  }

  #useWhole(origins: Origins): Origins {
    this.wholes.push(...allPlacesOf(origins));
    return [];
  }

  #visit(syntax: Syntax): Origins {
    switch (syntax.kind) {
      case 'name':
      case 'parent':
      case 'member':
        return this.#chain(syntax);
      case 'group':
        return this.#visit(syntax.inner);
      case 'list':
        return [{ items: syntax.items.flatMap((item) => this.#visit(item)) }];
      case 'unary':
        this.#visit(syntax.operand);
        return [];
      case 'choice':
        this.#visit(syntax.test);
        return [...this.#visit(syntax.yes), ...this.#visit(syntax.no)];
      case 'binary':
        if (/^[=!]=/.test(syntax.operator)) return this.#compare(syntax.left, syntax.right, false);
        return this.#operate(syntax);
      case 'call':
        return this.#call(syntax);
      default:
        return [];
    }
  }

  #operate(syntax: Operation['syntax']): Origins {
    const left = this.#visit(syntax.left);
    const right = this.#visit(syntax.right);
    if (['&&', '||', '??'].includes(syntax.operator)) return [...left, ...right];
    if ('+-*/'.includes(syntax.operator))
      this.operations.push({ syntax, left: placesOf(left), right: placesOf(right) });
    return this.#useWhole([...left, ...right]);
  }

  #compare(left: Syntax, right: Syntax, isSearch: boolean): Origins {
    const first = this.#visit(left);
    const second = this.#visit(right);
    for (const [origins, other] of [[first, right] as const, [second, left] as const]) {
      const isSought = isSearch && origins === first;
      const isPlain = placesOf(origins).length > 0 && isLiteral(other);
      const plainSort = isSought ? 'part' : 'whole';
      for (const path of allPlacesOf(origins))
        for (const literal of literalsIn(other))
          this.comparisons.push({ path, literal, sort: isPlain ? plainSort : 'other' });
    }
    // Against a literal, the keys of an object make no difference.
    return allPlacesOf(first).length && allPlacesOf(second).length
      ? this.#useWhole([...first, ...second])
      : [];
  }

  #chain(syntax: Syntax): Origins {
    const links: Link[] = [];
    let head = syntax;
    for (; head.kind === 'member'; head = head.holder) {
      const { key, accessAt, end } = head;
      this.#visit(key);
      links.unshift({ key: isLiteral(key) ? key.value : EACH, sort: 'access', start: accessAt, end });
    }
    const { origins, level, isBare } = this.#head(head);
    if (isBare)
      links.unshift({ key: (head as { name: string }).name, sort: 'bare', start: head.start, end: head.end });
    const reached = this.#follow(origins, links, { start: syntax.start, headEnd: head.end, level });
    const isCount = links.at(-1)?.key === 'length' && links.at(-1)!.sort === 'access';
    return isCount ? [] : reached;
  }

  /** A list that the expression has made takes the first link as its index, and the chain starts after that. */
  #follow(
    origins: Origins,
    links: readonly Link[],
    place: Pick<Chain, 'start' | 'headEnd' | 'level'>,
  ): Origins {
    const bases = placesOf(origins);
    if (bases.length) this.chains.push({ ...place, bases, links });
    const inLists = origins.flatMap((origin) => ('items' in origin ? origin.items : []));
    const reached: Origins = bases.map((base) => ({ path: [...base, ...links.map(({ key }) => key)] }));
    if (!links.length) return origins;
    const rest = { ...place, level: undefined };
    return inLists.length ? [...reached, ...this.#follow(inLists, links.slice(1), rest)] : reached;
  }

  #head(head: Syntax): { origins: Origins; level?: number; isBare?: boolean } {
    const { scopes, own } = this.surroundings;
    const scope = (level: number): Origins => (scopes[level] ? [{ path: scopes[level] }] : []);
    if (head.kind === 'parent')
      return head.givesIndex ? { origins: [] } : { origins: scope(head.levels), level: head.levels };
    if (head.kind !== 'name') return { origins: this.#visit(head) };
    if (head.name === '$this') return { origins: scope(0), level: 0 };
    if (head.name === '$root') return { origins: [{ path: [] }] };
    if (head.name === '$value') return { origins: [{ path: own }] };
    if (head.name === '$item') this.#itemMentions++;
    if (head.name === '$item' && this.#item) return { origins: this.#item };
    if (['$index', '$context', '$option'].includes(head.name)) return { origins: [] };
    return { origins: scope(0), level: 0, isBare: true };
  }

  #call(call: Syntax & { kind: 'call' }): Origins {
    const { name, args } = call;
    const [first, second] = args;
    this.calls.push(call);
    if (first && hasTurns(name)) return this.#overList(name, this.#visit(first), second);
    if (name === 'includes' && first && second) return this.#compare(first, second, true);
    const origins = args.flatMap((arg) => this.#visit(arg));
    return name === 'length' || name === 'empty' ? [] : this.#useWhole(origins);
  }

  #overList(name: string, list: Origins, each: Syntax | undefined): Origins {
    const items = stepInto(list, EACH);
    const outer = this.#item;
    const mentions = this.#itemMentions;
    this.#item = items;
    const results = each ? this.#visit(each) : items;
    this.#item = outer;
    const namesColumn = each && (name === 'sum' || name === 'avg') && this.#itemMentions === mentions;
    if (namesColumn) {
      const { start, end } = each;
      const key = each.kind === 'text' ? each.value : EACH;
      this.#follow(items, [{ key, sort: 'column', start, end }], { start, headEnd: start });
    }
    if (name === 'map') return [{ items: results }];
    if (name === 'filter') return [{ items }];
    return name === 'find' ? items : [];
  }
}
