import {
  Directive,
  HostAttributeToken,
  inject,
  input,
  TemplateRef,
  type OnChanges,
  type OnDestroy,
} from '@angular/core';
import type { Field } from '../core/form/api.js';
import type { Site, Template } from '../dom/drawing/stage.js';
import { editsWhileViewing } from '../dom/templates/code-template.js';
import type { Inline } from '../dom/templates/given.js';
import { Runner, SITE } from './runner.js';

interface FieldContext {
  $implicit: Field;
}

/** Draws a field as a view of an `<ng-template>`, and checks that one view when the field changes. */
class ViewTemplate implements Template {
  readonly showsErrors = false;
  readonly #template = inject<TemplateRef<FieldContext>>(TemplateRef);
  readonly #runner = inject(Runner);
  #edits = false;

  get edits(): boolean {
    return this.#edits;
  }

  draw(site: Site, attach: (nodes: readonly Node[]) => void): () => void {
    const context = { $implicit: site.field };
    const get = (token: unknown, otherwise: unknown): unknown => (token === SITE ? site : otherwise);
    const view = this.#runner.views.createEmbeddedView(this.#template, context, { injector: { get } });
    attach(view.rootNodes as Node[]);
    try {
      view.detectChanges();
    } catch (error) {
      view.destroy();
      throw error;
    }
    this.#edits ||= editsWhileViewing(site);
    const unsubscribe = site.field.subscribe(() => view.destroyed || view.detectChanges());
    return () => {
      unsubscribe();
      view.destroy();
    };
  }
}

/** Makes an `<ng-template>` the template of a type or a name, in the form around it. `let-field` is the field. */
@Directive({ selector: 'ng-template[dynamicFieldType]' })
export class DynamicFieldType implements OnChanges, OnDestroy {
  readonly dynamicFieldType = input.required<string>();
  readonly #templates = inject(Runner).inline;
  readonly #inline: Inline = { name: '', isRow: false, template: new ViewTemplate() };

  constructor() {
    // The form may be asked for its verdict before this has its inputs, and must know the type by then.
    this.#inline.name = inject(new HostAttributeToken('dynamicFieldType'), { optional: true }) ?? '';
    this.#templates.add(this.#inline);
  }

  static ngTemplateContextGuard(_directive: DynamicFieldType, _context: unknown): _context is FieldContext {
    return true;
  }

  ngOnChanges(): void {
    this.#inline.name = this.dynamicFieldType();
  }

  ngOnDestroy(): void {
    this.#templates.delete(this.#inline);
  }
}

/** The field whose template a directive is in. */
export function injectSite(name: string): Site {
  const site = inject(SITE, { optional: true });
  if (site) return site;
  throw new Error(`[dynamic-form:bad-template] ${name} belongs in an <ng-template dynamicFieldType>.`);
}
