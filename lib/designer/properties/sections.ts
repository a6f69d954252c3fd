// Which properties a field is offered, and in what order.
import { DYNAMIC_NAMES, type Property } from '../../core/definition/declarations.js';
import { COMMON, PARTICULAR, SHARED } from '../../core/definition/properties.js';
import { KINDS } from '../../core/kinds/built-in.js';
import type { Occurrence } from '../../versions/written/occurrences.js';

export const PROPERTIES: ReadonlyMap<string, Property> = new Map([...COMMON, ...PARTICULAR, ...SHARED]);

/** The start of the name of a property that `dynamic` gives. */
export const DYNAMIC = 'dynamic.';

interface Section {
  /** The first has none, and is always open. */
  caption?: string;
  names: readonly string[];
}

const words = (text: string): string[] => text.trim().split(/\s+/);

const LISTED: readonly Section[] = [
  { names: words('caption model type tag required options compute total scale accept maxSize description') },
  { caption: 'Conditions', names: words('visibleWhen whenHidden requiredWhen readOnlyWhen readOnly hidden') },
  {
    caption: 'Rules',
    names: words(`min dynamic.min max dynamic.max step minLength maxLength pattern minItems maxItems uniqueBy
      checks validWhen messages`),
  },
  { caption: 'Value', names: words('default dynamic.default fillOnPick normalize inputMask uploader') },
  {
    caption: 'Look',
    names: words('placeholder prefix suffix rows inline collapsible collapsed addCaption itemCaption'),
  },
];

const listed = new Set([...LISTED.flatMap(({ names }) => names), 'fields', 'dynamic']);
const unlisted = (names: readonly string[]): string[] => names.filter((name) => !listed.has(name));

/** A property that is not placed above comes last, so a newly declared one is offered with no edit here. */
export const SECTIONS: readonly Section[] = [
  ...LISTED,
  { caption: 'More formulas', names: [...unlisted(DYNAMIC_NAMES.map((name) => DYNAMIC + name)), 'dynamic'] },
  { caption: 'Advanced', names: unlisted([...PROPERTIES.keys()]) },
];

/** A formula is common for a number, and rare for anything else. */
export function sectionsFor({ typeName }: Occurrence): readonly Section[] {
  if (KINDS.get(typeName)?.numeric) return SECTIONS;
  return SECTIONS.map(({ caption, names }) => ({
    caption,
    names: caption === 'Value' ? [...names, 'compute'] : names.filter((name) => name !== 'compute'),
  }));
}

/** What a group, a help text or a button can use. They hold no value. */
const WITHOUT_VALUE = new Set(
  words(`caption type description visibleWhen hidden class template formattedDescription onClick collapsible
    collapsed tag matchWhen`),
);
const FOR_GROUPS = new Set(
  words('model readOnly readOnlyWhen editOnCreate whenHidden checks validWhen messages onChange'),
);
const FOR_ONE_VALUE = new Set(words('compute placeholder prefix suffix fieldClass ngModelOptions derive'));
const FOR_PARTS = new Set(words('tag matchWhen'));

export function suits(name: string, field: Occurrence, holdsFiles: boolean): boolean {
  const plain = name.replace(DYNAMIC, '');
  const { typeName, shape, role, path, holder } = field;
  const types = PROPERTIES.get(plain)!.suits;
  // These two are shown only where they are set: a fault by a source, and a `dynamic` that is the caller's own.
  if (name === 'fault' || name === 'dynamic') return false;
  if (FOR_PARTS.has(plain)) return role === 'part';
  if (plain === 'model' && role === 'part') return false;
  if (plain === 'total' && field.parent?.role !== 'item') return false;
  if (types?.includes('file') && shape === 'list') return holdsFiles;
  if (types && !types.includes(typeName) && (KINDS.has(typeName) || !COMMON.has(plain) || shape !== 'leaf'))
    return false;
  if (shape === 'none') return WITHOUT_VALUE.has(plain);
  if (shape === 'object' && path.length === holder.length)
    return WITHOUT_VALUE.has(plain) || FOR_GROUPS.has(plain);
  return shape === 'leaf' || !FOR_ONE_VALUE.has(plain);
}
