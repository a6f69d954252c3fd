import { isThenable, NONE, type Key } from '../data/access.js';
import { equal } from '../data/compare.js';
import { toName } from '../data/paths.js';
import type { FieldConfig, Option } from '../definition/config.js';
import { asText } from '../definition/options.js';
import type { OptionPage, OptionQuery } from '../definition/settings.js';
import type { Spec } from '../definition/spec.js';
import type { CollectionEdits } from '../editing/collections.js';
import type { Transactions } from '../editing/transactions.js';
import type { FieldNode } from '../fields/node.js';
import type { FieldError } from '../rules/field-error.js';
import type { Column, Field, Upload } from './api.js';
import { columnsOf } from './columns.js';
import type { Member } from './member.js';

/** What a field's members work through. */
export interface FieldServices extends Pick<
  Member,
  'state' | 'values' | 'promised' | 'uploads' | 'navigation'
> {
  readonly collections: Pick<CollectionEdits, 'rename'>;
  readonly transactions: Pick<Transactions, 'runHandler'>;
  act(work: () => void): void;
  idOf(node: FieldNode): string;
  fieldOf(node: FieldNode): Field;
}

/** What a field gave last time, so that it can give the same objects to whatever watches them. */
interface Remembered {
  config?: { base: FieldConfig; withOptions: FieldConfig };
  children?: { nodes: readonly FieldNode[]; fields: readonly Field[] };
  columns?: { version: number; columns: readonly Column[] };
}

function toShapeOption({ rules }: Spec, value: number): Option {
  return { caption: rules.caption || asText(rules.tag ?? rules.type), value };
}

/** The public face of a node. Its members are described in `Field`. */
export class LiveField implements Field {
  // Really private, so that `{{ field | json }}` does not walk into the whole form.
  readonly #form: FieldServices;
  readonly #node: FieldNode;
  #remembered: Remembered | undefined;

  constructor(form: FieldServices, node: FieldNode) {
    this.#form = form;
    this.#node = node;
  }

  /** For the layers that draw. */
  static nodeOf(field: Field): FieldNode {
    if (!(#node in Object(field)))
      throw new TypeError('[dynamic-form] Expected a field, such as one of field.children.');
    return (field as LiveField).#node;
  }

  get id(): string {
    return this.#form.idOf(this.#node);
  }

  get name(): string {
    return toName(this.#node.place.fullKeys);
  }

  get path(): string {
    return this.#node.place.path;
  }

  get caption(): string {
    return this.#form.state.captionOf(this.#node);
  }

  /** A template written for `config.options` works with `optionsFrom` too. */
  get config(): FieldConfig {
    const { options } = this.#form.state;
    const base = this.#node.spec.config;
    if (!options.pageOf(this.#node)) return base;
    const memory = this.#memory;
    if (memory.config?.base !== base) memory.config = { base, withOptions: { ...base } };
    return Object.assign(memory.config.withOptions, { options: options.optionsOf(this.#node) });
  }

  get value(): unknown {
    return this.#form.state.derivation.shownValue(this.#node);
  }

  get text(): string {
    return this.#form.state.textOf(this.#node);
  }

  get errors(): readonly FieldError[] {
    return this.#form.state.validation.shown.of(this.#node);
  }

  get warnings(): readonly FieldError[] {
    return this.#form.state.validation.shown.warningsOf(this.#node);
  }

  get uploads(): readonly Upload[] {
    return this.#form.uploads.of(this.#node);
  }

  get valid(): boolean {
    return !this.#holds((node) => node.findings.errors);
  }

  get flagged(): boolean {
    return this.#holds((node) => this.#form.state.validation.shown.of(node));
  }

  /** Nothing is required inside an optional object, until that exists. */
  get required(): boolean {
    const { required, inAbsentObject } = this.#node.conditions;
    return !!required && !inAbsentObject;
  }

  get readOnly(): boolean {
    return this.#node.conditions.readOnly;
  }

  get visible(): boolean {
    return this.#node.conditions.visible;
  }

  get touched(): boolean {
    return this.#node.activity.isTouched;
  }

  get changed(): boolean {
    return this.#form.state.record.hasChanged(this.#node);
  }

  get focused(): boolean {
    return this.#form.navigation.hasFocus(this.#node);
  }

  get pending(): boolean {
    return this.#node.findings.isPending || !!this.#form.state.options.pageOf(this.#node)?.loading;
  }

  get draft(): string | undefined {
    return this.#node.activity.draft?.text;
  }

  get revision(): number {
    return this.#node.activity.revision;
  }

  get options(): readonly Option[] {
    const { state } = this.#form;
    const { language } = state;
    const shapes = this.#node.shape === 'variant' ? (this.#node.spec.children ?? NONE) : undefined;
    const options = state.optionsOf(this.#node);
    const translate = ({ caption, value, group }: Option): Option => ({
      caption: language.translate(caption),
      value,
      ...(group && { group: language.translate(group) }),
    });
    return language.remember(shapes ?? options, () => (shapes?.map(toShapeOption) ?? options).map(translate));
  }

  get locale(): string {
    return this.#form.state.language.locale;
  }

  get parent(): Field | undefined {
    const { parent } = this.#node;
    return parent && this.#form.fieldOf(parent);
  }

  get key(): Key {
    return this.#node.key ?? '';
  }

  get children(): readonly Field[] {
    const nodes = this.#node.children;
    if (!nodes.length) return NONE;
    const memory = this.#memory;
    if (memory.children?.nodes !== nodes)
      memory.children = { nodes, fields: nodes.map((node) => this.#form.fieldOf(node)) };
    return memory.children.fields;
  }

  get activeChild(): Key | undefined {
    return this.#node.activePage?.key;
  }

  get columns(): readonly Column[] {
    const { state } = this.#form;
    const { version } = state.changes;
    const memory = this.#memory;
    const last = memory.columns;
    if (last?.version === version) return last.columns;
    const columns = columnsOf(this.#node, state);
    const isSame = (column: Column, index: number): boolean => {
      const { caption, config, total } = last!.columns[index]!;
      return column.config === config && equal([column.caption, column.total], [caption, total]);
    };
    const stays = last?.columns.length === columns.length && columns.every(isSame);
    memory.columns = { version, columns: stays ? last.columns : columns };
    return memory.columns.columns;
  }

  translate(text: string): string {
    return this.#form.state.language.translate(text);
  }

  say(name: string, params?: Record<string, unknown>): string {
    return this.#form.state.language.say(name, params);
  }

  search(query: OptionQuery): OptionPage {
    return this.#form.state.options.search(this.#node, query);
  }

  retry(): void {
    this.#form.act(() => this.#form.state.options.retry());
  }

  subscribe(listener: () => void): () => void {
    return this.#form.state.changes.subscribe(this.#node, listener);
  }

  setValue(value: unknown): void {
    const { values, promised } = this.#form;
    const node = this.#node;
    const store = (given: unknown, isTyping = false): void =>
      given === null ? values.assign(node, null) : values.enter(node, given, isTyping);
    this.#form.act(() => {
      if (isThenable(value)) promised.await(node, value, store);
      else store(value, typeof value === 'string');
    });
  }

  upload(files: Iterable<File>): void {
    const chosen = [...files];
    this.#form.act(() => this.#form.uploads.start(this.#node, chosen));
  }

  click(): void {
    this.#form.act(() => this.#form.transactions.runHandler(this.#node, 'onClick'));
  }

  focus(): void {
    this.#form.act(() => this.#form.navigation.focus(this.#node));
  }

  addChild(value?: unknown): void {
    this.#form.act(() => this.#form.navigation.addChild(this.#node, value));
  }

  removeChild(key: Key): void {
    this.#form.act(() => this.#form.navigation.removeChild(this.#node, key));
  }

  moveChild(key: Key, to: number): void {
    this.#form.act(() => this.#form.navigation.moveChild(this.#node, key, to));
  }

  copyChild(key: Key): void {
    this.#form.act(() => this.#form.navigation.copyChild(this.#node, key));
  }

  renameChild(key: Key, name: string): boolean {
    let isRenamed = false;
    this.#form.act(() => (isRenamed = this.#form.collections.rename(this.#node, key, String(name ?? ''))));
    return isRenamed;
  }

  showChild(key: Key): void {
    this.#form.act(() => this.#form.navigation.showChild(this.#node, key));
  }

  get #memory(): Remembered {
    this.#remembered ??= {};
    return this.#remembered;
  }

  #holds(errorsOf: (node: FieldNode) => readonly FieldError[]): boolean {
    return this.#form.state.validation.flagged.size > 0 && !!this.#node.find((node) => errorsOf(node).length);
  }
}
