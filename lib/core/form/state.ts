import { NONE } from '../data/access.js';
import { Snapshot } from '../data/snapshot.js';
import type { Option } from '../definition/config.js';
import type { TemplateTest } from '../definition/field-reader.js';
import { readDefinition } from '../definition/read-definition.js';
import type { Settings } from '../definition/settings.js';
import type { Definition } from '../definition/spec.js';
import { Derivation } from '../derived/derivation.js';
import { toFault, type Fault } from '../faults.js';
import { captionOf, displayOf } from '../fields/captions.js';
import { OUTSIDE, type Cause } from '../fields/cause.js';
import { Changes } from '../fields/changes.js';
import { FieldNode } from '../fields/node.js';
import { Language } from '../language/language.js';
import { OptionLoader } from '../options/loader.js';
import type { Fetch } from '../options/requests.js';
import { Baseline } from '../record/baseline.js';
import { OpenRecord } from '../record/record.js';
import { Writer } from '../record/writer.js';
import type { Surroundings } from '../rules/surroundings.js';
import { Validation } from '../rules/validation.js';
import type { Workspace } from './workspace.js';

/** What the state needs from whoever runs it. */
export interface StateHooks {
  /** An answer has come: settle soon. */
  wake(): void;
  hasTemplate: TemplateTest;
  fault(fault: Fault): void;
  fetch?: Fetch;
  awaitValue?(node: FieldNode, value: PromiseLike<unknown>): void;
  /** Runs the writing of defaults, which a form around this one must not take for a change either. */
  absorbing?(write: () => void): void;
}

/** The truth about one form: its fields, laid over one record. It knows nothing of a page. */
export class FormState implements Surroundings {
  readonly root: FieldNode;
  readonly changes: Changes;
  readonly record: OpenRecord;
  readonly writer: Writer;
  readonly options: OptionLoader;
  readonly derivation: Derivation;
  readonly validation: Validation;
  readonly #hooks: StateHooks;
  #settings: Settings = {};
  #language = new Language(undefined, []);
  #isHeld = false;
  #definition: Definition;
  #source = new Snapshot(NONE);
  #openings = 0;
  #dataFault: Fault | undefined;
  /** A new record has yet to be given its defaults. */
  #lacksStart = true;
  #isSettling = false;

  constructor({ tracker, history }: Workspace, hooks: StateHooks) {
    this.#hooks = hooks;
    this.#definition = readDefinition(NONE, {}, hooks.hasTemplate);
    const root = new FieldNode(0, undefined, this.#definition.root, NONE);
    const changes = new Changes(hooks.fault);
    const record = new OpenRecord(tracker, history);
    this.root = root;
    this.changes = changes;
    this.record = record;
    this.writer = new Writer(record, history);
    this.options = new OptionLoader({
      changes,
      fetch: hooks.fetch,
      sources: () => this.#settings.optionSources ?? {},
      baseOf: (node) => record.baseOf(node),
      hasTemplate: ({ spec }) => hooks.hasTemplate(spec.templates, spec.config),
      unreadable: () => this.#language.say('unreadable'),
      onStale: (nodes) => {
        for (const node of nodes) this.derivation.markStale(node);
        hooks.wake();
      },
    });
    this.derivation = new Derivation({
      root,
      tracker,
      record,
      changes,
      writer: this.writer,
      options: this.options,
      settings: () => this.#settings,
      isLocked: () => this.isLocked,
      awaitValue: (node, value) => hooks.awaitValue?.(node, value),
      onFault: hooks.fault,
    });
    this.validation = new Validation(root, this, changes, hooks.wake);
    this.derivation.markStale(root);
  }

  get data(): unknown {
    return this.record.data;
  }

  get settings(): Settings {
    return this.#settings;
  }

  get language(): Language {
    return this.#language;
  }

  get title(): string {
    return this.#language.translate(this.#definition.title ?? '');
  }

  get isLocked(): boolean {
    return this.#isHeld || this.#settings.mode === 'view';
  }

  get isChanged(): boolean {
    return !this.#dataFault && this.record.isChanged;
  }

  /** Counts the times that a record was opened, reset or abandoned. */
  get openings(): number {
    return this.#openings;
  }

  /** The page has changed the definition in place. */
  get isDefinitionOutdated(): boolean {
    return this.#source.outdated;
  }

  optionsOf(node: FieldNode): readonly Option[] {
    return this.options.optionsOf(node);
  }

  knowsAllOptions(node: FieldNode): boolean {
    return this.options.canJudge(node);
  }

  awaitsOptions(node: FieldNode): boolean {
    return this.options.isAwaited(node);
  }

  captionOf(node: FieldNode): string {
    return captionOf(node, this.#language);
  }

  shownValue(node: FieldNode): unknown {
    return this.derivation.shownValue(node);
  }

  textOf(node: FieldNode): string {
    return displayOf(this.derivation.shownValue(node), node.spec, this.optionsOf(node), this.#language);
  }

  /** `isHeld`: nothing may be edited, for instance while the record loads. */
  configure(settings: Settings, isHeld = false): void {
    const before = this.#settings;
    this.#settings = settings;
    const changesMode = settings.mode !== before.mode;
    const changesAll =
      isHeld !== this.#isHeld ||
      settings.actions !== before.actions ||
      settings.optionSources !== before.optionSources;
    this.#isHeld = isHeld;
    this.#lacksStart ||= changesMode;
    if (settings.locale !== before.locale) this.#translate();
    if (changesMode || changesAll) this.root.walk((node) => this.derivation.markStale(node));
  }

  /** Reads `fields`. Fields that are still there keep their nodes. */
  define(input: unknown): void {
    this.watchDefinition(input);
    this.#definition = readDefinition(input, this.#settings, this.#hooks.hasTemplate);
    this.root.redefine(this.#definition.root);
    for (const fault of this.#definition.faults) this.#hooks.fault(fault);
    this.#lacksStart = true;
    this.#translate();
    this.root.walk((node) => this.derivation.recompute(node));
  }

  watchDefinition(input: unknown): void {
    this.#source = new Snapshot(input);
  }

  /** Starts a new record on the same nodes. */
  open(data: unknown): void {
    this.record.take(data);
    this.derivation.forgetDefaults();
    this.#lacksStart = true;
    this.#dataFault = undefined;
    this.#guard(() => this.record.rebase(new Baseline(data), this.root));
    this.validation.server.forgetPlaced();
    this.root.walk((node) => node.spec.kind.sequential && node.showPage(undefined));
    this.startOver();
  }

  /** Forgets what the person has done. */
  startOver(): void {
    this.#openings++;
    this.derivation.confirmDrops();
    this.root.walk((node) => this.derivation.renew(node));
  }

  /** Lets every field show its messages, or hides them again. */
  setTouched(isTouched: boolean): void {
    this.root.walk((node) => this.changes.setTouched(node, isTouched));
  }

  /** Gives up whatever waits for an answer, such as a submit. */
  abandon(): void {
    this.#openings++;
    this.validation.release(true);
  }

  rebase(baseline: Baseline): void {
    this.record.rebase(baseline, this.root);
    this.derivation.rebase();
    this.root.walk((node) => this.changes.announce(node));
  }

  /** Works out and checks all that has gone stale. An action or a validator that calls back in starts nothing new. */
  settle(cause: Cause = OUTSIDE): void {
    if (this.#isSettling) return;
    this.#isSettling = true;
    try {
      if (!this.#dataFault) this.#guard(() => this.#derive(cause));
      if (this.#dataFault) this.derivation.branches.showFields(this.root, undefined, cause);
      this.changes.fail(this.root, 'place', this.#dataFault);
      this.validation.run(this.root.fault ? undefined : this.#definition.schema);
    } finally {
      this.#isSettling = false;
      this.derivation.finish();
    }
  }

  #derive(cause: Cause): void {
    this.derivation.update(cause);
    if (this.#isHeld || !this.#lacksStart) return;
    this.#lacksStart = false;
    const write = this.#settings.mode === 'create' && this.derivation.startingWrites();
    if (!write) return;
    const absorb = (): void => this.record.absorbing(write);
    if (this.#hooks.absorbing) this.#hooks.absorbing(absorb);
    else absorb();
  }

  #translate(): void {
    const { locale, translations } = this.#settings;
    this.#language = new Language(locale, [this.#definition.translations, translations]);
    this.root.walk((node) => this.changes.mark(node));
  }

  #guard(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.#dataFault = toFault(error, '');
    }
  }
}
