import type { Merged } from '../merged.js';
import { entriesOf } from '../schema.js';
import { Conditional, type Premise } from './conditional.js';
import { optionsOfBranches } from './options.js';

const DEPENDENCIES = ['dependencies', 'dependentSchemas', 'dependentRequired'];

interface Rule {
  premise: Premise;
  consequence: unknown;
  /** The key that a dependency is on. */
  key?: string;
}

function rulesOf(schema: Merged): Rule[] {
  const rules: Rule[] = [];
  for (const part of schema.parts) {
    if (part.if !== undefined) {
      const condition = schema.of(part.if);
      rules.push({ premise: { schema: condition }, consequence: part.then });
      rules.push({ premise: { schema: condition, negated: true }, consequence: part.else });
    }
    for (const [key, then] of DEPENDENCIES.flatMap((keyword) => entriesOf(part[keyword]))) {
      const premise = { schema: schema.of({ required: [key] }) };
      rules.push({ premise, consequence: Array.isArray(then) ? { required: then } : then, key });
    }
  }
  return rules.filter(({ consequence }) => consequence !== undefined);
}

/** The keys that pick among branches: the one that a dependency is on, or else those whose values every branch lists. */
function selectorsOf(branches: Merged[], dependsOn: string | undefined): string[] {
  if (dependsOn !== undefined && branches.some((branch) => branch.propertyNames.includes(dependsOn)))
    return [dependsOn];
  const names = branches[0]?.propertyNames ?? [];
  return names.filter((key) => branches.every((branch) => branch.property(key).values));
}

/** A branch holds by its selectors alone, so that a wrong value in another of its fields does not take it away. */
function premiseOf(branch: Merged, selectors: string[]): Premise {
  const keys = selectors.length ? selectors : branch.propertyNames;
  const properties = Object.fromEntries(keys.map((key) => [key, { allOf: branch.property(key).sources }]));
  return { schema: branch.of({ properties }) };
}

/** A selector that has no options of its own gets those of all the branches. */
function offerAll(object: Merged, key: string, branches: Merged[], premises: Premise[]): Conditional[] {
  const declared = object.property(key);
  const inBranches = branches.map((branch) => branch.property(key));
  if (declared.values || declared.alternatives || !inBranches.every(({ values }) => values)) return [];
  const values = optionsOfBranches(inBranches).map(({ value }) => value);
  const offer = values.every((value) => typeof value === 'boolean') ? { type: 'boolean' } : { enum: values };
  const others = premises.filter(({ schema }) => !schema.requires(key));
  return [new Conditional(others, object.of({ properties: { [key]: offer } }))];
}

/** Every `if`/`then`/`else` and dependency of an object's schema, nested ones included. */
export function conditionalsOf(
  object: Merged,
  schema = object,
  outer: readonly Premise[] = [],
): Conditional[] {
  return rulesOf(schema).flatMap(({ premise, consequence, key }) => {
    const premises = [...outer, premise];
    const applied = schema.of(consequence);
    // Alternatives under a condition are how many schemas say "for this answer, ask that".
    const branches = (applied.alternatives ?? []).map((alternative) => schema.of(alternative));
    const selectors = selectorsOf(branches, key);
    const withNested = (one: Merged, holding: Premise[]): Conditional[] => [
      new Conditional(holding, one),
      ...conditionalsOf(object, one, holding),
    ];
    return [
      ...withNested(applied, premises),
      ...selectors.flatMap((selector) => offerAll(object, selector, branches, premises)),
      ...branches.flatMap((branch) => withNested(branch, [...premises, premiseOf(branch, selectors)])),
    ];
  });
}
