import { create, createButton, setAttribute, swapClasses } from '../../angular/dom.js';
import { observe } from '../../angular/drawing/repeater.js';
import { childOf } from '../../angular/templates/scope.js';
import { enter, setOpened } from '../../core/state/editor.js';
import type { FieldNode } from '../../core/state/node.js';
import type { ControlLink } from '../control.js';

const TOOLS = ['moveUp', 'moveDown', 'copy', 'remove'];

export function positionOf(item: FieldNode): number {
  const [key] = item.keys;
  return typeof key === 'number' ? key : item.parent!.children.indexOf(item);
}

/** The buttons of one item. */
export const dtfTools: ControlLink = (control) => {
  const { element, scope, view } = control;
  const item = childOf(scope)!;
  const list = view.node;
  const grip = Object.assign(create('span', 'dtf-grip'), { draggable: true });
  const buttons = TOOLS.map((name) => createButton(`dtf-tool dtf-${name}`, ''));

  swapClasses(buttons[3]!, '', list.spec.rules.partClasses?.remove);
  control.on(element, 'click', ({ target }) => {
    const tool = buttons.indexOf(target as HTMLButtonElement);
    if (tool === 3) scope.removeChild(scope.childKey);
    else if (tool === 2) scope.copyChild(scope.childKey);
    else if (tool >= 0) scope.moveChild(scope.childKey, positionOf(item) + (tool ? 1 : -1));
  });
  let drawn = '';
  function update(): void {
    const { removeCaption } = list.spec.rules;
    const { caption } = item;
    const ends = [0, -1].map((end) => item === list.children.at(end));
    const state = [caption, ends, list.readOnly, removeCaption, list.form.language.locale].join();
    if (state === drawn) return;
    drawn = state;
    buttons.forEach((button, tool) => {
      const name = tool === 3 && removeCaption ? control.translate(removeCaption) : control.say(TOOLS[tool]!);
      button.title = name;
      button.ariaLabel = `${name} ${caption}`;
      // Not `disabled`, which would take the focus from someone who has just moved the item to the end.
      if (tool < 2) setAttribute(button, 'aria-disabled', ends[tool]);
    });
    if (removeCaption === false || buttons[3]!.hidden) buttons[3]!.hidden = removeCaption === false;
    if (list.readOnly) element.replaceChildren();
    else if (!element.firstChild) element.append(grip, ...buttons);
  }
  // A long list has one of these for each item, so it follows the item's node and takes no watcher.
  scope.$on('$destroy', observe(item, { update }));
  update();
};

/** The button that adds an item, shows the fields of an absent object, or clears a value of the wrong shape. */
export const dtfAdd: ControlLink = (control) => {
  const { element, scope, view, argument } = control;
  const { node, form } = view;
  const button = createButton(argument === 'clear' ? 'dtf-button' : 'dtf-button dtf-add', '');
  swapClasses(button, '', node.spec.rules.partClasses?.add);
  control.on(button, 'click', () => {
    if (!argument) return scope.addChild();
    if (argument === 'open') setOpened(node, true);
    else enter(node, undefined);
    form.focus.moveTo(node);
  });
  control.redrawOn(
    () => [node.readOnly, node.spec, node.keys],
    () => {
      const { addCaption } = node.spec.rules;
      const clears = argument === 'clear';
      const text = (button.textContent =
        addCaption && !clears ? control.translate(addCaption) : control.say(clears ? 'clear' : 'add'));
      setAttribute(button, 'aria-label', !addCaption && `${text} ${node.caption}`);
      if (node.readOnly || (addCaption === false && !clears)) button.remove();
      else if (!button.parentNode) element.append(button);
    },
  );
};

/** The key of a map's entry. It is renamed when the person has finished typing it. */
export const dtfKey: ControlLink = (control) => {
  const { element, scope, view } = control;
  const entry = childOf(scope)!;
  const input = Object.assign(create('input', 'dtf-input'), { type: 'text', spellcheck: false });
  const rename = (): unknown => scope.renameChild(scope.childKey, input.value);
  control.on(input, 'change', rename);
  scope.$on('dtf:commit', () => input.value !== scope.childKey && rename());
  control.on(input, 'keydown', (event) => {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    rename();
  });
  control.redrawOn(
    () => [entry.keys, entry.draft, entry.revision, entry.form.epoch, view.node.readOnly],
    () => {
      const key = String(scope.childKey);
      const refusal = entry.draft?.problem.rule === 'key' ? entry.draft.problem : undefined;
      input.value = (refusal?.limit as string | undefined) ?? key;
      input.ariaLabel = control.say('key', { caption: key });
      setAttribute(input, 'aria-invalid', !!refusal);
      setAttribute(input, 'aria-describedby', !!refusal && `${scope.childField.id}-messages`);
      if (view.node.readOnly) element.replaceChildren(create('div', 'dtf-value', key));
      else if (!input.parentNode) element.replaceChildren(input);
    },
  );
};
