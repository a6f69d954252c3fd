import type { FieldNode } from '../fields/node.js';

/** What the core asks of whatever draws the form. */
export interface Presenter {
  /** Calls back once every control that can object to its value is there to do so. */
  whenControlsCount(callback: () => void): void;
  /** Enters the text that boxes still hold back. */
  commit(): void;
  holdsBackText(): boolean;
  isDrawn(node: FieldNode): boolean;
  /** The person is in a box, where they would want to stay. */
  isTyping(): boolean;
  /** Focuses a field once it is drawn. */
  focus(node: FieldNode): void;
  /** If the drawing that is due loses the focus, gives it back, or to this field where its element is gone. */
  keepFocus(node: FieldNode): void;
  /** Tells a screen reader. */
  announce(text: string): void;
  /** The person has changed the record. */
  edited(): void;
  /** The record has been saved or reset, so input that was kept for a reload is of no more use. */
  rebased(): void;
  /** A save starts. Gives what to call if it succeeds, by when the form may show another record or none. */
  saving(): () => void;
}

export const NOT_DRAWN: Presenter = {
  whenControlsCount: (callback) => callback(),
  commit() {},
  holdsBackText: () => false,
  isDrawn: () => false,
  isTyping: () => false,
  focus() {},
  keepFocus() {},
  announce() {},
  edited() {},
  rebased() {},
  saving: () => () => undefined,
};
