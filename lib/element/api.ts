// The public types of the element.
import type { PatchOperation } from '../core/data/diff.js';
import type { FieldConfig, FormDefinition } from '../core/definition/config.js';
import type { Mode, OptionSource } from '../core/definition/settings.js';
import type { DynamicFormController, FormRegistry } from '../core/form/api.js';
import type { FormChangeDetail, GivenTemplate } from '../dom/api.js';

type OrPromise<T> = T | PromiseLike<T>;

/** The settings of every `<dtf-form>` on the page. */
export type DynamicFormRegistry = FormRegistry<GivenTemplate>;

export interface FormSubmitDetail {
  data: Record<string, unknown>;
  patch: PatchOperation[];
  /** Keeps the submit open. Reject the promise with `{ errors }`, or with a server's answer, to put messages on fields. */
  waitUntil(saving: PromiseLike<unknown>): void;
}

/** `<dtf-form>`. Its properties can be set in any order, and take effect together before the next frame. */
export interface DynamicFormElement extends HTMLElement {
  /** Fields, a definition, its JSON text or a registered form's name. */
  fields: OrPromise<readonly FieldConfig[] | FormDefinition | string> | null | undefined;
  /** The record. It is edited in place, unless it is frozen: then this gives the copy that is edited. */
  data: OrPromise<object> | null | undefined;
  mode: Mode | null | undefined;
  locale: string | null | undefined;
  /** What a server has said. */
  errors: unknown;
  actions: Record<string, (...args: never[]) => unknown> | null | undefined;
  context: unknown;
  optionSources: Record<string, OptionSource> | null | undefined;
  leaveGuard: boolean | null | undefined;
  /** By default a long form draws its first rows at once, and the rest in slices. */
  drawing: 'all' | 'progressive' | null | undefined;
  /** Keeps unsaved input in the browser under this key, and offers it back after a reload. */
  draftKey: string | number | null | undefined;
  /** Templates by name or type. One in the element's markup comes first. */
  templates: Record<string, GivenTemplate> | null | undefined;
  /** The name under which a `<form>` posts the record, as JSON. */
  name: string;
  readonly editor: DynamicFormController;
}

declare global {
  interface HTMLElementTagNameMap {
    'dtf-form': DynamicFormElement;
  }

  interface HTMLElementEventMap {
    'dtf-change': CustomEvent<FormChangeDetail>;
    'dtf-submit': CustomEvent<FormSubmitDetail>;
  }
}
