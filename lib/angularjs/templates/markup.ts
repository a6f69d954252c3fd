import angular from 'angular';
import { ITEM } from '../../dom/drawing/repeat.js';
import type { Attach, Site, Template } from '../../dom/drawing/stage.js';
import { create } from '../../dom/elements.js';
import type { InlineTemplates } from '../../dom/templates/library.js';
import { Shelf } from '../../dom/templates/shelf.js';
import type { Context } from './context.js';
import { IN_ROW, SITE, siteOf, type TemplateScope } from './scope.js';

/** The ways that AngularJS lets an attribute be spelled. */
const spellings = (name: string): string[] => [name, `data-${name}`, `x-${name}`];
const anyOf = (name: string): string => `[${spellings(name).join('],[')}]`;

function attributeOf(element: Element, name: string): string | undefined {
  const spelling = spellings(name).find((one) => element.hasAttribute(one));
  return spelling && element.getAttribute(spelling)!;
}

/** AngularJS's own `ngTransclude` would look for a component to transclude from, and throw. */
function claimSlots(holder: Element): void {
  for (const element of holder.querySelectorAll(`ng-transclude,${anyOf('ng-transclude')}`)) {
    const slot = element.localName === 'ng-transclude' ? create('div') : element;
    if (slot !== element) {
      element.replaceWith(slot);
      for (const attribute of [...element.attributes])
        slot.setAttributeNode(element.removeAttributeNode(attribute));
    }
    for (const spelling of spellings('ng-transclude')) slot.removeAttribute(spelling);
    slot.replaceChildren();
    slot.setAttribute('dtf-slot', '');
  }
  // Of several repeaters, such as a row of tabs and their pages, only the one with the slot is the item itself.
  for (const repeater of holder.querySelectorAll(anyOf('dynamic-field-child')))
    if (repeater.matches('[dtf-slot],:has([dtf-slot])')) repeater.setAttribute(ITEM, '');
}

function parse(markup: string): Node[] {
  const trimmed = markup.trim();
  return Array.from(angular.element(trimmed.startsWith('<') ? trimmed : `<span>${trimmed}</span>`));
}

/** Markup from the page or from code, compiled on first use and cloned from then on. */
export class MarkupTemplate implements Template {
  readonly edits: boolean;
  readonly showsErrors: boolean;
  readonly #holder = create('div');
  readonly #hasChildSlot: boolean;
  readonly #namesValue: boolean;
  #link: angular.ITemplateLinkingFunction | undefined;

  constructor(
    source: string | Element,
    private readonly compile: angular.ICompileService,
    private readonly isRow: boolean,
  ) {
    const holder = this.#holder;
    const has = (selector: string): boolean => !!holder.querySelector(selector);
    holder.append(...(typeof source === 'string' ? parse(source) : [source]));
    claimSlots(holder);
    // ngAria would call a control invalid before its message shows. Its binding sets the ARIA state itself.
    for (const control of holder.querySelectorAll(':is(input,select,textarea,fieldset)[ng-model=value]'))
      control.setAttribute('ng-aria-disable', '');
    // A row must be one element that stays.
    const comesAndGoes = has(`:scope>:is(${anyOf('ng-if')},${anyOf('ng-repeat')})`);
    if (isRow && (holder.childNodes.length > 1 || comesAndGoes))
      holder.append(create('div', '', ...holder.childNodes));
    const markup = holder.innerHTML;
    this.edits =
      has(`input,select,textarea,button,${anyOf('ng-model')}`) && !has(anyOf('dynamic-field-view'));
    this.showsErrors = markup.includes('field.errors');
    this.#namesValue = /\bvalue\b/.test(markup);
    this.#hasChildSlot = has(isRow ? `[${ITEM}]` : '[dtf-slot]');
  }

  draw(site: Site, attach: Attach, given: unknown): () => void {
    const context = given as Context;
    // In a custom row, the field's template also sees the row's names.
    const inherited = siteOf(context.scope) === site ? context.scope : context.parts.base;
    const scope = inherited.$new(false, context.scope) as TemplateScope;
    scope[SITE] = site;
    if (this.isRow || inherited !== context.parts.base) scope[IN_ROW] = this.isRow;
    if (this.#namesValue) context.parts.gestures.follow(site);
    this.#link ??= this.compile(angular.element(this.#holder).contents());
    let unlead: (() => void) | undefined;
    this.#link(scope, (clone) => {
      attach(clone!);
      if (this.#hasChildSlot) site.noteChildSlot();
      unlead = context.lead(site.element);
    });
    unlead?.();
    return () => scope.$destroy();
  }
}

/** Takes the templates out of the directive's element before AngularJS compiles them. Other content stays. */
export function takeInlineTemplates(element: Element, compile: angular.ICompileService): InlineTemplates {
  const inline = { fields: new Shelf<Template>(), rows: new Shelf<Template>() };
  for (const child of [...element.children]) {
    const type = attributeOf(child, 'dynamic-field-type');
    const row = attributeOf(child, 'dynamic-field-row');
    if (row !== undefined) inline.rows.add(type ?? row, new MarkupTemplate(child, compile, true));
    else if (type !== undefined) inline.fields.add(type, new MarkupTemplate(child, compile, false));
  }
  return inline;
}
