import { Directive, ElementRef, inject, input, type OnChanges, type OnDestroy } from '@angular/core';
import type { Field } from '../core/form/api.js';
import { drawChild } from '../dom/drawing/slots.js';
import { injectSite } from './field-type.js';

/** Draws a child of a template's field with its own template: an item as its control, a field as a labelled row. */
@Directive({ selector: 'dynamic-field' })
export class DynamicField implements OnChanges, OnDestroy {
  readonly field = input.required<Field>();
  readonly #site = injectSite('<dynamic-field>');
  readonly #element = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  #undraw: (() => void) | undefined;

  ngOnChanges(): void {
    this.#undraw?.();
    const { slot, entry } = drawChild(this.#site, this.field(), undefined);
    this.#element.replaceChildren(slot);
    this.#undraw = () => entry.destroy();
  }

  ngOnDestroy(): void {
    this.#undraw?.();
  }
}
