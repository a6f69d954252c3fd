import { captionFrom } from '../../core/definition/model.js';
import { DYNAMIC } from './sections.js';

/** For the properties whose names alone would say little to someone who is no programmer. */
const CAPTIONS: Record<string, string> = {
  model: 'Name',
  caption: 'Label',
  description: 'Help text',
  default: 'Starts as',
  compute: 'Formula',
  visibleWhen: 'Show when',
  validWhen: 'Valid when',
  min: 'At least',
  max: 'At most',
  minLength: 'Fewest characters',
  maxLength: 'Most characters',
  minItems: 'Fewest items',
  maxItems: 'Most items',
  uniqueBy: 'No repeats in',
  uniqueItems: 'No repeated items',
  normalize: 'Tidy the text',
  inputMask: 'Mask',
  fillOnPick: 'Fill in on picking',
  scale: 'Decimals',
  total: 'Show the total',
  accept: 'Kinds of file',
  maxSize: 'Largest size',
  addCaption: 'Text of the Add button',
  removeCaption: 'Text of the Remove button',
  movable: 'Items can be moved',
  copyable: 'Items can be copied',
  itemCaption: 'Name of each item',
  inline: 'On one line',
  class: 'CSS class of the row',
  fieldClass: 'CSS class of the control',
  ngModelOptions: 'Timing',
  dynamic: 'From a formula',
};

export function captionOfProperty(name: string): string {
  if (name.startsWith(DYNAMIC)) return `${captionOfProperty(name.slice(DYNAMIC.length))}, by formula`;
  return Object.hasOwn(CAPTIONS, name) ? CAPTIONS[name]! : captionFrom(name);
}
