import { isRecord, own } from '../../../core/data/access.js';
import { quote } from '../../../core/faults.js';
import type { Merged } from '../merged.js';
import { listOf } from '../schema.js';
import type { Finding } from './finding.js';

/** The name of a message, and what fills it. `key` puts it on that property of the value. */
export interface Explanation {
  rule: string;
  limit?: unknown;
  key?: string;
}

const MOST_VALUES_NAMED = 5;

/** Why a value fits a schema that it must not. */
function explainMatch(schema: Merged, value: unknown): Explanation {
  const fitting = schema.alternatives?.find((alternative) => schema.of(alternative).accepts(value));
  if (fitting !== undefined) return explainMatch(schema.with(fitting, schema.alternatives), value);
  const { propertyNames, requiredNames } = schema;
  const keys = [...new Set([...requiredNames, ...propertyNames])].filter(
    (key) => own(value, key) !== undefined,
  );
  if (!isRecord(value) || !keys.length) {
    const refusesAll = schema.parts.every((part) => !Object.keys(part).length);
    return { rule: refusesAll ? 'notAllowed' : 'notValue' };
  }
  const byValue = keys.findLast((key) => propertyNames.includes(key));
  if (byValue !== undefined) return { rule: 'notValue', key: byValue };
  if (keys.length === 1) return { rule: 'notAllowed', key: keys[0] };
  return { rule: keys.length === 2 ? 'notBoth' : 'notAll', limit: { keys } };
}

export function explainNot({ holder, limit, value }: Finding): Explanation {
  return explainMatch(holder.of(limit), value);
}

/** For a `oneOf` of which several fit. Where each asks for a key of its own, those keys are what to choose from. */
export function explainSeveral({ holder, limit, value }: Finding): Explanation {
  const branches = listOf(limit).map((alternative) => holder.of(alternative));
  const fitting = branches.filter((branch) => branch.accepts(value));
  const keys = fitting.map((branch) =>
    branch.requiredNames.find((key) => fitting.every((other) => other === branch || !other.requires(key))),
  );
  const areNamed = isRecord(value) && keys.length > 1 && !keys.includes(undefined);
  return areNamed ? { rule: 'onlyOne', limit: { keys } } : { rule: 'manyFit' };
}

/** What a person would call an item that fits, such as `"main"` or `role: "admin"`. */
function describeItem(schema: Merged): string | undefined {
  const listed = ({ values = [] }: Merged): string =>
    values.length <= MOST_VALUES_NAMED ? values.map((value) => quote(value)).join(' / ') : '';
  const fixed = schema.propertyNames.filter((key) => listed(schema.property(key)));
  const byProperties = fixed.map((key) => `${key}: ${listed(schema.property(key))}`).join(', ');
  return listed(schema) || schema.text('title') || byProperties || undefined;
}

export function explainContains({ holder, limit }: Finding, keyword: string): Explanation {
  const item = describeItem(holder.of(holder.first('contains')));
  const count = keyword === 'contains' ? 1 : limit;
  const isMost = keyword === 'maxContains';
  if (!item) return { rule: isMost ? 'maxMatches' : 'minMatches', limit: count };
  if (isMost) return { rule: 'maxContains', limit: { item, count } };
  return { rule: count === 1 ? 'mustInclude' : 'minContains', limit: { item, count } };
}
