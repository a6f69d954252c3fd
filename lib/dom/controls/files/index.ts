import { isBlank } from '../../../core/data/access.js';
import type { FieldTemplate } from '../../api.js';
import { create, createButton, setText, withAttributes } from '../../elements.js';
import { itemTools, makeSortable } from '../items.js';
import { makeControl, watch } from '../watch.js';
import { createChooser, hintOf, isListItem, takeDrops } from './choosing.js';
import { describeFile } from './stored-file.js';
import { transfers } from './transfers.js';

/** One file: a place to choose or drop it, or else its name. */
export const file: FieldTemplate = (field, slots) => {
  const element = withAttributes(create('div', 'dtf-files'), { role: 'group' });
  const tell = makeControl(element, () => undefined);
  const chooser = createChooser(field, false);
  // One button serves both states, so the focus stays where it is as a file comes and goes.
  const choose = createButton('', '', () => chooser.click());
  const remove = createButton('dtf-action', '', () => {
    choose.focus();
    tell('');
  });
  const about = create('span', 'dtf-file-about');
  const line = create('div', '', about, create('span', 'dtf-file-actions', choose, remove));

  function draw(): void {
    const { readOnly } = field;
    const holdsFile = !isBlank(field.value);
    const isOpen = !holdsFile && !readOnly;
    line.className = isOpen ? 'dtf-drop' : 'dtf-file';
    if (holdsFile) about.replaceChildren(...describeFile(field));
    else about.replaceChildren(create('span', 'dtf-note', isOpen ? hintOf(field) : '—'));
    choose.className = holdsFile ? 'dtf-action' : 'dtf-button';
    setText(choose, field.say(holdsFile ? 'replaceFile' : 'chooseFile'));
    setText(remove, field.say('remove'));
    choose.hidden = readOnly;
    remove.hidden = readOnly || !holdsFile || isListItem(field);
    if (readOnly) chooser.remove();
    else element.append(chooser);
  }

  element.append(
    line,
    transfers(field, () => choose.focus()),
  );
  watch(field, () => [field.value, field.text, field.readOnly], draw);
  takeDrops(element, field);
  slots.bind(element);
  return element;
};

export const fileReading: FieldTemplate = (field) => {
  const element = create('div', 'dtf-value dtf-file-about');
  const draw = (): void => element.replaceChildren(...(isBlank(field.value) ? [] : describeFile(field)));
  watch(field, () => [field.value, field.text], draw);
  return element;
};

/** A list of files, with one place to choose or drop more. */
export const fileList: FieldTemplate = (field, slots) => {
  const list = create('div', 'dtf-list');
  const chooser = createChooser(field, true);
  const choose = createButton('dtf-button', '', () => chooser.click());
  const hint = create('span', 'dtf-note');
  const zone = create('div', 'dtf-drop', hint, create('span', 'dtf-file-actions', choose), chooser);
  const element = create(
    'div',
    'dtf-files',
    list,
    transfers(field, () => choose.focus()),
  );
  slots.repeat(list, (item, itemSlots) =>
    makeSortable(create('div', 'dtf-item', itemSlots.draw(item), itemTools(field, item)), field, item),
  );

  function draw(): void {
    const { addCaption } = field.config;
    setText(choose, addCaption ? field.translate(addCaption) : field.say('chooseFiles'));
    setText(hint, hintOf(field));
    if (field.readOnly || addCaption === false) zone.remove();
    else if (!zone.parentNode) element.append(zone);
  }

  watch(field, () => [field.readOnly], draw);
  takeDrops(element, field);
  return element;
};
