import type angular from 'angular';
import { entryOf } from '../../core/data/grouping.js';
import type { FieldNode } from '../../core/fields/node.js';
import type { Form } from '../../core/form/form.js';
import type { Site } from '../../dom/drawing/stage.js';
import { isBeingRepeated } from '../internals.js';

export const SITE = Symbol('site');
export const CHILD = Symbol('child');
export const IN_ROW = Symbol('in row');

export interface TemplateScope extends angular.IScope {
  [SITE]: Site | undefined;
  /** Inside `dynamic-field-child`: the child that it stands for. */
  [CHILD]: FieldNode | undefined;
  /** In a row's own markup, whose slot is for the field's template. */
  [IN_ROW]: boolean;
}

export const siteOf = (scope: angular.IScope): Site | undefined => (scope as TemplateScope)[SITE];
export const childOf = (scope: angular.IScope): FieldNode | undefined => (scope as TemplateScope)[CHILD];

const ACTIONS = ['addChild', 'removeChild', 'moveChild', 'copyChild', 'renameChild', 'showChild'] as const;

/** Whether `value` on a scope is the field's. An `ng-repeat` may have given the name a meaning of its own. */
export function isFieldValue(scope: angular.IScope): boolean {
  let holder: object | null = scope;
  while (holder && !Object.hasOwn(holder, 'value')) holder = Object.getPrototypeOf(holder) as object | null;
  return !!holder && Object.hasOwn(holder, 'childField') && !!siteOf(scope);
}

/**
 * The scope that every template of one form inherits from. Its names are accessors, defined once: a field's
 * own scope then costs next to nothing, and `value` can be assigned from inside `ng-if` or `ng-repeat`.
 */
export function createBaseScope(outer: angular.IScope, form: Form): angular.IScope {
  // A form inside another's template must not take the outer field for its own.
  const base = Object.assign(outer.$new(), { [SITE]: undefined, [CHILD]: undefined, [IN_ROW]: false });

  function assign(scope: TemplateScope, name: string, value: unknown): void {
    const node = scope[SITE]?.node;
    // `ng-repeat="(key, value) in …"` means a name of its own.
    if (name !== 'value' || !node || isBeingRepeated(scope))
      Object.defineProperty(scope, name, { value, writable: true, enumerable: true, configurable: true });
    else if (value === null) form.act(() => form.values.assign(node, null));
    else form.act(() => form.values.enter(node, value, typeof value === 'string'));
  }

  function define(name: string, read: (site: Site, scope: angular.IScope) => unknown): void {
    Object.defineProperty(base, name, {
      get(this: TemplateScope) {
        return this[SITE] && read(this[SITE], this);
      },
      set(this: TemplateScope, value: unknown) {
        assign(this, name, value);
      },
    });
  }

  const childIn = ({ node }: Site, scope: angular.IScope): FieldNode | undefined =>
    childOf(scope) ?? node.lineage.find(({ isItem }) => isItem);

  define('value', ({ field }) => field.value);
  define('config', ({ field }) => field.config);
  define('field', ({ field }) => field);
  define('childKey', (site, scope) => childIn(site, scope)?.key);
  define('childField', (site, scope) => {
    const child = childIn(site, scope);
    return child && form.fieldOf(child);
  });
  for (const name of ACTIONS) {
    // The same function each time, so that it can be bound to a component.
    const bound = new WeakMap<FieldNode, unknown>();
    define(name, ({ node }) => {
      const holder = name === 'showChild' ? node : (node.lineage.find(({ spec }) => spec.item) ?? node);
      const field = form.fieldOf(holder);
      return entryOf(bound, holder, () => field[name].bind(field));
    });
  }
  return base;
}
