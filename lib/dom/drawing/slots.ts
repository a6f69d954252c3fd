import { entryOf } from '../../core/data/grouping.js';
import type { FieldNode } from '../../core/fields/node.js';
import type { DynamicFormController, Field } from '../../core/form/api.js';
import { LiveField } from '../../core/form/field.js';
import type { FieldTemplate, Slots } from '../api.js';
import { bindControl } from '../binding/bind.js';
import { create } from '../elements.js';
import { Lifetime } from '../lifetime.js';
import { drawDescription } from './formatted-text.js';
import type { DrawEntry } from './keyed-list.js';
import { drawInSlot, followChild, ITEM, repeatChildren, repeatRows } from './repeat.js';
import type { Entry, Site } from './stage.js';

interface DrawnChild {
  slot: HTMLElement;
  entry: Entry;
}

/** Draws a field that is inside a template's own, in a slot that the template puts where it likes. */
export function drawChild(site: Site, child: Field, context: unknown): DrawnChild {
  const node = LiveField.nodeOf(child);
  if (node === site.node || !node.isWithin(site.node))
    throw new TypeError(
      '[dynamic-form] A template draws a field inside this one, such as one of field.children.',
    );
  site.noteChildSlot();
  const slot = create('div', 'dtf-slot');
  return { slot, entry: drawInSlot(site.stage, node, slot, context) };
}

/** The slots of a template, or of one element that it repeats. Its members are described in `Slots`. */
export class FieldSlots implements Slots {
  readonly #site: Site;
  readonly #node: FieldNode;
  readonly #context: unknown;
  readonly #lifetime = new Lifetime();
  #drawn: Map<FieldNode, DrawnChild> | undefined;
  /** It is a repeated element's, and shows its child or that child's own children. */
  #showsItem = false;

  private constructor(site: Site, node: FieldNode, context: unknown) {
    this.#site = site;
    this.#node = node;
    this.#context = context;
  }

  /** Calls a template. The subscriptions that it makes last until `end` is called. */
  static run(template: FieldTemplate, site: Site, context: unknown): { node: Node; end(): void } {
    const slots = new FieldSlots(site, site.node, context);
    return { node: slots.#call(template), end: () => slots.#lifetime.end() };
  }

  get signal(): AbortSignal {
    return this.#lifetime.signal;
  }

  get editor(): DynamicFormController {
    return this.#site.stage.editor;
  }

  bind(control: HTMLElement): void {
    if (this.#node === this.#site.node) return this.#lifetime.add(bindControl(this.#site, control));
    throw new TypeError(
      'A child is edited through its own template. Draw it with <slot> or slots.draw(child).',
    );
  }

  draw(child: Field): HTMLElement {
    const node = LiveField.nodeOf(child);
    const draw = (): DrawnChild => this.#unobserved(() => drawChild(this.#site, child, this.#context));
    this.#showsItem = true;
    return entryOf(this.#drawnChildren(), node, draw).slot;
  }

  repeat(
    parent: Element,
    draw?: (child: Field, slots: Slots) => Element,
    which?: () => readonly Field[],
  ): void {
    const { stage } = this.#site;
    const node = this.#node;
    const anchor = parent.appendChild(document.createComment(''));
    this.#showsItem = true;
    if (!draw) this.#site.noteChildSlot();
    const start = (): (() => void) => {
      if (!draw) return repeatRows(stage, node, anchor, this.#context);
      const drawEntry: DrawEntry = (child, into) => this.#repetition(child, into, draw);
      return repeatChildren(stage, {
        node,
        anchor,
        draw: drawEntry,
        which: which && (() => which().map(LiveField.nodeOf)),
      });
    };
    this.#lifetime.add(this.#unobserved(start));
  }

  text(text: string): Node | string {
    return this.#node.isDynamic('caption') ? text : drawDescription(this.#site, text);
  }

  #call<T>(template: (field: Field, slots: Slots) => T): T {
    const { form } = this.#site.stage;
    try {
      return form.state.changes.collecting(this.#lifetime, () => template(form.fieldOf(this.#node), this));
    } catch (error) {
      this.#lifetime.end();
      throw error;
    }
  }

  /** What the DOM layer draws ends its own subscriptions. */
  #unobserved<T>(work: () => T): T {
    return this.#site.stage.form.state.changes.collecting(undefined, work);
  }

  #repetition(child: FieldNode, parent: ParentNode, draw: (child: Field, slots: Slots) => Element): Entry {
    const slots = new FieldSlots(this.#site, child, this.#context);
    const element = slots.#call(draw);
    const slot = slots.#drawn?.get(child)?.slot;
    if (slots.#showsItem && child.isItem && slot !== element) {
      element.setAttribute(ITEM, '');
      slot?.removeAttribute('data-path');
    }
    parent.append(element);
    slots.#lifetime.add(followChild(this.#site.stage, child, element));
    return { element, destroy: () => slots.#lifetime.end() };
  }

  #drawnChildren(): Map<FieldNode, DrawnChild> {
    if (this.#drawn) return this.#drawn;
    const drawn = new Map<FieldNode, DrawnChild>();
    const release = (isDue: (child: FieldNode) => boolean): void => {
      for (const [child, { entry }] of drawn) {
        if (!isDue(child)) continue;
        entry.destroy();
        drawn.delete(child);
      }
    };
    this.#drawn = drawn;
    this.#lifetime.add(() => release(() => true));
    // A repeated element goes with its child. A template that draws children by hand outlives them.
    if (this.#node === this.#site.node) {
      const { changes } = this.#site.stage.form.state;
      const subscribe = (): (() => void) =>
        changes.subscribe(this.#node, () => release((child) => child.isRemoved));
      this.#lifetime.add(this.#unobserved(subscribe));
    }
    return drawn;
  }
}
