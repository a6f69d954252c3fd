import { isRecord, own, type Bag } from '../data/access.js';
import { entryOf } from '../data/grouping.js';
import { FaultError, LIMITS, pastLimit, quote, suggestion } from '../faults.js';
import { BUILT_IN_TYPES, KINDS } from '../kinds/built-in.js';
import type { Kind } from '../kinds/kind.js';
import { fromJson } from './loose-values.js';
import { respellCommon } from './properties.js';
import { formatType, parseType, type FieldType } from './type-syntax.js';

/** A type with its named types followed to the end. */
export interface ResolvedType {
  /** Missing when only a caller's template can define the type. */
  kind?: Kind;
  /** The chain ends in a named type that gives no `type`. */
  open?: boolean;
  args: FieldType[];
  templates: string[];
  /** The named types' configs, most general first. */
  layers: Bag[];
}

/** Knows what each type name in one definition stands for. */
export class TypeTable {
  private readonly resolved = new Map<unknown, ResolvedType>();
  private readonly named: Bag;
  private readonly byLowerCase: Map<string, string>;

  constructor(named: Bag) {
    this.named = { ...BUILT_IN_TYPES, ...named };
    this.byLowerCase = new Map(Object.keys(this.named).map((name) => [name.toLowerCase(), name]));
  }

  resolve(source: unknown): ResolvedType {
    return entryOf(this.resolved, source, () => this.follow(parseType(source as string)));
  }

  /** Throws unless the type, and each type that it holds, is known or has a template. */
  check(source: unknown, hasTemplate: (names: readonly string[]) => boolean, known: readonly string[]): void {
    const { kind, open, args, templates } = this.resolve(source);
    const name = templates.at(-1)!;
    if (!kind && !open && !hasTemplate(templates)) {
      if (KINDS.has(name))
        throw new FaultError('bad-type', `${quote(source)} has too many types inside "<" and ">".`);
      const hint = suggestion(name, [...KINDS.keys(), ...Object.keys(this.named), ...known]);
      const remedy = `Add a template with dynamic-field-type=${quote(name)} or use a known type.`;
      throw new FaultError('unknown-type', `There is no type ${quote(name)}.${hint} ${remedy}`);
    }
    if (args.length && !hasTemplate(templates.filter((template) => template.includes('<')))) {
      for (const arg of args) this.check(formatType(arg), hasTemplate, known);
    }
  }

  /** A named type `file` is the caller's own, unless it builds on the built-in one. */
  private kindOf(name: string, seen: ReadonlySet<string>): Kind | undefined {
    const kind = KINDS.get(name);
    return kind?.isFile && Object.hasOwn(this.named, name) && !seen.has(name) ? undefined : kind;
  }

  private follow(type: FieldType): ResolvedType {
    const result: ResolvedType = { args: [], templates: [], layers: [] };
    const seen = new Set<string>();
    for (;;) {
      if (!result.args.length) result.args = type.args;
      if (result.args.length) result.templates.push(formatType({ name: type.name, args: result.args }));
      result.templates.push(type.name);
      const builtIn = KINDS.get(type.name);
      const givesWay = builtIn?.isFile && !seen.has(this.byLowerCase.get(type.name)!);
      const exact = Object.hasOwn(this.named, type.name) || (builtIn && !givesWay);
      const name = exact
        ? type.name
        : (this.byLowerCase.get(type.name.toLowerCase()) ?? type.name.toLowerCase());
      const config = fromJson(own(this.named, name));
      const kind = this.kindOf(name, seen);
      if (config !== undefined && !(kind && seen.has(name))) {
        if (seen.has(name)) throw new FaultError('cycle', `The type ${quote(name)} is defined as itself.`);
        seen.add(name);
        if (seen.size > LIMITS.nesting) throw pastLimit('The chain of named types', LIMITS.nesting, 'levels');
        if (!isRecord(config)) throw new FaultError('bad-type', `The type ${quote(name)} must be an object.`);
        const layer = respellCommon(config);
        // Decoded once, so that every use of the type holds the same objects and recursion is recognised.
        for (const part of ['fields', 'item']) if (layer[part]) layer[part] = fromJson(layer[part]);
        result.layers.unshift(layer);
        if (layer.type !== undefined) {
          type = parseType(layer.type as string);
          continue;
        }
        result.open = !kind;
      }
      if (result.args.length <= (kind?.arity ?? 0)) result.kind = kind;
      return result;
    }
  }
}
