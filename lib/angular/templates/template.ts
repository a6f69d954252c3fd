import angular from 'angular';
import { create } from '../dom.js';

/** The ways that AngularJS lets an attribute be spelled. */
const spellings = (name: string): string[] => ['', 'data-', 'x-'].map((prefix) => prefix + name);
const anyOf = (name: string): string =>
  spellings(name)
    .map((spelling) => `[${spelling}]`)
    .join();

export function attributeOf(element: Element, name: string): string | undefined {
  return spellings(name)
    .map((spelling) => element.getAttribute(spelling))
    .find((value) => value !== null);
}

/** AngularJS's own `ngTransclude` would look for a component to transclude from, and throw. */
function claimSlots(holder: Element): void {
  for (const element of holder.querySelectorAll(`ng-transclude,${anyOf('ng-transclude')}`)) {
    let slot = element;
    if (element.localName === 'ng-transclude') {
      element.replaceWith((slot = create('div')));
      for (const attribute of [...element.attributes])
        slot.setAttributeNode(element.removeAttributeNode(attribute));
    }
    for (const spelling of spellings('ng-transclude')) slot.removeAttribute(spelling);
    slot.replaceChildren();
    slot.setAttribute('dtf-slot', '');
  }
  // Of several repeaters, such as a row of tabs and their pages, only the one with the slot is the item itself.
  for (const repeater of holder.querySelectorAll(anyOf('dynamic-field-child'))) {
    if (repeater.matches('[dtf-slot],:has([dtf-slot])')) repeater.setAttribute('dtf-item', '');
  }
}

/** Markup from the page or from code, compiled on first use and cloned from then on. */
export class Template {
  /** A person could edit through it, so `view` mode passes it over. */
  readonly edits: boolean;
  readonly showsErrors: boolean;
  private readonly holder = create('div');
  private linker: angular.ITemplateLinkingFunction | undefined;

  constructor(source: string | Element, isRow = false) {
    const { holder } = this;
    holder.append(
      ...(typeof source === 'string'
        ? Array.from(angular.element(source.trim().replace(/^(?!<)[^]*/, '<span>$&</span>')))
        : [source]),
    );
    claimSlots(holder);
    // ngAria would call a control invalid before its message shows. Its binding sets the ARIA state itself.
    for (const control of holder.querySelectorAll(
      ':is(input,select,textarea,fieldset,[dtf-combobox],[dtf-file])[ng-model=value]',
    ))
      control.setAttribute('ng-aria-disable', '');
    // A row must be one element that stays.
    if (
      isRow &&
      (holder.childNodes.length > 1 ||
        holder.querySelector(`:scope>:is(${anyOf('ng-if')},${anyOf('ng-repeat')})`))
    ) {
      const row = create('div');
      row.append(...holder.childNodes);
      holder.append(row);
    }
    const controls = `input,select,textarea,button,${anyOf('ng-model')}`;
    this.edits = !!holder.querySelector(controls) && !holder.querySelector(anyOf('dynamic-field-view'));
    this.showsErrors = holder.innerHTML.includes('field.errors');
  }

  link(compile: angular.ICompileService, scope: angular.IScope, attach: (clone: JQLite) => void): JQLite {
    this.linker ??= compile(angular.element(this.holder).contents());
    return this.linker(scope, attach as angular.ICloneAttachFunction);
  }
}
