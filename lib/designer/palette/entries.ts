import type { Bag } from '../../core/data/access.js';
import type { Option } from '../../core/definition/config.js';
import { captionFrom } from '../../core/definition/model.js';
import { spellTemplateName } from '../../core/definition/type-syntax.js';
import { BUILT_IN_TYPES, KINDS } from '../../core/kinds/built-in.js';
import { namedTypesOf, settingOf, type Occurrence } from '../../versions/written/occurrences.js';
import type { State } from '../model/state.js';
import type { Icon } from '../view/icons.js';
import type { Say } from '../words.js';

/** One thing that the palette adds. */
export interface Entry {
  caption: string;
  icon: Icon;
  type: string;
  group: string;
  /** It has no value of its own, and so no `model`. */
  isLayout?: boolean;
  /** It is a tab or a step. */
  isPage?: boolean;
  more?(say: Say): Bag;
}

export const GROUPS = {
  common: 'Questions',
  lists: 'Lists',
  layout: 'Layout',
  own: 'Your types',
  more: 'More types',
};

export const STARTING_TEXTS = { option: 'Option {number}', tab: 'Tab {number}', step: 'Step {number}' };

const numbered = (say: Say, text: string): string[] => [1, 2].map((number) => say(text, { number }));
const withOptions = (say: Say): Bag => ({
  options: numbered(say, STARTING_TEXTS.option),
});
const withFields = (): Bag => ({ fields: [] });
const withPages =
  (text: string) =>
  (say: Say): Bag => ({ fields: numbered(say, text).map((caption) => ({ caption, fields: [] })) });

type Row = [type: string, caption: string, icon: Icon, more?: Entry['more']];

const inGroup = (group: string, rows: Row[]): Entry[] =>
  rows.map(([type, caption, icon, more]) => ({
    type,
    caption,
    icon,
    more,
    group,
    isLayout: group === GROUPS.layout,
    isPage: icon === 'page',
  }));

const DESCRIBED: readonly Entry[] = [
  ...inGroup(GROUPS.common, [
    ['string', 'Text', 'text'],
    ['text', 'Long text', 'lines'],
    ['integer', 'Whole number', 'number'],
    ['decimal', 'Amount', 'amount', () => ({ scale: 2 })],
    ['date', 'Date', 'date'],
    ['boolean', 'Check box', 'check'],
    ['choice', 'Drop-down', 'select', withOptions],
    ['radio', 'One of a few', 'radio', withOptions],
    ['choices', 'Several', 'checks', withOptions],
    ['email', 'Email', 'email'],
    ['file', 'File', 'file'],
    ['time', 'Time', 'time'],
  ]),
  ...inGroup(GROUPS.lists, [
    ['table', 'Table', 'table', withFields],
    ['array<object>', 'Repeating group', 'repeat', withFields],
    ['array<string>', 'List of texts', 'list'],
    ['array<file>', 'Several files', 'file'],
  ]),
  ...inGroup(GROUPS.layout, [
    ['fieldset', 'Group', 'group', withFields],
    ['section', 'Section', 'heading', withFields],
    ['columns', 'Columns', 'columns', () => ({ caption: false, fields: [] })],
    ['tabs', 'Tabs', 'tabs', withPages(STARTING_TEXTS.tab)],
    ['steps', 'Steps', 'steps', withPages(STARTING_TEXTS.step)],
    ['object', 'Tab or step', 'page', withFields],
    ['help', 'Note', 'note'],
    ['submit', 'Submit', 'button'],
    ['button', 'Button', 'button'],
    ['errors', 'Error summary', 'warning'],
  ]),
  ...inGroup(GROUPS.more, [
    ['number', 'Number', 'number'],
    ['datetime', 'Date and time', 'date'],
    ['duration', 'Duration', 'time'],
    ['url', 'Web address', 'link'],
    ['html', 'Rich text', 'lines'],
    ['range', 'Slider', 'slider'],
    ['rating', 'Rating', 'star'],
    ['lookup', 'Search list', 'select', withOptions],
    ['object', 'Nested record', 'group', withFields],
    ['tabarray', 'Repeating tabs', 'tabs', withFields],
    ['map<string>', 'Named values', 'list'],
    ['json', 'JSON value', 'code'],
    ['bigint', 'Long number', 'number'],
    ['variant', 'One of several shapes', 'group', withFields],
  ]),
];

const baseOf = (type: string): string => type.split('<')[0]!;

/** A built-in type that is not described above is offered under its own name. */
export const BUILT_IN: readonly Entry[] = [
  ...DESCRIBED,
  ...[...KINDS.keys(), ...Object.keys(BUILT_IN_TYPES)]
    .filter((type) => type !== 'null' && type !== 'tuple')
    .filter((type) => !DESCRIBED.some((entry) => baseOf(entry.type) === type))
    .map((type): Entry => ({ type, caption: captionFrom(type), icon: 'other', group: GROUPS.more })),
];

/** With the named types of the definition and the app, and the types that the page has templates for. */
export function entriesFor({ definition, page }: State): Entry[] {
  const names = new Set([
    ...namedTypesOf(definition, page.registered.settings.types).keys(),
    ...page.templateNames,
  ]);
  const own = [...names].filter(
    (name) => !KINDS.has(name.toLowerCase()) && /^[\p{L}\p{N}_$][\p{L}\p{N}_$.:-]*$/u.test(name),
  );
  const ownEntries = own.map((type): Entry => ({
    type,
    caption: captionFrom(type),
    icon: 'other',
    group: GROUPS.own,
  }));
  const order = Object.values(GROUPS);
  return [...BUILT_IN, ...ownEntries].sort((a, b) => order.indexOf(a.group) - order.indexOf(b.group));
}

/** The config of a new field. Its `model` is still to be chosen. */
export function configOf({ type, caption, isLayout, isPage, more }: Entry, say: Say): Bag {
  return { ...(!isLayout && { model: '' }), ...(!isPage && { type }), caption: say(caption), ...more?.(say) };
}

export function typeOptions(state: State, current: string | undefined): Option[] {
  const options = entriesFor(state)
    .filter(({ isPage }) => !isPage)
    .map(({ type, caption, group }) => ({ value: type, caption, group }));
  return !current || options.some(({ value }) => value === current)
    ? options
    : [{ value: current, caption: current }, ...options];
}

export function entryOfType(field: Occurrence): Entry | undefined {
  const { typeName, model } = field;
  const written = spellTemplateName(String(settingOf(field, 'type')));
  const alike = BUILT_IN.filter(
    ({ type, isLayout }) => baseOf(type) === typeName && (typeName !== 'object' || !!isLayout === !model),
  );
  return alike.find(({ type }) => type === written) ?? alike[0];
}
