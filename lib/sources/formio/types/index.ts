import { own } from '../../../core/data/access.js';
import { ANY_VALUE } from '../../importing/draft.js';
import type { Properties } from '../../importing/properties.js';
import type { ComponentType } from '../part.js';
import { CHOICES } from './choices.js';
import { DATES } from './dates.js';
import { DOCUMENTS } from './documents.js';
import { INPUTS } from './inputs.js';
import { NOTES } from './notes.js';
import { OWN_GROUP, STRUCTURES } from './structures.js';

const TYPES: Record<string, ComponentType> = {
  ...INPUTS,
  ...DATES,
  ...CHOICES,
  ...DOCUMENTS,
  ...STRUCTURES,
  ...NOTES,
};

const LONGEST_FIRST = Object.keys(TYPES).sort((a, b) => b.length - a.length);

const OWN_VALUE: ComponentType = { convert: ({ draft }) => draft.setType(undefined, ANY_VALUE) };
const OWN_NOTE: ComponentType = {
  holdsNoValue: true,
  convert: ({ draft }) => draft.setType(undefined, { type: 'help' }),
};

interface FoundType {
  type: ComponentType;
  /** It is not one of Form.io's own. */
  isOwn: boolean;
  /** Nothing is known of its properties. */
  isUnknown: boolean;
}

/** An app's own type that is named after a standard one, as `fancyselect` is, is taken to be built on it. */
function standardWithin(name: string, component: Properties): ComponentType | undefined {
  const standard = LONGEST_FIRST.find((one) => name.toLowerCase().includes(one.toLowerCase()));
  const type = standard === undefined ? undefined : TYPES[standard]!;
  const holdsOthers = ['components', 'columns'].some((key) => component.peek(key) !== undefined);
  const holdsValue = component.peek('input') === true;
  const fits =
    !!type?.convertInside === holdsOthers && !(type?.holdsNoValue && holdsValue && standard !== 'button');
  return fits ? type : undefined;
}

function byShape(component: Properties): ComponentType {
  const holdsValue = component.peek('input') !== false && component.peek('key') !== undefined;
  if (component.peek('columns')) return STRUCTURES.columns!;
  if (component.peek('components'))
    return component.peek('input') === true ? STRUCTURES.container! : OWN_GROUP;
  return holdsValue ? OWN_VALUE : OWN_NOTE;
}

export function findType(name: string | undefined, component: Properties): FoundType {
  const standard = own<ComponentType>(TYPES, name ?? '');
  if (standard) return { type: standard, isOwn: false, isUnknown: false };
  const base = standardWithin(name ?? '', component);
  return { type: base ?? byShape(component), isOwn: name !== undefined, isUnknown: !base };
}
