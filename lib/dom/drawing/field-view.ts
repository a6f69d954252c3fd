import { NONE } from '../../core/data/access.js';
import { withItem } from '../../core/data/grouping.js';
import type { Spec } from '../../core/definition/spec.js';
import { FaultError, reasonOf } from '../../core/faults.js';
import { UNDRAWN } from '../../core/fields/findings.js';
import type { FieldNode } from '../../core/fields/node.js';
import type { Field } from '../../core/form/api.js';
import { copier, create, setAttribute, swapClasses, withAttributes } from '../elements.js';
import { conditionOf, differsInFixedConfig } from '../templates/choice.js';
import { Adornments } from './adornments.js';
import { labelControls } from './labelling.js';
import { ITEM } from './repeat.js';
import { ownRowClasses, stateClasses } from './row-classes.js';
import { markElement, type Sites } from './sites.js';
import type { Attach, BoundControl, Choice, Entry, Site, Stage, Template } from './stage.js';

const emptyRow = copier(() => create('div', '', create('label', 'control-label'), create('div', 'controls')));

/** What the templates were chosen by. */
interface Basis extends Choice {
  spec: Spec;
  look: unknown;
  condition: string;
}

/** One drawing of a field: its elements, and what has been written to them. Another template starts another. */
class Drawing {
  body: HTMLElement;
  label: HTMLElement | undefined;
  adornments: Adornments | undefined;
  endRow: (() => void) | undefined;
  endTemplate: (() => void) | undefined;
  hasChildSlot = false;
  classes = '';
  /** What `classes` was made from. */
  spec: Spec | undefined;
  stateClasses = '';
  keys: unknown;
  caption: string | undefined;
  labelled = '';

  constructor(readonly element: HTMLElement) {
    this.body = element;
  }
}

/** One field as it is drawn: a row with a label, or an item in its collection's slot. */
export class FieldView implements Site, Entry {
  readonly field: Field;
  readonly #sites: Sites;
  readonly #isRow: boolean;
  readonly #unsubscribe: () => void;
  #drawing!: Drawing;
  #basis: Basis | undefined;
  #controls: readonly BoundControl[] = NONE;
  #isDestroyed = false;

  constructor(
    readonly stage: Stage,
    sites: Sites,
    readonly node: FieldNode,
    parent: ParentNode,
    isRow: boolean,
    readonly context: unknown,
  ) {
    const { form } = stage;
    this.field = form.fieldOf(node);
    this.#sites = sites;
    this.#isRow = isRow;
    this.#unsubscribe = form.state.changes.subscribe(node, () => this.#update());
    sites.add(this);
    if (form.state.changes.report(node, UNDRAWN, NONE)) form.host.wake();
    this.#update(parent);
  }

  get element(): HTMLElement {
    return this.#drawing.element;
  }

  get body(): HTMLElement {
    return this.#drawing.body;
  }

  get label(): HTMLElement | undefined {
    return this.#drawing.label;
  }

  get controls(): readonly BoundControl[] {
    return this.#controls;
  }

  get describedBy(): string {
    return this.#drawing.adornments?.describedBy ?? '';
  }

  get isDestroyed(): boolean {
    return this.#isDestroyed;
  }

  addControl(control: BoundControl): void {
    this.#controls = withItem(this.#controls, control);
    this.#updateSoon();
  }

  removeControl(control: BoundControl): void {
    this.#controls = this.#controls.filter((other) => other !== control);
    const { changes } = this.stage.form.state;
    const { draft } = this.node.activity;
    // Text that the browser would not give up is gone with its box.
    if (draft && draft.text === undefined) {
      changes.discardTyping(this.node);
      this.stage.form.host.wake();
    }
    // Another control may be the first now.
    if (this.#controls.length) this.#updateSoon();
  }

  noteChildSlot(): void {
    if (!this.#drawing) return;
    this.#drawing.hasChildSlot = true;
    if (this.#drawing.keys) this.#noteCovering();
  }

  fillRow(slot: HTMLElement, context: unknown): void {
    const drawing = this.#drawing;
    drawing.endTemplate?.();
    drawing.body = slot;
    drawing.adornments = undefined;
    drawing.labelled = '';
    this.#drawTemplate(context);
    this.#updateSoon();
  }

  destroy(): void {
    this.#isDestroyed = true;
    this.#unsubscribe();
    this.#sites.remove(this);
    this.#endDrawing();
  }

  /** For what a template adds after the field was drawn, as `ng-if` does. */
  #updateSoon(): void {
    if (!this.#drawing?.keys || this.#isDestroyed) return;
    this.stage.form.state.changes.announce(this.node);
    this.stage.form.host.wake();
  }

  #update(parent?: ParentNode): void {
    const { node } = this;
    const basis = this.#basis;
    const isCurrent = basis?.spec === node.spec && basis.look === this.stage.look;
    if (!isCurrent || basis.condition !== conditionOf(node)) this.#choose(parent);
    this.#showClasses();
    this.#showPath();
    if (node.conditions.visible) this.#showContent();
  }

  #showClasses(): void {
    const drawing = this.#drawing;
    const { spec } = this.node;
    const state = stateClasses(this);
    if (spec === drawing.spec && state === drawing.stateClasses) return;
    drawing.spec = spec;
    drawing.stateClasses = state;
    const isOwnRow = this.#isRow && !this.#basis!.row;
    const classes = isOwnRow ? ownRowClasses(spec) + state : state;
    if (isOwnRow && !drawing.classes) drawing.element.className = classes;
    else swapClasses(drawing.element, drawing.classes, classes);
    drawing.classes = classes;
  }

  #showPath(): void {
    const drawing = this.#drawing;
    const { place, spec, fault, isItem } = this.node;
    if (place.fullKeys === drawing.keys) return;
    drawing.keys = place.fullKeys;
    // A group, a shape and a help text have no place of their own in the data.
    const hasPlace = place.keys.length > 0 || (this.#isRow && !!spec.rules.model && !fault);
    const item = !this.#isRow && isItem ? drawing.element.closest(`[${ITEM}]`) : null;
    if (hasPlace) setAttribute(item ?? drawing.element, 'data-path', place.path);
  }

  #showContent(): void {
    const drawing = this.#drawing;
    const { row } = this.#basis!;
    const { caption } = this.field;
    if (drawing.label && !row && caption !== drawing.caption && this.node.shape !== 'none')
      drawing.label.textContent = caption;
    drawing.caption = caption;
    if (!drawing.adornments && Adornments.areNeeded(this)) drawing.adornments = new Adornments(this);
    drawing.adornments?.update(!row?.showsErrors);
    for (const control of this.#controls) control.update();
    drawing.labelled = labelControls(this, drawing.labelled);
  }

  #choose(parent: ParentNode | undefined): void {
    const { node, stage } = this;
    const before = this.#basis;
    const { template, row } = stage.choose(node, this.#isRow);
    const condition = conditionOf(node);
    this.#basis = { template, row, condition, spec: node.spec, look: stage.look };
    const isSame = !!before && template === before.template && row === before.row;
    const staysInView = (before?.condition === 'hidden') === (condition === 'hidden');
    if (isSame && staysInView && !differsInFixedConfig(before.spec, node.spec)) return;
    this.#draw(parent);
    // A template in code shows that it edits only once it has been called, and one that throws is a fault.
    const isPassedOver = template?.edits && stage.form.state.settings.mode === 'view';
    if (isPassedOver || conditionOf(node) !== condition) this.#choose(undefined);
  }

  #draw(parent: ParentNode | undefined): void {
    const { node, stage } = this;
    const { row } = this.#basis!;
    const old = parent ? undefined : this.#drawing;
    if (old?.element.matches(':focus-within')) stage.form.presenter.keepFocus(node);
    if (old) this.#endDrawing();
    const start = (element: HTMLElement): void => {
      this.#drawing = new Drawing(element);
      markElement(element, this);
      if (!this.#isRow) return;
      if (old) old.element.before(element);
      else parent!.append(element);
    };

    if (!this.#isRow) {
      if (old) this.#empty(old);
      start(old?.element ?? (parent as HTMLElement));
    } else if (row) this.#drawRow(row, start);
    else this.#drawOwnRow(start);
    if (old && this.#isRow) stage.host.remove([old.element]);
    if (!row) this.#drawTemplate(this.context);
    this.#noteCovering();
  }

  #empty({ element, classes }: Drawing): void {
    this.stage.host.remove([...element.childNodes]);
    swapClasses(element, `${classes} dtf-affixed`);
  }

  #drawRow(row: Template, start: (element: HTMLElement) => void): void {
    const before = this.#drawing;
    const endRow = this.#attempt(() =>
      row.draw(this, (nodes) => start(nodes[0] as HTMLElement), this.context),
    );
    if (this.#drawing === before) return this.#drawOwnRow(start);
    const drawing = this.#drawing;
    const { element, body } = drawing;
    drawing.endRow = endRow;
    drawing.label = [...element.querySelectorAll('label')].find(
      (one) => body === element || !body.contains(one),
    );
  }

  #drawOwnRow(start: (element: HTMLElement) => void): void {
    if (!this.node.conditions.visible) return start(withAttributes(create('div'), { hidden: '' }));
    const row = emptyRow();
    start(row);
    this.#drawing.label = row.firstChild as HTMLElement;
    this.#drawing.body = row.lastChild as HTMLElement;
  }

  #drawTemplate(context: unknown): void {
    const drawing = this.#drawing;
    const attach: Attach = (nodes) => {
      for (let index = 0; index < nodes.length; index++) drawing.body.appendChild(nodes[index]!);
    };
    drawing.endTemplate = this.#attempt(() => this.#basis!.template?.draw(this, attach, context));
  }

  /** A template that throws is its field's fault, and the other fields go on working. */
  #attempt<T>(draw: () => T): T | undefined {
    const { node, stage } = this;
    try {
      return draw();
    } catch (error) {
      const failure = new FaultError('bad-template', `Its template failed: ${reasonOf(error)}`);
      stage.form.state.changes.fail(node, 'template', node.faultFrom(failure));
      stage.form.host.wake();
      return undefined;
    }
  }

  #noteCovering(): void {
    const { node } = this;
    const { template, row } = this.#basis!;
    if (!node.spec.children && !node.spec.item) return;
    const covers = !!(template ?? row) && !this.#drawing.hasChildSlot;
    this.stage.form.state.validation.shown.setCovering(node, covers);
  }

  #endDrawing(): void {
    this.#drawing.endTemplate?.();
    this.#drawing.endRow?.();
  }
}
