import type { Column, Field } from '../../core/form/api.js';
import type { FieldTemplate, Slots } from '../api.js';
import { create, setAttribute, setText, withAttributes } from '../elements.js';
import { LONG } from '../long-lists.js';
import { fragmentOf } from './collections.js';
import { addButton, itemTools, makeSortable } from './items.js';
import { makeRoomForPopUps } from './table-pop-ups.js';
import { watch } from './watch.js';

const shownColumns = (table: Field): Column[] => table.columns.filter(({ config }) => !config.hidden);

function head(table: Field): HTMLElement {
  const element = create('thead');
  const heading = ({ caption, config }: Column): HTMLElement =>
    withAttributes(create('th', config.required ? 'dtf-starred' : '', caption), { scope: 'col' });
  watch(
    table,
    () => table.columns.map(({ caption }) => caption),
    () => element.replaceChildren(create('tr', '', ...shownColumns(table).map(heading), create('td'))),
  );
  return element;
}

function totals(table: Field): HTMLElement {
  const element = create('tfoot');
  const row = create('tr');

  function draw(): void {
    const columns = shownColumns(table);
    if (!columns.some(({ total }) => total)) return element.replaceChildren();
    if (row.cells.length !== columns.length + 1)
      row.replaceChildren(...[...columns, 0].map(() => create('td')));
    columns.forEach(({ total }, index) =>
      setText(row.cells[index]!, total ?? (index ? '' : table.say('total'))),
    );
    if (!row.parentNode) element.append(row);
  }

  watch(table, () => [table.columns], draw);
  return element;
}

function cell(field: Field, slots: Slots): HTMLElement {
  return create('td', field.config.hidden ? 'dtf-gone' : '', slots.draw(field));
}

function row(table: Field, item: Field, slots: Slots): HTMLElement {
  const element = create('tr');
  const tools = itemTools(table, item);
  const end = create('td', 'dtf-end', tools);
  // A row has no slot of its own, so what is wrong with it as a whole shows beside its buttons.
  const showErrors = (): void => {
    while (tools.nextSibling) tools.nextSibling.remove();
    for (const { message } of item.errors) end.append(create('div', 'field-error', message));
    for (const { message } of item.warnings) end.append(create('div', 'field-warning', message));
  };
  slots.repeat(element, cell);
  element.append(end);
  watch(item, () => [item.errors, item.warnings], showErrors);
  return makeSortable(element, table, item);
}

export const table: FieldTemplate = (field, slots) => {
  const body = create('tbody');
  const box = create('div', 'dtf-table', create('table', '', head(field), body, totals(field)));
  slots.repeat(body, (item, rowSlots) => row(field, item, rowSlots));
  watch(
    field,
    () => [field.caption, field.readOnly],
    () => {
      withAttributes(box, { role: 'group', 'aria-label': field.caption });
      // With nothing in it to focus, the keyboard could not scroll it.
      setAttribute(box, 'tabindex', field.readOnly && 0);
    },
  );
  const isLong = (): boolean => field.children.length > LONG;
  watch(
    field,
    () => [isLong()],
    () => {
      box.classList.toggle('dtf-long-table', isLong());
      if (isLong()) box.style.setProperty('--dtf-columns', String(shownColumns(field).length));
    },
  );
  makeRoomForPopUps(box, slots.signal);
  return fragmentOf(box, addButton(field));
};
