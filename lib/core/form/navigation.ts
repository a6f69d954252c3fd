import type { Key } from '../data/access.js';
import type { CollectionEdits } from '../editing/collections.js';
import type { ValueEdits } from '../editing/values.js';
import type { FieldNode } from '../fields/node.js';
import type { Presenter } from './presenter.js';
import type { FormState } from './state.js';

type State = Pick<FormState, 'changes' | 'validation' | 'language' | 'captionOf' | 'settle'>;

/** Where the person is: the page that shows and the field with the focus. It takes them along as items come and go. */
export class Navigation {
  #focused: FieldNode | undefined;

  constructor(
    private readonly state: State,
    private readonly collections: CollectionEdits,
    private readonly values: Pick<ValueEdits, 'chooseShape' | 'normalize'>,
    private readonly presenter: () => Presenter,
  ) {}

  hasFocus(node: FieldNode): boolean {
    return !!this.#focused?.isWithin(node);
  }

  noteFocus(node: FieldNode | undefined): void {
    if (node === this.#focused) return;
    for (const changed of [this.#focused, node]) if (changed) this.state.changes.announceLineage(changed);
    this.#focused = node;
  }

  /** The person has left a field, so its messages show. */
  leave(node: FieldNode): void {
    const { validation, changes } = this.state;
    if (node.isRemoved) return;
    const wasQuiet = !validation.shown.of(node).length;
    changes.setTouched(node, true);
    const [first] = validation.shown.of(node);
    const [warning] = node.activity.isEdited ? node.findings.warnings : [];
    const news = wasQuiet ? (first ?? warning) : undefined;
    if (news) this.presenter().announce(news.message);
  }

  /** Opens the pages that hold a field, then focuses it. */
  focus(node: FieldNode): void {
    for (const step of node.lineage) this.#turnTo(step);
    this.presenter().focus(node);
  }

  addChild(node: FieldNode, value?: unknown): void {
    // Someone who enters chips in a box of their own wants to stay in that box.
    const staysInBox = value !== undefined && this.presenter().isTyping();
    this.#welcome(this.collections.add(node, value), !staysInBox);
  }

  copyChild(node: FieldNode, key: Key): void {
    this.#welcome(this.collections.copy(node, key), true);
  }

  removeChild(node: FieldNode, key: Key): void {
    const child = node.childAt(key);
    if (!child) return;
    const position = node.children.indexOf(child);
    const caption = this.state.captionOf(child);
    if (!this.collections.remove(node, key)) return;
    this.#say('removed', { caption });
    this.presenter().keepFocus(node.children[position] ?? node.children.at(-1) ?? node);
  }

  moveChild(node: FieldNode, key: Key, to: number): void {
    const child = this.collections.move(node, key, to);
    if (!child) return;
    this.#say('moved', { limit: node.children.indexOf(child) + 1 });
    this.presenter().keepFocus(child);
  }

  showChild(node: FieldNode, key: Key): void {
    if (node.shape === 'variant') return this.values.chooseShape(node, Number(key));
    const child = node.childAt(key);
    if (child && node.spec.kind.sequential) this.#stepTo(node, child);
    else if (child) this.#turnTo(child);
  }

  /** Goes to the next step of the nearest `steps` around a field that has one. Tells whether one had. */
  advance(from: FieldNode): boolean {
    for (const node of from.lineage) {
      if (!node.spec.kind.sequential) continue;
      const later = node.children.slice(node.children.indexOf(node.activePage!) + 1);
      const next = later.find((page) => page.conditions.visible);
      if (!next) continue;
      this.#stepTo(node, next);
      return true;
    }
    return false;
  }

  #turnTo(page: FieldNode): void {
    const { parent } = page;
    if (!parent) return;
    if (parent.activePage !== page) this.state.changes.announce(parent);
    parent.showPage(page);
  }

  /** Going forward checks each page on the way, and stops at the first error. */
  #stepTo(node: FieldNode, target: FieldNode): void {
    const { changes, validation } = this.state;
    const { children, conditions } = node;
    const start = children.indexOf(node.activePage!);
    const passed = conditions.readOnly ? [] : children.slice(start, children.indexOf(target));
    this.presenter().commit();
    this.values.normalize();
    for (const page of passed) page.walk((field) => changes.setTouched(field, true));
    validation.retryFailed();
    this.state.settle();
    const decide = (): void => {
      const wrong = passed.map((page) => page.find((field) => field.findings.errors.length)).find(Boolean);
      if (!target.isRemoved) this.focus(wrong ?? target);
    };
    if (passed.length) validation.whenAnswered(decide);
    else decide();
  }

  #welcome(child: FieldNode | undefined, takesFocus: boolean): void {
    if (!child) return;
    this.#turnTo(child);
    this.#say('added', { caption: this.state.captionOf(child) });
    if (takesFocus) this.focus(child);
  }

  #say(message: string, params: Record<string, unknown>): void {
    this.presenter().announce(this.state.language.say(message, params));
  }
}
