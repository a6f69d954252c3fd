import type angular from 'angular';
import type { Key } from '../../core/data/access.js';
import { keyOf } from '../../core/state/collections.js';
import { assign, enter } from '../../core/state/editor.js';
import type { FieldNode } from '../../core/state/node.js';
import type { FieldView } from '../drawing/field-view.js';
import type { FormView } from '../form/form-view.js';
import { CHILD_ACTIONS } from './child-actions.js';

export const VIEW = Symbol();
export const CHILD = Symbol();

export interface TemplateScope extends angular.IScope {
  [VIEW]: FieldView;
  /** Inside `dynamic-field-child`: the child that it stands for. */
  [CHILD]: FieldNode | undefined;
}

export const viewOf = (scope: angular.IScope): FieldView => (scope as TemplateScope)[VIEW];
export const childOf = (scope: angular.IScope): FieldNode | undefined => (scope as TemplateScope)[CHILD];

function closest(node: FieldNode, matches: (node: FieldNode) => unknown): FieldNode | undefined {
  return matches(node) ? node : node.parent && closest(node.parent, matches);
}

/**
 * `ng-repeat="(key, value) in …"` assigns `value` on a scope that it has just made, and means a name of
 * its own by that. Only private members show that a scope is such a new, transcluded one.
 */
function isBeingRepeated(scope: angular.IScope): boolean {
  const { $$watchers, $$childHead } = scope as unknown as Record<string, unknown>;
  return (
    scope.$root.$$phase === '$digest' && Object.hasOwn(scope, '$$transcluded') && !$$watchers && !$$childHead
  );
}

/**
 * The scope that every template of one form inherits from. Its names are accessors, defined once: a field's
 * own scope then costs next to nothing, and `value` can be assigned from inside `ng-if` or `ng-repeat`.
 */
export function createBaseScope(outer: angular.IScope, form: FormView): angular.IScope {
  // A form inside another's template must not take the outer field for its own.
  const base = Object.assign(outer.$new(), { [VIEW]: undefined, [CHILD]: undefined });

  function define(name: string, read: (node: FieldNode, scope: angular.IScope) => unknown): void {
    Object.defineProperty(base, name, {
      get(this: TemplateScope) {
        return this[VIEW] && read(this[VIEW].node, this);
      },
      set(this: TemplateScope, value: unknown) {
        if (name !== 'value' || !this[VIEW] || isBeingRepeated(this)) {
          Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true });
        } else (value === null ? assign : enter)(this[VIEW].node, value, typeof value === 'string');
      },
    });
  }

  define('value', (node) => node.shown);
  define('config', (node) => (node.remote ? form.fieldOf(node).config : node.spec.config));
  define('field', (node) => form.fieldOf(node));
  const childIn = (node: FieldNode, scope: angular.IScope): FieldNode | undefined =>
    childOf(scope) ?? closest(node, ({ isItem }) => isItem);
  define('childKey', (node, scope): Key | undefined => {
    const child = childIn(node, scope);
    return child && keyOf(child);
  });
  define('childField', (node, scope) => {
    const child = childIn(node, scope);
    return child && form.fieldOf(child);
  });

  for (const [name, act] of Object.entries(CHILD_ACTIONS)) {
    // The same function each time, so that it can be bound to a component.
    const bound = new WeakMap<FieldNode, unknown>();
    define(name, (node) => {
      const holder = name === 'showChild' ? node : (closest(node, ({ spec }) => spec.item) ?? node);
      if (!bound.has(holder)) bound.set(holder, act.bind(undefined, form, holder));
      return bound.get(holder);
    });
  }
  return base;
}
