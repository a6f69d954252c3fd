import { quote } from '../../core/faults.js';
import type { FieldTemplate } from '../api.js';
import { siteAround } from '../drawing/sites.js';
import { FieldSlots } from '../drawing/slots.js';
import type { Attach, Site, Template } from '../drawing/stage.js';
import { create } from '../elements.js';

const EDITING = 'input,select,textarea,button,[contenteditable=true]';

/** Whether a template has drawn something to edit with, in a form that is only for viewing. */
export function editsWhileViewing(site: Site): boolean {
  if (site.stage.form.state.settings.mode !== 'view') return false;
  const hasOwn = (selector: string): boolean =>
    [...site.body.querySelectorAll(selector)].some((element) => siteAround(element) === site);
  return (site.controls.length > 0 || hasOwn(EDITING)) && !hasOwn('[dynamic-field-view]');
}

/** A control of the library's own, which is written for the mode that it is chosen in. */
export function builtInTemplate(control: FieldTemplate): Template {
  return {
    edits: false,
    showsErrors: false,
    draw(site, attach, context) {
      const { node, end } = FieldSlots.run(control, site, context);
      attach([node]);
      return end;
    },
  };
}

/** A caller's function. What it draws tells whether it edits. */
export class CodeTemplate implements Template {
  readonly showsErrors = false;
  #edits = false;

  constructor(
    private readonly template: FieldTemplate,
    private readonly isRow = false,
  ) {}

  get edits(): boolean {
    return this.#edits;
  }

  draw(site: Site, attach: Attach, context: unknown): () => void {
    if (this.isRow) return this.#drawRow(site, attach, context);
    const { node, end } = FieldSlots.run(this.template, site, context);
    if (!(node instanceof Node)) {
      end();
      throw new TypeError(`It must return a DOM node, not ${quote(node)}.`);
    }
    attach([node]);
    this.#edits ||= editsWhileViewing(site);
    return end;
  }

  /** A row gives one element, with a `<slot>` where the field's own template goes. */
  #drawRow(site: Site, attach: Attach, context: unknown): () => void {
    const { node, end } = FieldSlots.run(this.template, site, context);
    const row = node instanceof HTMLElement ? node : create('div', '', node);
    const body = create('div');
    attach([row]);
    const slot = row.querySelector('slot');
    if (slot) slot.replaceWith(body);
    else row.append(body);
    site.fillRow(body, context);
    return end;
  }
}
