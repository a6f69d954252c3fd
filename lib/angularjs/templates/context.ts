import angular from 'angular';
import type { Bag } from '../../core/data/access.js';
import type { Gestures } from '../../dom/binding/gestures.js';
import type { Site } from '../../dom/drawing/stage.js';
import type { ModelOptions } from '../internals.js';
import type { Services } from '../services.js';

/** What the templates and controls of one form share. */
export interface FormParts {
  services: Services;
  gestures: Gestures;
  /** The scope that templates inherit from. */
  base: angular.IScope;
  /** Counts the digests that have ended. */
  digests(): number;
}

export const partsOf = (site: Site): FormParts => (site.context as Context).parts;

interface Inherited {
  form: angular.IFormController | undefined;
  options: { $options: ModelOptions } | undefined;
}

/** Where fields are drawn, in AngularJS's terms: the form's element, or a slot in a template. */
export class Context {
  #inherited: Inherited | undefined;

  constructor(
    readonly parts: FormParts,
    /** The scopes of templates are its children. */
    readonly scope: angular.IScope,
    readonly element: Element,
  ) {}

  get form(): angular.IFormController | undefined {
    return this.#lookUp().form;
  }

  /** What `ng-model-options` around the fields says of when to write. */
  get timing(): Bag | undefined {
    const options = this.#lookUp().options?.$options;
    if (!options) return undefined;
    const events = `${options.getOption('updateOn') as string} ${options.getOption('updateOnDefault') ? 'default' : ''}`;
    return { updateOn: events, debounce: options.getOption('debounce') };
  }

  /**
   * Fields are drawn outside the document. AngularJS looks for `require: '^form'` and the like past a fragment by
   * way of its `host`, so this leads from `node` to here. It gives the way to undo that.
   */
  lead(node: Node): (() => void) | undefined {
    const top = node.getRootNode();
    if (
      top.nodeType === Node.DOCUMENT_NODE ||
      (top instanceof DocumentFragment && 'host' in top) ||
      top.contains(this.element)
    )
      return undefined;
    if (top instanceof DocumentFragment) return void Object.assign(top, { host: this.element });
    const fragment = Object.assign(document.createDocumentFragment(), { host: this.element });
    fragment.append(top);
    return () => fragment.removeChild(top);
  }

  #lookUp(): Inherited {
    if (!this.#inherited) {
      const element = angular.element(this.element);
      this.#inherited = { form: element.controller('form'), options: element.controller('ngModelOptions') };
    }
    return this.#inherited;
  }
}
