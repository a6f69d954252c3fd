import type { FieldConfig, FormDefinition } from '../core/definition/config.js';
import type { GivenTemplate } from '../dom/api.js';

type Definition = readonly FieldConfig[] | FormDefinition | string;

/** The `detail` of a designer's `dtf-change`. */
export interface DesignerChangeDetail {
  /** In the form that was given: a list, a definition or JSON text. A list becomes a definition once it has to. */
  definition: Definition;
}

/** `<dtf-designer>`. */
export interface DesignerElement extends HTMLElement {
  /** It is never changed in place. Setting one that is not equal to the present one starts anew. */
  definition: Definition | null | undefined;
  /** The record that the preview starts from. */
  sample: object | null | undefined;
  locale: string | null | undefined;
  /** For the preview, by name or type. Their names are offered as types. */
  templates: Record<string, GivenTemplate> | null | undefined;
  /** The top-level fields can be edited and ordered, but not added, deleted, nested or renamed. No migration is recorded. */
  fixedFields: boolean | null | undefined;
}

declare global {
  interface HTMLElementTagNameMap {
    'dtf-designer': DesignerElement;
  }
}
