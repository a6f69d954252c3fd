// The public types of templates in code.
import type { DynamicFormController, Field } from '../core/form/api.js';

/** What a template in code draws with. */
export interface Slots {
  /** Aborts when the field leaves the page, which also ends the subscriptions that the template made. */
  readonly signal: AbortSignal;
  /** The controller of the form, or of the outermost one where forms are nested. */
  readonly editor: DynamicFormController;
  /** Joins a native control, or an element with `value` and an `input` or `change` event, to the field. */
  bind(control: HTMLElement): void;
  /** The element that shows one of the field's children. It is the same each time. */
  draw(child: Field): HTMLElement;
  /**
   * Keeps an element at the end of `parent` for each child, or for each that `which` gives. `draw` makes it, with
   * slots whose own `repeat` is for that child's children. Without `draw`, each is a labelled row.
   */
  repeat(
    parent: Element,
    draw?: (child: Field, slots: Slots) => Element,
    which?: () => readonly Field[],
  ): void;
  /** A help text as the page wants it shown: as plain text, or through its `textRenderer`. */
  text(text: string): Node | string;
}

/** A template in code. It is called once for a field. */
export type FieldTemplate = (field: Field, slots: Slots) => Node;

/** Markup like that in a `<template>`, such an element, or a template in code. */
export type GivenTemplate = string | HTMLTemplateElement | FieldTemplate;

/** One edit. */
export interface FormChangeDetail<Data = Record<string, unknown>> {
  /** The JSON Pointer of the field that was edited. */
  path: string;
  value: unknown;
  data: Data;
}
