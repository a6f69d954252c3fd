import { own } from '../../../core/data/access.js';
import { fingerprint } from '../../../core/data/compare.js';
import type { Merged } from '../merged.js';
import { defaultOf } from './annotations.js';
import type { Conditional, Situation } from './conditional.js';

/** Keywords that change what is drawn for a property. The others are only for the verdict. */
const DRAWN = ['type', 'properties', 'items', 'format', 'title', 'description', 'readOnly'];

/** A condition, and what it says of one property. */
export interface Case {
  conditional: Conditional;
  schema: Merged;
}

const holdsFields = ({ types }: Merged): boolean => types.includes('object') || types.includes('array');

function reshapes(schema: Merged): boolean {
  return !!(schema.values ?? schema.alternatives) || DRAWN.some((keyword) => schema.has(keyword));
}

/** The sets of two or more cases that may hold at once, the smallest first, and at most `most` of them. */
function combine(cases: readonly Case[], most: number): Case[][] {
  const texts = new Map(cases.map((one) => [one, fingerprint(one.schema.sources)]));
  const addsTo = (group: Case[], next: Case): boolean =>
    group.every((one) => !one.conditional.excludes(next.conditional) && texts.get(one) !== texts.get(next));
  const groups = cases.map((one) => [one]);
  for (const group of groups) {
    for (const next of cases.slice(cases.indexOf(group.at(-1)!) + 1)) {
      if (groups.length >= cases.length + most) return groups.slice(cases.length);
      if (addsTo(group, next)) groups.push([...group, next]);
    }
  }
  return groups.slice(cases.length);
}

/** All that an object's conditions say of one of its properties. */
export class PropertyCases {
  /** What holds whatever the conditions are. It has no sources if only conditions name the property. */
  readonly base: Merged;
  readonly cases: readonly Case[];
  private readonly forbidding: readonly Case[];
  private readonly demanding: readonly Conditional[];

  constructor(
    private readonly object: Merged,
    private readonly key: string,
    conditionals: readonly Conditional[],
  ) {
    const all = conditionals
      .map((conditional) => ({ conditional, schema: conditional.schema.property(key) }))
      .filter(({ schema }) => schema.sources.length);
    const always = all.filter(({ conditional }) => !conditional.premises.length);
    this.base = object.of(...object.property(key).sources, ...always.flatMap(({ schema }) => schema.sources));
    this.cases = all.filter((one) => !one.schema.forbidden && !always.includes(one));
    this.forbidding = all.filter(({ schema }) => schema.forbidden);
    this.demanding = conditionals.filter(({ schema }) => schema.requires(key));
  }

  get hasBase(): boolean {
    return this.base.sources.length > 0;
  }

  get isSometimesRequired(): boolean {
    return this.demanding.length > 0;
  }

  get isSometimesAbsent(): boolean {
    return this.forbidding.length > 0 || (!this.hasBase && this.cases.length > 0);
  }

  get hasConditionalDefault(): boolean {
    return this.cases.some(({ schema }) => schema.has('default'));
  }

  /** The cases that need a field of their own. A control keeps the values that would switch its own condition off. */
  get reshaping(): Case[] {
    const free = this.cases.filter(
      ({ conditional, schema }) => holdsFields(schema) || !conditional.reads(this.key),
    );
    if (this.hasBase) return free.filter(({ schema }) => reshapes(schema));
    return free.length ? free : [...this.cases];
  }

  /** Each set of cases that needs a field. The one for no case comes first, if the property exists without any. */
  groups(mostCombined: number): Case[][] {
    const { reshaping } = this;
    const unconditional = this.hasBase || !reshaping.length ? [[]] : [];
    return [...unconditional, ...reshaping.map((one) => [one]), ...combine(reshaping, mostCombined)];
  }

  schemaOf(group: readonly Case[]): Merged {
    const sources = [...group.flatMap(({ schema }) => schema.sources), ...this.base.sources];
    return sources.length ? this.object.of(...sources) : this.object.unnamedProperty(this.key);
  }

  isRequired(situation: Situation): boolean {
    return this.demanding.some((conditional) => conditional.holds(situation));
  }

  /** A value that is there stays in view, so that it can be mended. */
  isShown(situation: Situation): boolean {
    const holds = ({ conditional }: Case): boolean => conditional.holds(situation);
    if (!this.isSometimesAbsent || own(situation[0], this.key) !== undefined) return true;
    if (this.object.requires(this.key) || this.isRequired(situation)) return true;
    return !this.forbidding.some(holds) && (this.hasBase || !this.cases.length || this.cases.some(holds));
  }

  /** The default of the first case that holds and has one. */
  defaultIn(situation: Situation): unknown {
    const giver = this.cases.find(
      ({ conditional, schema }) => schema.has('default') && conditional.holdsByAnswer(situation),
    );
    return giver && defaultOf(this.schemaOf([giver]));
  }
}

/** Whether `group` is the largest one whose cases all hold. With none, it is the first. */
export function isChosen(group: Case[], groups: Case[][], situation: Situation): boolean {
  const verdicts = new Map<Case, boolean>();
  function holds(one: Case): boolean {
    if (!verdicts.has(one)) verdicts.set(one, one.conditional.holds(situation));
    return verdicts.get(one)!;
  }
  // This runs for each group's field, and most are ruled out by their own cases.
  if (group !== groups[0] && !group.every(holds)) return false;
  const holding = groups.filter((candidate) => candidate.every(holds));
  const largest = holding.find((candidate) => candidate.length === holding.at(-1)!.length);
  return group === (largest ?? groups[0]);
}
