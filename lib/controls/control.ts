import type angular from 'angular';
import type { FieldView } from '../angular/drawing/field-view.js';
import type { Field } from '../angular/api.js';
import { viewOf } from '../angular/templates/scope.js';
import type { Bag, Key } from '../core/data/access.js';
import type { FieldConfig } from '../core/definition/config.js';

/** The scope that every template gets, a caller's too. */
export interface FieldScope extends angular.IScope {
  value: unknown;
  config: FieldConfig;
  field: Field;
  childKey: Key;
  childField: Field;
  addChild(value?: unknown): void;
  removeChild(key: Key): void;
  copyChild(key: Key): void;
  moveChild(key: Key, to: number): void;
  renameChild(key: Key, name: string): boolean;
  showChild(key: Key): void;
}

/** The hooks by which `ng-options` takes over a `<select>`. */
interface SelectController {
  readValue(): unknown;
  writeValue(value: unknown): void;
}

/** What a directive of a built-in template works with. */
export class Control<E extends HTMLElement = HTMLElement> {
  readonly view: FieldView;

  constructor(
    readonly scope: FieldScope,
    readonly element: E,
    /** The value of the directive's own attribute. */
    readonly argument: string,
    readonly model: angular.INgModelController,
    readonly select: SelectController,
  ) {
    this.view = viewOf(scope);
  }

  say(message: string, params?: Bag): string {
    return this.view.node.form.language.say(message, params);
  }

  translate(text: string): string {
    return this.view.node.form.language.translate(text);
  }

  /** Calls `draw` at first, and in each digest in which one of the inputs, or the language, is another. */
  redrawOn(inputs: () => readonly unknown[], draw: () => void): void {
    const { form } = this.view.node;
    let seen: readonly unknown[] = [];
    let language: unknown;
    const watch = (): unknown => {
      const now = inputs();
      if (
        language !== form.language ||
        now.length !== seen.length ||
        now.some((input, i) => !Object.is(input, seen[i]))
      ) {
        [seen, language] = [now, form.language];
      }
      return seen;
    };
    this.scope.$watch(watch, draw);
  }

  /** Listens on an element that goes when the template does, and digests afterwards. */
  on<K extends keyof HTMLElementEventMap>(
    target: HTMLElement,
    type: K,
    listener: (event: HTMLElementEventMap[K]) => unknown,
  ): void {
    target.addEventListener(type, (event) => this.apply(() => listener(event)));
  }

  apply(action?: () => unknown): void {
    this.view.form.services.apply(action);
  }
}

export type ControlLink<E extends HTMLElement = HTMLElement> = (control: Control<E>) => void;

export function toDirective(name: string, link: ControlLink<never>): angular.IDirective {
  return {
    restrict: 'A',
    require: ['?ngModel', '?select'],
    link(scope, element, attrs, controllers) {
      const [model, select] = controllers as [angular.INgModelController, SelectController];
      link(new Control(scope as FieldScope, element[0] as never, attrs[name] as string, model, select));
    },
  };
}
