import type { Inline } from '../dom/templates/given.js';
import { MarkupTemplate } from '../dom/templates/markup.js';

const TEMPLATES = ':scope>template:is([dynamic-field-type],[dynamic-field-row])';

/** Reads the `<template>` children of one element. */
export class InlineTemplates {
  readonly #known = new WeakMap<Element, { size: number; inline: Inline }>();

  constructor(private readonly element: Element) {}

  get all(): Inline[] {
    return [...this.element.querySelectorAll<HTMLTemplateElement>(TEMPLATES)].map((one) => this.#read(one));
  }

  /** The parser, React and Vue may all fill a template after they have added it. */
  #read(source: HTMLTemplateElement): Inline {
    const size = source.childNodes.length + source.content.childNodes.length;
    const known = this.#known.get(source);
    if (known?.size === size) return known.inline;
    const [type, row] = ['type', 'row'].map((name) => source.getAttribute(`dynamic-field-${name}`));
    const isRow = row != null;
    const inline = { name: type ?? row!, isRow, template: new MarkupTemplate(source, isRow) };
    this.#known.set(source, { size, inline });
    return inline;
  }
}
