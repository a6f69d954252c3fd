// The controls that show all their fields at once, or the one shape that a value has.
import type { FieldTemplate } from '../api.js';
import { drawOptions } from '../binding/option-lists.js';
import { create, setText } from '../elements.js';
import { fragmentOf } from './collections.js';
import { errorFlag } from './pages.js';
import { watch } from './watch.js';

function rowsIn(className: string): FieldTemplate {
  return (_field, slots) => {
    const element = create('div', className);
    slots.repeat(element);
    return element;
  };
}

export const rows = rowsIn('dtf-rows');
export const columns = rowsIn('dtf-columns');

function details(startsOpen: boolean): FieldTemplate {
  return (field, slots) => {
    const caption = create('span');
    const summary = create('summary', '', caption, errorFlag(field));
    const element = create('details', 'dtf-details', summary, rows(field, slots));
    element.open = startsOpen;
    watch(
      field,
      () => [field.caption],
      () => setText(caption, field.caption),
    );
    return element;
  };
}

export const openDetails = details(true);
export const closedDetails = details(false);

export const variant: FieldTemplate = (field, slots) => {
  const picker = create('div');
  const select = create('select', 'dtf-input dtf-shapes');
  const holder = create('div');
  picker.setAttribute('dtf-shapes', '');
  select.addEventListener('change', () => field.showChild(Number(select.value)));

  function draw(): void {
    select.replaceChildren(drawOptions(field.options));
    select.value = String(field.activeChild);
    select.ariaLabel = field.say('kind', { caption: field.caption });
    if (!field.readOnly) {
      if (!select.parentNode) picker.replaceChildren(select);
      return;
    }
    // A plain value or a collection shows what it is by itself.
    const [shape] = field.children;
    const needsName = shape?.children.length && !shape.columns.length && shape.config.fields;
    const caption = field.options[Number(field.activeChild)]?.caption ?? '';
    picker.replaceChildren(...(needsName ? [create('div', 'dtf-value dtf-note', caption)] : []));
  }

  watch(field, () => [field.options, field.activeChild, field.readOnly, field.caption], draw);
  slots.repeat(holder, (shape, shapeSlots) => create('div', '', shapeSlots.draw(shape)));
  return fragmentOf(picker, ...holder.childNodes);
};
