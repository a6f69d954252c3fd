import { own, type Bag } from '../data/access.js';
import { clone, equal } from '../data/compare.js';
import { readDefinition } from '../definition/read-definition.js';
import type { TemplateTest } from '../definition/field-reader.js';
import type { Mode, Settings } from '../definition/settings.js';
import type { Definition } from '../definition/spec.js';
import { toFault, type Fault } from '../faults.js';
import { Language } from '../language/language.js';
import { Checker } from '../rules/checker.js';
import { Baseline } from './baseline.js';
import { setChildren } from './children.js';
import { Computer } from './computer.js';
import { fillDefaults, lacksDefault } from './defaults.js';
import { History } from './history.js';
import { FieldNode, NONE } from './node.js';
import { OptionLoader } from './option-loader.js';
import { refresh } from './refresh.js';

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
  /** Runs the writing of defaults, which a form around this one must not take for a change either. */
  absorbing?(fill: () => void): void;
}

/** The truth about one form: its fields, laid over one record. It knows nothing of AngularJS or the DOM. */
export class FormState {
  nextId = 0;
  /** The record is in a box, so that assigning it is a write like any other. */
  readonly box: Bag = {};
  baseline = new Baseline();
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

  /** Why the sync that is running was started: a new record, an edit and at which node, something that must not write, an undo. */
  opening = true;
  editor: FieldNode | undefined;
  quiet = true;
  rewinding = false;
  /** A write in this pass may have changed what an earlier field read. */
  unsettled = false;
  /** Fields that drop their value while hidden, and that an edit has just shown. */
  readonly returning: FieldNode[] = [];

  private input: unknown = NONE;
  private syncing = false;
  private dataFault: Fault | undefined;
  private defaultsDue = true;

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

  get editing(): boolean {
    return this.editor !== undefined;
  }

  get changed(): boolean {
    return !this.dataFault && !equal(this.baseline.value ?? {}, this.data ?? {});
  }

  /** Reads `fields`. Fields that are still there keep their nodes. */
  define(input: unknown): void {
    this.input = input;
    this.definition = readDefinition(input, this.settings, this.hooks.hasTemplate);
    this.root.spec = this.definition.root;
    this.definition.faults.forEach((fault) => this.hooks.fault(fault));
    this.quiet = this.defaultsDue = true;
    this.computer.restart();
    this.translate();
  }

  setMode(mode: Mode): void {
    this.settings.mode = mode;
    this.defaultsDue = true;
  }

  /** Call after changing the locale. */
  translate(): void {
    const { locale, translations } = this.settings;
    this.language = new Language(locale, [this.definition.translations, translations]);
    this.root.walk((node) => this.invalidate(node));
  }

  /** Starts a new record on the same nodes. */
  open(data: unknown): void {
    this.box.data = data;
    this.opening = this.quiet = true;
    this.defaultsDue = true;
    this.dataFault = undefined;
    this.guard(() => this.rebase(new Baseline(data)));
    this.computer.restart();
    this.checker.external.forgetPlaced();
    this.root.walk((node) => {
      this.renew(node);
      node.variant = -1;
    });
  }

  rebase(baseline: Baseline): void {
    this.baseline = baseline;
    this.root.walk((node) => {
      if (node.isItem) node.itemBase = baseline.of(node.current) ?? own(node.parent!.base, node.keys[0]!);
      if (node.computed) node.computed.origin = [node.computed.last, clone(node.value)];
    });
  }

  /** Runs writes that are where a record starts from, and so no change to it. */
  absorbing(action: () => void): void {
    const before = clone(this.data);
    action();
    this.baseline.absorb(before, this.data);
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
    // An edit is followed by a digest, which looks at the definition soon enough.
    if (!this.editing && this.definition.snapshot.outdated) this.define(this.input);
    this.syncing = true;
    if (this.opening) this.epoch++;
    try {
      if (!this.dataFault) this.guard(() => this.settle());
      if (this.dataFault) setChildren(this.root, (this.root.layout = NONE));
      this.fail(this.root, this.dataFault);
      this.checker.run();
    } finally {
      this.syncing = this.opening = this.quiet = this.rewinding = false;
      this.computer.finishSync();
    }
  }

  /** Refreshes the tree until no field writes any more. */
  pass(): void {
    this.root.readOnly = this.locked || this.settings.mode === 'view';
    this.quiet ||= this.root.readOnly;
    do {
      this.unsettled = false;
      refresh(this.root, this.data, 0);
    } while (this.unsettled);
  }

  private settle(): void {
    this.pass();
    const creating = this.settings.mode === 'create';
    for (const node of this.returning.splice(0)) if (creating) fillDefaults(node);
    if (this.locked || !this.defaultsDue) return;
    this.defaultsDue = false;
    if (!creating || !this.root.find(lacksDefault)) return;
    this.quiet = true;
    const fill = (): void => this.absorbing(() => fillDefaults(this.root));
    if (this.hooks.absorbing) this.hooks.absorbing(fill);
    else fill();
  }

  private guard(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.dataFault = toFault(error, '');
    }
  }
}
