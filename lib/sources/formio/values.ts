// What every component with a value has: its texts, its default, and perhaps a list of values in the place of one.
import { isRecord, own, type Bag } from '../../core/data/access.js';
import type { FieldConfig } from '../../core/definition/config.js';
import { toFlag } from '../../core/definition/loose-values.js';
import { KINDS } from '../../core/kinds/built-in.js';
import { EACH, type Shape } from '../importing/formulas/formula.js';
import { isIdle } from '../importing/properties.js';
import { WRITE_DEFAULT } from '../importing/remedies.js';
import { listOfItems } from '../importing/shapes.js';
import { copyText } from '../importing/texts.js';
import { ownValue } from '../importing/own-value.js';
import type { Part } from './part.js';
import { namesOf } from './script.js';
import { toStored } from './types/choices.js';

/** A tooltip shows under the control, where a keyboard and a phone can reach it. */
function convertTooltip(part: Part): void {
  const { component, draft } = part;
  if (component.peek('tooltip') === undefined) return;
  if (component.peek('description') === undefined)
    return copyText(component, 'tooltip', draft, 'description', namesOf(part));
  component.leaveOut('tooltip', 'A field has one text under it. Add this one to "description".');
}

export function convertTexts(part: Part, hasValue: boolean): void {
  const { component, draft } = part;
  const names = namesOf(part);
  copyText(component, 'description', draft, 'description', names);
  convertTooltip(part);
  draft.set({
    class: [draft.config.class, component.text('customClass')].filter(Boolean).join(' ') || undefined,
  });
  // The label of a layout or a text is its name in the builder.
  if (!hasValue) return component.pass('label', 'hideLabel');
  for (const name of ['placeholder', 'prefix', 'suffix'] as const)
    copyText(component, name, draft, name, names);
  // A hidden label still heads its column in a grid, and still stands beside a check box.
  if (component.flag('hideLabel') && !part.situation.isInTable && draft.sort !== 'flag')
    component.pass('label');
  else copyText(component, 'label', draft, 'caption', names);
  if (!draft.config.caption && !own(draft.config.dynamic, 'caption')) draft.set({ caption: false });
}

function toDefault({ component, draft }: Part, written: unknown): unknown {
  const { type, options } = draft.config;
  if (written === '00/00/0000') return '';
  if (draft.sort === 'flag') return toFlag(written) ?? written;
  if (draft.sort === 'number' && typeof written === 'string' && Number.isFinite(Number(written)))
    return Number(written);
  if (!options || type === 'object') return written;
  return Array.isArray(written)
    ? written.map((one) => toStored(one, component))
    : toStored(written, component);
}

/** The builder saves a grid's rows as they were in its preview, with the keys of components that have gone since. */
function withKnownKeys(value: unknown, shape: Shape | undefined): unknown {
  const parts = shape?.parts;
  if (Array.isArray(value)) return value.map((item) => withKnownKeys(item, parts?.get(EACH)));
  if (!parts || !isRecord(value)) return value;
  const known = Object.entries(value).filter(([key]) => parts.has(key));
  return Object.fromEntries(known.map(([key, part]) => [key, withKnownKeys(part, parts.get(key))]));
}

export function convertDefault(part: Part): void {
  const written = part.component.take('defaultValue');
  const isRows = Array.isArray(written) && written.some(isRecord);
  if (isIdle(written) && !isRows) return;
  const start = withKnownKeys(toDefault(part, written), ownValue(part));
  if (part.draft.offers(start)) part.draft.set({ default: start });
  else part.component.leaveOut('defaultValue', WRITE_DEFAULT);
}

/** Form.io starts a choice or a date as empty text too. On those types, a written default of `''` means none. */
export function keepBlankStart({ draft }: Part): void {
  const { type = '', default: start, dynamic } = draft.config;
  const kind = KINDS.get(type);
  if (start !== '' || !kind || kind.text) return;
  delete draft.config.default;
  draft.set({ emptyAs: 'blank', dynamic: { default: "''", ...(dynamic as Bag) } });
}

/** What stays on a list when the rest of a component's config goes to its items. */
const OF_THE_LIST = ['model', 'caption', 'description', 'formattedDescription', 'class'];

/** Makes a list of what was converted so far. */
export function makeMultiple(part: Part): void {
  const { component, rules, draft, situation, keys } = part;
  const item: Bag = {};
  for (const name of Object.keys(draft.config).filter((key) => !OF_THE_LIST.includes(key))) {
    item[name] = draft.config[name];
    delete draft.config[name];
  }
  const given = [item.default ?? null].flat();
  delete item.default;
  if (rules.flag('required')) item.required = true;
  situation.scope.declare([...keys, EACH], draft.sort);
  draft.setType('list', {
    ...listOfItems(item as FieldConfig),
    default: given,
    addCaption: component.text('addAnother'),
  });
}
