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
import { fillingsOf } from './fills.js';
import type { Transactions } from './transactions.js';

type State = Pick<
  FormState,
  'root' | 'record' | 'writer' | 'changes' | 'derivation' | 'options' | 'optionsOf'
>;

const NORMALIZERS = {
  trim: (text: string) => text.trim(),
  upper: (text: string) => text.toUpperCase(),
  lower: (text: string) => text.toLowerCase(),
};

/** The edits of one field's value. */
export class ValueEdits {
  /** The text that the person has entered in fields with `normalize`, until that is applied. */
  readonly #unnormalized = new Map<FieldNode, string>();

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
      const before = record.valueOf(node);
      if (value !== before) writer.write(node, value);
      if (node.spec.fills && !equal(value, before)) this.#fillFromOption(node, value, before);
    };
    this.noteEntered(node, value);
    this.transactions.run(node, change, isTyping);
  }

  /** The value is the person's own, so `normalize` is due. */
  noteEntered(node: FieldNode, value: unknown): void {
    if (node.spec.rules.normalize && typeof value === 'string') this.#unnormalized.set(node, value);
  }

  /** Applies `normalize` to what the person has entered in a field, or in all. It joins their run of typing. */
  normalize(only?: FieldNode): void {
    const { record } = this.state;
    for (const [node, text] of [...this.#unnormalized]) {
      if (only && node !== only) continue;
      const isTheirs = !node.isRemoved && record.valueOf(node) === text && record.baseOf(node) !== text;
      const normal = (node.spec.rules.normalize ?? []).reduce(
        (result, step) => NORMALIZERS[step](result),
        text,
      );
      if (isTheirs && normal !== text) this.enter(node, normal, this.history.typist === node);
      this.#unnormalized.delete(node);
    }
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

  /** Where several options can be chosen, the one that was added counts. */
  #fillFromOption(node: FieldNode, value: unknown, before: unknown): void {
    const { root, options, derivation, writer, changes } = this.state;
    const isNew = (item: unknown): boolean => ![before].flat().some((old) => equal(old, item));
    const picked = node.spec.kind.arity !== undefined && Array.isArray(value) ? value.find(isNew) : value;
    const option = picked === undefined ? undefined : options.find(node, picked);
    if (!option) return;
    this.transactions.guard(node, () => {
      for (const { keys, field, value: filling } of fillingsOf(node, option, derivation.environments)) {
        if (!field) {
          writer.copyTo(root, keys, filling);
          continue;
        }
        field.walk((part) => changes.discardTyping(part));
        // Its default no longer follows its inputs.
        field.activity.setEdited(true);
        writer.write(field, filling ?? writer.emptyValue(field, undefined));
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
