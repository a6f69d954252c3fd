// How the parts of the DOM layer, and the hosts' templates, see each other.
import type { Bag } from '../../core/data/access.js';
import type { FieldNode } from '../../core/fields/node.js';
import type { DynamicFormController, Field } from '../../core/form/api.js';
import type { Form } from '../../core/form/form.js';
import type { Pacer } from './pacer.js';

/** A control that is joined to a field. */
export interface BoundControl {
  /** What takes the focus and the label. */
  readonly control: HTMLElement;
  /** It has text that `ngModelOptions` still holds back. */
  readonly isWaiting: boolean;
  readonly mirror?: ControlMirror | undefined;
  /** Shows the field as it is now. */
  update(): void;
  /** Enters what it holds back. */
  commit(): void;
  /** The person has moved on to another field. */
  leave(): void;
}

/** A control that the DOM layer binds, as a host's form system sees it. */
export interface NativeControl extends BoundControl {
  readonly element: HTMLElement;
  /** The text in its box, or else its value. */
  readonly viewValue: unknown;
  /** Does what typing or picking this would. */
  setViewValue(value: unknown): void;
  /** Shows the field's value again, and drops what is held back. */
  render(): void;
}

/** Stands for a control in a host's form system. */
export interface ControlMirror {
  update(): void;
  /** The person has changed the control. */
  changed(): void;
  left?(): void;
  destroy(): void;
}

/** What is drawn for one child: one node, or the nodes from `element` to `last`. */
export interface Entry {
  readonly element: ChildNode;
  readonly last?: ChildNode | undefined;
  destroy(): void;
}

/** Puts a template's nodes in their place. */
export type Attach = (nodes: ArrayLike<Node>) => void;

/** Markup or code that draws a field, or a row around one. */
export interface Template {
  /** A person could edit through it, so `view` mode passes it over. */
  readonly edits: boolean;
  /** It is a row that shows the messages itself. */
  readonly showsErrors: boolean;
  /**
   * Hands its nodes to `attach`, and gives the way to undo all that it did. `context` is whatever the host's
   * nearest template around this one passed on.
   */
  draw(site: Site, attach: Attach, context: unknown): () => void;
}

/** One field as it is drawn, for its template and its controls. */
export interface Site {
  readonly stage: Stage;
  readonly node: FieldNode;
  readonly field: Field;
  readonly element: HTMLElement;
  /** Holds the template, then the messages. */
  readonly body: HTMLElement;
  readonly label: HTMLElement | undefined;
  readonly controls: readonly BoundControl[];
  /** The ids of the texts around the control. */
  readonly describedBy: string;
  readonly isDestroyed: boolean;
  /** What the host's nearest template around this field passed on. */
  readonly context: unknown;
  addControl(control: BoundControl): void;
  removeControl(control: BoundControl): void;
  /** The template has a place for the field's children, so they show their own errors. */
  noteChildSlot(): void;
  /** A custom row's slot takes the field's own template. */
  fillRow(slot: HTMLElement, context: unknown): void;
}

/** `null` stands for a template that is still being fetched. */
export interface Choice {
  template?: Template | null | undefined;
  row?: Template | null | undefined;
}

/** What the DOM layer needs from a host. */
export interface DrawingHost {
  /** Runs once the page shows the form as it is now. */
  afterDrawing(action: () => void): void;
  /** Takes nodes off the page. */
  remove(nodes: readonly ChildNode[]): void;
  /** The `updateOn` and `debounce` that the page sets for all controls. */
  timing?(site: Site): Bag | undefined;
  mirror?(control: NativeControl, site: Site): ControlMirror | undefined;
}

/** What the fields of one form are drawn with. */
export interface Stage {
  readonly form: Form;
  readonly host: DrawingHost;
  /** The controller of the outermost form. */
  readonly editor: DynamicFormController;
  /** Changes when every field must choose its template again. */
  readonly look: unknown;
  /** Long lists put off all but their first rows, and leave those to the pacer. */
  readonly isProgressive: boolean;
  readonly pacer: Pacer;
  choose(node: FieldNode, isRow: boolean): Choice;
  /** Draws a field as a row at the end of `parent`, or else as the content of `parent`. */
  drawField(node: FieldNode, parent: ParentNode, isRow: boolean, context: unknown): Entry;
  /** Shows a field's messages, as when the person leaves it. */
  leave(node: FieldNode): void;
  /** Whether the key that is being handled moves through values, as an arrow key does in a select. */
  isPassingThrough(): boolean;
  renderText(text: string): Node | string;
  /** Where the app has no renderer of its own for it, a description's formatted form is drawn. */
  readonly rendersText: boolean;
}
