import { create, swapClasses } from '../../angular/dom.js';
import type { FieldNode } from '../../core/state/node.js';
import type { ControlLink } from '../control.js';

export const dtfButton: ControlLink<HTMLButtonElement> = (control) => {
  const { element, scope, view, argument: submits } = control;
  const { field } = scope;
  let form = view.form;
  while (form.outer) form = form.outer;
  let fieldClass: string | undefined;
  control.on(element, 'click', () => {
    field.click();
    // In a native form the click goes on to submit that, and the directive with it.
    if (submits && !element.form) void form.submission.submit();
  });
  control.redrawOn(
    () => [field.caption, field.readOnly, scope.config.fieldClass, submits && form.submission.running],
    () => {
      element.textContent = field.caption || control.say('submit');
      element.disabled = field.readOnly;
      element.ariaBusy = String(!!submits && !!form.submission.running);
      swapClasses(element, fieldClass, (fieldClass = scope.config.fieldClass));
    },
  );
};

/** Every message that is showing, each a link to its field. */
export const dtfSummary: ControlLink = (control) => {
  const { element, view } = control;
  const { state, focus } = view.form;
  let version = -1;
  let flagged: FieldNode[] = [];

  function shownErrors(): unknown[] {
    if (version !== state.version) {
      version = state.version;
      flagged = [];
      if (state.checker.flagged.size)
        state.root.walk((node) => node.shownErrors.length && flagged.push(node));
    }
    return flagged.map((node) => node.shownErrors);
  }

  control.redrawOn(shownErrors, () => {
    const list = create('ul');
    for (const node of flagged) {
      for (const { message } of node.shownErrors) {
        const link = Object.assign(create('a', '', message), { href: `#${view.form.idOf(node)}` });
        link.addEventListener('click', (event) => {
          event.preventDefault();
          focus.moveTo(node);
        });
        list.appendChild(create('li')).append(link);
      }
    }
    const limit = list.childElementCount;
    element.replaceChildren(
      ...(limit ? [create('strong', '', view.node.caption || control.say('problems', { limit })), list] : []),
    );
  });
};
