import type { FieldConfig } from '../../core/definition/config.js';
import type { Conversion } from '../importing/conversion.js';
import type { Draft } from '../importing/draft.js';
import type { Properties, Report } from '../importing/properties.js';
import type { Path, Scope } from '../importing/scope.js';

export interface Button {
  path: Path;
  report: Report;
}

/** Where in the form a component stands. */
export interface Situation {
  conversion: Conversion;
  scope: Scope;
  /** A condition hides one of the enclosing components. */
  mayHide: boolean;
  /** Takes the submit buttons that are found. */
  buttons: Button[];
  /** It is a column of a data grid. */
  isInTable?: boolean;
}

/** One component, while it is converted. */
export interface Part {
  situation: Situation;
  component: Properties;
  /** Its `validate`. */
  rules: Properties;
  /** Where its value is, from the scope. Empty if it has none. */
  keys: Path;
  draft: Draft;
  report: Report;
}

/** Converts components that a part holds, whose values are at these keys from its scope. */
export type ConvertInside = (components: readonly unknown[], keys?: Path) => FieldConfig[];

/** How one of Form.io's types becomes one of ours. */
export interface ComponentType {
  /** Layout, text and buttons have a key, but no value under it. */
  holdsNoValue?: boolean;
  /** It reads `multiple` itself. For any other, `multiple` makes a list of its values. */
  ownsMultiple?: boolean;
  /** Sets the type, and the value that Form.io gives a new record. */
  convert(part: Part): void;
  /** Runs once it is known whether a condition can hide the component. */
  convertInside?(part: Part, inside: ConvertInside): void;
}
