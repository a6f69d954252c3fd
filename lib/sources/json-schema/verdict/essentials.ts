import type { OutputUnit } from '@cfworker/json-schema';
import { own } from '../../../core/data/access.js';
import { equal } from '../../../core/data/compare.js';
import { addTo } from '../../../core/data/grouping.js';
import { listOf } from '../schema.js';
import { taggingOf } from '../tags.js';
import { keysOf, type Examine } from './finding.js';

/** Keywords whose error only says that the ones after it happened. */
const WRAPPERS =
  /^(\$ref|\$recursiveRef|allOf|if|(pattern|additional|unevaluated)Properties|properties|items|(prefix|additional|unevaluated)Items|dependentSchemas)$/;
/** Keywords whose error is followed by its details. */
const SUMMARIES = /^(anyOf|oneOf|propertyNames|contains)$/;

/** What an error says against the data being meant for its branch. */
const WRONG_TYPE = 1e6;
const WRONG_CONSTANT = 1e3;

const isUnder = (error: OutputUnit | undefined, location: string): boolean =>
  !!error?.keywordLocation.startsWith(`${location}/`);

/** The validator names a missing key in its text alone. */
export function missingKey({ error }: OutputUnit): string | undefined {
  return /(?:required property|does not have) "([^]*)"\.$/.exec(error)?.[1];
}

function costOf(errors: OutputUnit[], depth: number): number {
  const costs = errors.map(({ keyword, instanceLocation }) => {
    const below = keysOf(instanceLocation).length - depth;
    if (below === 0 && /^(type|false)$/.test(keyword)) return WRONG_TYPE;
    return below <= 1 && /^(const|enum)$/.test(keyword) ? WRONG_CONSTANT : 1 / (below + 1);
  });
  return costs.reduce((sum, cost) => sum + cost, 0);
}

/** The errors of the branch that the value's tag names. If the tag is wrong for every branch, that is all there is to say. */
function byTag(
  whole: OutputUnit,
  branches: Map<number, OutputUnit[]>,
  examine: Examine,
): OutputUnit[] | undefined {
  const { holder, limit, value, path } = examine(whole);
  const tagging = taggingOf(holder, listOf(limit));
  if (!tagging) return undefined;
  const { key, tags } = tagging;
  const named = tags.findIndex((list) => list.some((tag) => equal(tag, own(value, key))));
  if (named >= 0) return branches.get(named);

  const isAboutTag = (error: OutputUnit): boolean =>
    equal(keysOf(error.instanceLocation), [...path, key]) ||
    (error.instanceLocation === whole.instanceLocation && missingKey(error) === key);
  const tagged = [...branches].filter(([index]) => tags[index]!.length);
  const objections = tagged.map(([, errors]) => errors.find(isAboutTag));
  return objections[0] && objections.every(Boolean) ? [objections[0]] : undefined;
}

/** Of the alternatives that all failed, the errors of the one that the data seems to be meant for. */
function closestBranch(whole: OutputUnit, details: OutputUnit[], examine: Examine): OutputUnit[] {
  const grouped = new Map<number, OutputUnit[]>();
  for (const error of details) {
    const [, index] = error.keywordLocation.slice(whole.keywordLocation.length).split('/');
    addTo(grouped, Number(index), error);
  }
  const branches = new Map([...grouped].map(([index, errors]) => [index, essentials(errors, examine)]));
  const tagged = byTag(whole, branches, examine);
  if (tagged?.length) return tagged;

  const depth = keysOf(whole.instanceLocation).length;
  const ranked = [...branches.values()].map((errors) => ({ errors, cost: costOf(errors, depth) }));
  const [best] = ranked.sort((a, b) => a.cost - b.cost);
  if (!best) return [whole];
  return best.errors.length && best.cost < WRONG_TYPE ? best.errors : [{ ...whole, keyword: 'type' }];
}

function summarise(whole: OutputUnit, details: OutputUnit[], examine: Examine): OutputUnit[] {
  const { keyword, error } = whole;
  if (keyword === 'propertyNames' && details[0])
    return [{ ...whole, keyword: 'false', instanceLocation: details[0].instanceLocation }];
  const noneFits = keyword === 'anyOf' || (keyword === 'oneOf' && error.endsWith('(0 matches).'));
  return noneFits ? closestBranch(whole, details, examine) : [whole];
}

/** Leaves the errors that a person can act on. */
export function essentials(errors: OutputUnit[], examine: Examine): OutputUnit[] {
  // The validator also lists each item that does not count toward `minContains`, which is no fault of that item.
  const counts = errors.filter(({ keyword }) => keyword === 'minContains');
  const uncounted = new Set(
    counts.map(({ keywordLocation }) => keywordLocation.replace(/minContains$/, 'contains')),
  );
  const kept: OutputUnit[] = [];
  let next = 0;
  while (next < errors.length) {
    const error = errors[next]!;
    next++;
    if ([...uncounted].some((location) => isUnder(error, location))) continue;
    if (SUMMARIES.test(error.keyword)) {
      const start = next;
      while (isUnder(errors[next], error.keywordLocation)) next++;
      kept.push(...summarise(error, errors.slice(start, next), examine));
    } else if (!WRAPPERS.test(error.keyword) && !error.error.endsWith('dependant schema.')) kept.push(error);
  }
  return kept;
}
