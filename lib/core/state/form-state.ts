import { isEmpty, own, type Bag } from '../data/access.js';
import { clone, equal } from '../data/compare.js';
import { readDefinition } from '../definition/read-definition.js';
import type { TemplateTest } from '../definition/field-reader.js';
import type { Settings } from '../definition/settings.js';
import type { Definition } from '../definition/spec.js';
import { toFault, type Fault } from '../faults.js';
import { Language } from '../language/language.js';
import { Checker } from '../rules/checker.js';
import { setChildren } from './children.js';
import { Computer } from './computer.js';
import { History } from './history.js';
import { FieldNode, NONE } from './node.js';
import { OptionLoader } from './option-loader.js';
import { refresh } from './refresh.js';
import { write } from './writes.js';

/** What the state needs from whoever runs it. */
export interface Hooks {
  /** An answer has come: sync soon. */
  wake(): void;
  hasTemplate: TemplateTest;
  fault(fault: Fault): void;
  fetch?(url: string): PromiseLike<unknown>;
  /** The form has changed the data at this node. */
  edited?(node: FieldNode): void;
  /** An edit may have created the record itself. */
  publish?(): void;
}

/** The truth about one form: its fields, laid over one record. It knows nothing of AngularJS or the DOM. */
export class FormState {
  nextId = 0;
  /** The record is in a box, so that assigning it is a write like any other. */
  readonly box: Bag = {};
  baseline: unknown;
  /** Counts the times that the baseline was replaced. */
  generation = 0;
  /** Counts the times that a record was opened or reset. */
  epoch = 0;
  /** Nothing may be edited, for instance while the record loads. */
  locked = false;
  /** Counts everything that may need drawing. */
  version = 0;
  definition: Definition;
  language: Language;
  readonly root: FieldNode;
  history = new History();
  readonly computer = new Computer();
  readonly options = new OptionLoader(this);
  readonly checker = new Checker(this);
  /** The drawn nodes that have changed since they were last drawn. */
  readonly undrawn = new Set<FieldNode>();

  /** Why the sync that is running was started: a new record, an edit and at which node, or something that must not write. */
  opening = true;
  editing = false;
  editor: FieldNode | undefined;
  quiet = true;
  /** A write in this pass may have changed what an earlier field read. */
  unsettled = false;

  private input: unknown = NONE;
  private syncing = false;
  private dataFault: Fault | undefined;
  /** Nodes from this id on have not had their defaults. */
  private firstUnfilled = 0;

  constructor(
    readonly settings: Settings,
    readonly hooks: Hooks,
  ) {
    this.definition = readDefinition(NONE, {}, hooks.hasTemplate);
    this.language = new Language(settings.locale, []);
    this.root = new FieldNode(this, undefined, this.definition.root, NONE, false);
  }

  get data(): unknown {
    return this.box.data;
  }

  get changed(): boolean {
    return !this.dataFault && !equal(this.baseline ?? {}, this.data ?? {});
  }

  /** Reads `fields`. Fields that are still there keep their nodes. */
  define(input: unknown): void {
    this.input = input;
    this.definition = readDefinition(input, this.settings, this.hooks.hasTemplate);
    this.root.spec = this.definition.root;
    this.definition.faults.forEach((fault) => this.hooks.fault(fault));
    this.firstUnfilled = Math.min(this.firstUnfilled, this.nextId);
    this.quiet = true;
    this.computer.restart();
    this.translate();
  }

  /** Call after changing the locale or the mode. */
  translate(): void {
    const { locale, translations } = this.settings;
    this.language = new Language(locale, [this.definition.translations, translations]);
    this.root.walk((node) => this.invalidate(node));
  }

  /** Starts a new record on the same nodes. */
  open(data: unknown): void {
    this.box.data = data;
    this.opening = this.quiet = true;
    this.firstUnfilled = 0;
    this.dataFault = undefined;
    this.guard(() => this.rebase(clone(data)));
    this.computer.restart();
    this.checker.external.forgetPlaced();
    this.root.walk((node) => {
      this.renew(node);
      node.variant = -1;
    });
  }

  rebase(baseline: unknown): void {
    this.baseline = baseline;
    this.generation++;
    this.root.walk((node) => {
      if (node.isItem) node.itemBase = own(node.parent!.base, node.keys[0]!);
      if (node.computed) node.computed.first = node.computed.last;
    });
  }

  /** Forgets what the person did to a node. */
  renew(node: FieldNode): void {
    if (node.touched || node.edited || node.opened || node.draft) node.dropDraft();
    node.touched = node.edited = node.opened = false;
    node.computed = undefined;
  }

  invalidate(node: FieldNode): void {
    this.version++;
    this.checker.stale.add(node);
    if (node.observers.length) this.undrawn.add(node);
  }

  dispose(node: FieldNode): void {
    node.disposed = true;
    this.checker.stale.add(node);
  }

  fail(node: FieldNode, fault: Fault | undefined): void {
    if (fault?.message === node.failure?.message) return;
    node.failure = fault;
    this.invalidate(node);
    if (fault) this.hooks.fault(fault);
  }

  /** Lets a field show its messages. */
  reveal(node: FieldNode): void {
    if (node.touched) return;
    node.touched = true;
    this.invalidate(node);
  }

  /** Notices every change to the definition and the data since the last call, and checks what it must. */
  sync(): void {
    if (this.syncing) return;
    if (this.definition.snapshot.outdated) this.define(this.input);
    this.syncing = true;
    if (this.opening) this.epoch++;
    try {
      if (!this.dataFault) this.guard(() => this.settle());
      if (this.dataFault) setChildren(this.root, (this.root.layout = NONE));
      this.fail(this.root, this.dataFault);
      this.checker.run();
    } finally {
      this.syncing = this.opening = this.quiet = false;
      this.computer.finishSync();
    }
  }

  /** Writes the defaults that `node` and the fields below it lack, from the outside in. */
  fillDefaults(node: FieldNode, firstId = 0): void {
    const done = new Set<FieldNode>();
    for (let filled = true; filled;) {
      filled = false;
      node.walk((field) => {
        const { default: value, whenHidden } = field.spec.rules;
        if (value === undefined || field.id < firstId || done.has(field)) return;
        if (field.current !== undefined || field.obstacle !== undefined) return;
        if (!field.visible && whenHidden === 'drop') return;
        // A type that holds itself by default would never end.
        if (field.spec.lazy && !isEmpty(value)) return;
        write(field, clone(value));
        done.add(field);
        field.edited = filled = true;
      });
      if (filled) this.pass();
    }
  }

  /** Refreshes the tree until no field writes any more. */
  pass(): void {
    this.root.readOnly = this.locked || this.settings.mode === 'view';
    do {
      this.unsettled = false;
      refresh(this.root, this.data, 0);
    } while (this.unsettled);
  }

  private settle(): void {
    this.pass();
    if (this.settings.mode === 'create' && this.quiet && this.firstUnfilled < this.nextId) {
      // Defaults are where a new record starts from, so they do not count as a change.
      const { changed } = this;
      this.fillDefaults(this.root, this.firstUnfilled);
      if (!changed) this.rebase(clone(this.data));
    }
    this.firstUnfilled = Infinity;
  }

  private guard(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.dataFault = toFault(error, '');
    }
  }
}
