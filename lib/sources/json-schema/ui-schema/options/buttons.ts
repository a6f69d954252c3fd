// The buttons of lists and maps, and the one that stands in for an optional object.
import { flag, texts } from '../../../../core/definition/value-forms.js';
import type { FieldConfig } from '../../../../core/index.js';
import type { Site } from '../site.js';
import type { Ui } from '../ui.js';
import { isList, isMap } from './value-types.js';

/** `false` hides a button, and nothing leaves it as it is. */
const hiddenUnless = (isShown = true): false | undefined => (isShown ? undefined : false);

function buttonsOfList(field: FieldConfig, ui: Ui): FieldConfig {
  const addCaption = hiddenUnless(ui.take('addable', flag));
  const isCopyable = ui.take('copyable', flag) === true && addCaption !== false;
  return {
    addCaption,
    removeCaption: hiddenUnless(ui.take('removable', flag)),
    movable: field.movable ?? hiddenUnless(ui.take('orderable', flag)),
    copyable: hiddenUnless(isCopyable),
  };
}

function buttonsOfMap(field: FieldConfig, ui: Ui): FieldConfig {
  const addCaption = hiddenUnless(ui.take('expandable', flag)) ?? field.addCaption;
  return { addCaption, movable: false, copyable: false, newKey: 'newKey' };
}

/** A tuple and a list of check boxes have no buttons, so an option that hides one is met. */
function acceptHiddenButtons(ui: Ui, names: readonly string[]): void {
  for (const name of names) if (flag.read(ui.peek(name)) === false) ui.accept(name);
}

function withOnRequest(field: FieldConfig, { role, ui }: Site): FieldConfig {
  const types = ui.take('enableOptionalDataFieldForType', texts);
  const isOptionalObject = role === 'property' && field.type === 'object' && !field.required;
  return isOptionalObject && types?.includes('object') ? { ...field, onRequest: true } : field;
}

export function withButtons(field: FieldConfig, site: Site): FieldConfig {
  const { ui } = site;
  const offered = withOnRequest(field, site);
  if (isList(field)) return { ...offered, ...buttonsOfList(field, ui) };
  if (isMap(field)) return { ...offered, ...buttonsOfMap(field, ui) };
  if (field.type === 'object') acceptHiddenButtons(ui, ['expandable']);
  if (field.type === 'tuple' || field.type === 'choices')
    acceptHiddenButtons(ui, ['addable', 'removable', 'orderable', 'copyable']);
  return offered;
}
