import type { Key } from '../../core/data/access.js';
import {
  addChild,
  childAt,
  copyChild,
  moveChild,
  removeChild,
  renameChild,
} from '../../core/state/collections.js';
import { enterShape } from '../../core/state/editor.js';
import type { FieldNode } from '../../core/state/node.js';
import type { FormView } from '../form/form-view.js';
import { activePage } from './field.js';

function welcome(form: FormView, node: FieldNode, child: FieldNode | undefined, takeFocus: boolean): void {
  if (!child) return;
  node.page = child;
  form.announce('added', { caption: child.caption });
  if (takeFocus) form.focus.moveTo(child);
}

/** Going forward checks each page on the way, and stops at the first error. */
function stepTo(form: FormView, node: FieldNode, target: FieldNode): void {
  const { children, readOnly } = node;
  const passed = readOnly
    ? []
    : children.slice(children.indexOf(activePage(node)!), children.indexOf(target));
  form.commit();
  for (const page of passed) page.walk((field) => form.state.reveal(field));
  const decide = (): void => {
    const wrong = passed.map((page) => page.find((field) => field.errors.length)).find(Boolean);
    if (!target.disposed) form.focus.moveTo(wrong ?? target);
  };
  form.state.checker.retryFailed();
  form.state.sync();
  if (passed.length) form.state.checker.whenSettled(decide);
  else decide();
}

/** The functions that a collection's template has. They add to the core's what a person needs: focus, and a word. */
export const CHILD_ACTIONS: Record<string, (form: FormView, node: FieldNode, ...args: never[]) => unknown> = {
  addChild(form, node, value?: unknown): void {
    // Someone who enters chips in a box of their own wants to stay in that box.
    const typing = value !== undefined && !!document.activeElement?.matches('input,textarea,select');
    welcome(form, node, addChild(node, value), !typing);
  },

  copyChild(form, node, key: Key): void {
    welcome(form, node, copyChild(node, key), true);
  },

  removeChild(form, node, key: Key): void {
    const child = childAt(node, key);
    const index = node.children.indexOf(child!);
    const caption = child?.caption;
    if (!removeChild(node, key)) return;
    form.announce('removed', { caption });
    form.focus.rescue(node.children[index] ?? node.children.at(-1) ?? node);
  },

  moveChild(form, node, key: Key, to: number): void {
    const child = moveChild(node, key, to);
    if (!child) return;
    form.announce('moved', { limit: node.children.indexOf(child) + 1 });
    form.focus.rescue(child);
  },

  renameChild: (_form, node, key: Key, name: string): boolean => renameChild(node, key, String(name ?? '')),

  showChild(form, node, key: Key): void {
    const child = childAt(node, key);
    if (node.shape === 'variant') enterShape(node, Number(key));
    else if (child && node.spec.kind.sequential) stepTo(form, node, child);
    else node.page = child ?? node.page;
  },
};
