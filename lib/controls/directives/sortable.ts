import { childOf } from '../../angular/templates/scope.js';
import type { ControlLink } from '../control.js';
import { positionOf } from './items.js';

/** Reordering by dragging. The drag's own type names the list, since its data cannot be read before the drop. */
export const dtfSortable: ControlLink = (control) => {
  const { element, scope, view, argument } = control;
  const item = childOf(scope)!;
  const list = view.node;
  if (argument === 'self') element.draggable = true;

  function handle(event: DragEvent): void {
    const transfer = event.dataTransfer!;
    const type = `application/x-${view.id}`;
    if (event.type === 'dragstart') {
      const source = event.target as Element;
      if (list.readOnly || !source.matches?.('[draggable]') || source.closest('[dtf-sortable]') !== element)
        return;
      transfer.setData(type, String(positionOf(item)));
      transfer.setDragImage(element, element.offsetWidth / 2, element.offsetHeight / 2);
      transfer.effectAllowed = 'move';
    } else if (transfer.types.includes(type)) {
      event.preventDefault();
      element.classList.toggle('dtf-over', event.type === 'dragover');
      const dragged = event.type === 'drop' && list.children[Number(transfer.getData(type))];
      if (dragged) control.apply(() => scope.moveChild(dragged.keys[0]!, positionOf(item)));
    }
  }

  for (const type of ['dragstart', 'dragover', 'dragleave', 'drop'] as const)
    element.addEventListener(type, handle);
};
