import { createButton, setAttribute } from '../../angular/dom.js';
import { activePage } from '../../angular/templates/field.js';
import type { ControlLink } from '../control.js';

/** The arrow keys, Home and End, as the WAI-ARIA tabs pattern has them. */
export const dtfTabList: ControlLink = ({ element }) => {
  element.addEventListener('keydown', (event) => {
    const tabs = [...element.querySelectorAll<HTMLElement>('[role=tab]:not([hidden])')];
    const at = tabs.indexOf(event.target as HTMLElement);
    const forward = getComputedStyle(element).direction === 'rtl' ? -1 : 1;
    const index = { ArrowRight: at + forward, ArrowLeft: at - forward, Home: 0, End: -1 }[event.key];
    if (index === undefined || event.altKey) return;
    event.preventDefault();
    const tab = tabs.at(index % tabs.length);
    tab?.focus();
    tab?.click();
  });
};

/** Marks a tab, a step or a closed fieldset that holds a message. */
export const dtfFlag: ControlLink = (control) => {
  const { element, scope, argument } = control;
  const field = argument ? scope.field : scope.childField;
  control.redrawOn(
    () => [field.flagged],
    () => {
      element.hidden = !field.flagged;
      element.role = 'img';
      element.ariaLabel = control.say('flagged');
    },
  );
};

export const dtfStepBar: ControlLink = (control) => {
  const { element, scope, view } = control;
  const { node } = view;
  const neighbour = (by: number): number => {
    const pages = node.children.filter((page) => page.visible);
    return node.children.indexOf(pages[pages.indexOf(activePage(node)!) + by]!);
  };
  for (const [name, by] of Object.entries({ back: -1, next: 1 })) {
    const button = element.appendChild(createButton(by > 0 ? 'dtf-button dtf-primary' : 'dtf-button', ''));
    control.on(button, 'click', () => scope.showChild(neighbour(by)));
    control.redrawOn(
      () => [neighbour(by)],
      () => {
        button.textContent = control.say(name);
        setAttribute(button, 'hidden', neighbour(by) < 0 && '');
      },
    );
  }
};
