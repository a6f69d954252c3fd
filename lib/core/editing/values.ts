import { isContainer, isEmpty, isRecord, own, put, type Bag } from '../data/access.js';
import { clone, equal } from '../data/compare.js';
import { toKeys } from '../data/paths.js';
import type { Cause } from '../fields/cause.js';
import { Locator } from '../fields/locate.js';
import type { FieldNode } from '../fields/node.js';
import type { FormState } from '../form/state.js';
import type { Issue } from '../kinds/kind.js';
import { Baseline } from '../record/baseline.js';
import type { History } from '../record/history.js';
import { pathsOf, startingValue } from '../structure/variants.js';
import type { Transactions } from './transactions.js';

type State = Pick<FormState, 'root' | 'record' | 'writer' | 'changes' | 'derivation' | 'optionsOf'>;

/** The edits of one field's value. */
export class ValueEdits {
  constructor(
    private readonly state: State,
    private readonly history: History,
    private readonly transactions: Transactions,
  ) {}

  /** Stores exactly this value. */
  assign(node: FieldNode, value: unknown, isTyping = false): void {
    this.transactions.catchUpWith(node);
    if (node.isEditable) this.store(node, value, isTyping);
    else this.state.changes.discardTyping(node);
  }

  /** Stores a value even in a field that the person may not edit. */
  store(node: FieldNode, value: unknown, isTyping = false): void {
    const { record, writer, changes } = this.state;
    const change = (): void => {
      if (node.activity.draft?.problem.rule !== 'key') node.activity.setDraft(undefined);
      changes.mark(node);
      if (value !== record.valueOf(node)) writer.write(node, value);
    };
    this.transactions.run(node, change, isTyping);
  }

  /** Stores what a control gives: an empty value clears the field, unless it is one of the options. */
  enter(node: FieldNode, value: unknown, isTyping = false): void {
    const clears = isEmpty(value) && !this.state.optionsOf(node).some((option) => equal(option.value, value));
    this.assign(node, clears ? this.state.writer.emptyValue(node, value) : value, isTyping);
  }

  /** Keeps text that does not parse. The data keeps its last value. */
  enterDraft(node: FieldNode, problem: Issue, text?: string): void {
    const change = (): void => {
      node.activity.setDraft({ text, problem });
      this.state.changes.mark(node);
    };
    this.transactions.run(node, change, true);
  }

  /** A control has changed the inside of a value, which was `before`. Makes that an edit, or else takes it back. */
  adopt(node: FieldNode, before: Baseline, isTyping: boolean): void {
    const { record, changes } = this.state;
    const box = { value: record.valueOf(node) };
    if (!isContainer(box.value) || !before.of(box.value) || equal(box.value, before.value)) return;
    const after = new Baseline(box.value);
    before.restore(this.history, box, 'value');
    if (node.isEditable)
      this.transactions.run(node, () => after.restore(this.history, box, 'value'), isTyping);
    else changes.discardTyping(node);
  }

  /** Shows the fields of a lazy object without writing anything, or takes the object away again. */
  setOpened(node: FieldNode, isOpened: boolean): void {
    if (!isOpened) this.enter(node, undefined);
    node.activity.setOpened(isOpened);
    this.state.derivation.markStale(node);
  }

  /** Sets top-level keys, or the fields that the keys are paths of, as one step. Read-only fields are set too. */
  setValues(values: Bag): void {
    const { root, record, writer, changes } = this.state;
    this.transactions.run(root, () => {
      const locator = new Locator(root);
      for (const [name, value] of Object.entries(values)) {
        const isLiteral = own(record.data, name) !== undefined || locator.find([name])[1] > 0;
        const keys = isLiteral ? [name] : toKeys(name);
        const field = locator.at(keys);
        field?.walk((node) => changes.discardTyping(node));
        if (!field) writer.copyTo(root, keys, value);
        else if (!equal(record.valueOf(field), value)) writer.write(field, clone(value));
      }
    });
  }

  /** Switches a variant to another of its shapes. */
  chooseShape(node: FieldNode, index: number): void {
    const { derivation } = this.state;
    this.transactions.catchUpWith(node);
    const previous = derivation.variants.indexOf(node);
    if (!node.isEditable || index === previous || !node.spec.children?.[index]) return;
    const show = (back: boolean): void => {
      derivation.variants.choose(node, back ? previous : index);
      derivation.markStale(node);
    };
    this.transactions.run(node, (cause: Cause) => {
      this.history.make({ apply: show });
      this.#reshape(node, index);
      derivation.update(cause);
      for (const shape of node.children) {
        shape.activity.noteAdded();
        shape.walk((field) => derivation.markStale(field));
        derivation.update(cause);
        derivation.fillDefaults(shape, cause);
      }
    });
  }

  /** Drops what only the old shape had, and keeps what both have or neither knows. */
  #reshape(node: FieldNode, index: number): void {
    const { writer } = this.state;
    const { value } = node.place;
    const shape = node.spec.children![index]!;
    const { discriminator } = node.spec.rules;
    if (shape.kind.shape !== 'object' || !isRecord(value)) {
      const fresh = startingValue(shape);
      if (discriminator && isRecord(fresh)) put(fresh, discriminator, clone(shape.rules.tag));
      if (value !== undefined || discriminator || shape.kind.shape === 'leaf') writer.write(node, fresh);
      return;
    }
    if (discriminator) this.history.set(value, discriminator, clone(shape.rules.tag));
    const kept = pathsOf(shape);
    const drop = (field: FieldNode): void => {
      const { keys } = field.place;
      const overlaps = kept.some((path) => path.every((key, at) => key === (keys[at] ?? key)));
      if (keys.length && !overlaps && keys[0] !== discriminator) writer.write(field, undefined);
      else if (!keys.length && !field.spec.item) field.children.forEach(drop);
    };
    node.children.forEach(drop);
  }
}
