import { entryOf } from '../data/grouping.js';
import { CollectionEdits } from '../editing/collections.js';
import { PromisedValues } from '../editing/promised-values.js';
import { Transactions } from '../editing/transactions.js';
import { ValueEdits } from '../editing/values.js';
import type { Fault } from '../faults.js';
import { SWAP } from '../fields/cause.js';
import type { FieldNode } from '../fields/node.js';
import { Uploads } from '../files/uploads.js';
import type { Field } from './api.js';
import { Family } from './family.js';
import { LiveField, type FieldServices } from './field.js';
import type { Host } from './host.js';
import type { Inputs } from './inputs.js';
import { Intake } from './intake.js';
import { Audience, type Member, type Seat } from './member.js';
import { Navigation } from './navigation.js';
import { NOT_DRAWN, type Presenter } from './presenter.js';
import { FormState } from './state.js';
import { Submission } from './submission.js';
import { Workspace } from './workspace.js';

export interface Nesting extends Seat {
  readonly outer: Form;
}

/** One live form. It puts the pieces together, and is the one way in for a host. */
export class Form implements Member, FieldServices {
  readonly state: FormState;
  readonly intake: Intake;
  readonly transactions: Transactions;
  readonly values: ValueEdits;
  readonly collections: CollectionEdits;
  readonly promised: PromisedValues;
  readonly uploads: Uploads;
  readonly navigation: Navigation;
  readonly family: Family<Form>;
  readonly submission: Submission;
  readonly #workspace: Workspace;
  // Random, because a counter could not keep two apps or two copies of the library on one page apart.
  readonly #idPrefix = `dtf-${Math.random().toString(36).slice(2, 9)}-`;
  readonly #fields = new WeakMap<FieldNode, Field>();
  readonly #faults = new Set<string>();
  #presenter = NOT_DRAWN;
  #notifiedAt = -1;

  constructor(
    readonly host: Host,
    nesting?: Nesting,
    readonly audience = new Audience(),
  ) {
    const workspace = nesting ? nesting.outer.#workspace : new Workspace();
    const { history } = workspace;
    const act = (work: () => void): void => this.act(work);
    const fault = (found: Fault): void => this.reportFault(found);
    const state = new FormState(workspace, {
      ...host,
      fault,
      awaitValue: (node, value) =>
        this.promised.await(node, value, (result) => this.values.store(node, result)),
      absorbing: (write) => this.family.absorbing(write),
    });
    this.#workspace = workspace;
    this.state = state;
    this.intake = new Intake(state, host);
    this.promised = new PromisedValues(state.changes, act);
    this.transactions = new Transactions(state, workspace, {
      starting: (node) => this.promised.cancel(node),
      spread: () => this.family.spreadEdit(),
      edited: (node) => this.family.tellEdit(node.place.path, state.record.valueOf(node)),
      fault,
    });
    this.values = new ValueEdits(state, history, this.transactions);
    this.collections = new CollectionEdits(state, history, this.transactions, this.values);
    const announce = (text: string): void => this.#presenter.announce(text);
    this.uploads = new Uploads({ state, values: this.values, collections: this.collections, act, announce });
    this.navigation = new Navigation(state, this.collections, this.values, () => this.#presenter);
    this.family = new Family<Form>(this, history, nesting?.outer.family, nesting);
    this.submission = new Submission(this.family, act);
  }

  get presenter(): Presenter {
    return this.#presenter;
  }

  get history(): Pick<Workspace['history'], 'canUndo' | 'canRedo' | 'endRun'> {
    return this.#workspace.history;
  }

  /** Grows whenever listeners have something to hear, of this form or of one inside it. */
  get version(): number {
    return this.family.members.reduce((sum, { state }) => sum + state.changes.version, 0);
  }

  /** Leaving the page now would lose something. A listener that moves on once it has saved does so mid-submit. */
  get hasUnsavedWork(): boolean {
    const isBeingSaved = this.family.outermost.members.some(({ submission }) => submission.isSendingAll);
    const isUploading = this.family.members.some(({ uploads }) => uploads.isUnfinished);
    return isUploading || ((this.family.isChanged || this.family.hasUnsentText) && !isBeingSaved);
  }

  idOf(node: FieldNode): string {
    return this.#idPrefix + node.id;
  }

  fieldOf(node: FieldNode): Field {
    return this.#fields.get(node) ?? entryOf(this.#fields, node, () => new LiveField(this, node));
  }

  present(presenter: Presenter): void {
    const { root, derivation } = this.state;
    this.#presenter = presenter;
    // Requests that were given up when the form left the page are made again.
    root.walk((node) => node.spec.params && derivation.markStale(node));
  }

  reportFault(fault: Fault): void {
    if (this.#faults.has(fault.message)) return;
    this.#faults.add(fault.message);
    this.host.fault(fault);
  }

  /** Runs work that may change the form, and brings everything up to date with it. */
  act(work: () => void): void {
    this.host.run(() => this.#batch(this.family.outermost, work));
  }

  /** Takes the inputs that have changed, and whatever the page has changed in place. The host is already running. */
  refresh(inputs: Inputs = {}, comparesData = true): void {
    const { tracker } = this.#workspace;
    this.#batch(this.family, () => {
      if (comparesData) {
        tracker.compareAll();
        tracker.wakeOutsideReaders();
      }
      this.#take(inputs);
    });
  }

  /** Goes on with a record that is equal to the one in use, and disturbs nothing. */
  swapData(data: unknown): void {
    this.intake.swapData(data);
    this.state.settle(SWAP);
    for (const { member, seat } of this.family.all.slice(1)) {
      if (seat?.editsValue && seat.holder && member.family.outer === this.family)
        member.swapData(seat.holder.place.value);
    }
  }

  /** Tells each listener, of this form and of those inside it, what has changed. */
  notify(): void {
    const onError = (error: unknown): void => this.host.error(error);
    while (this.#notifiedAt !== this.version) {
      this.#notifiedAt = this.version;
      this.state.changes.notify(onError);
      for (const inner of this.family.members.slice(1)) inner.notify();
      // Drawing may have changed the form again, and the page should hear once.
      if (this.#notifiedAt !== this.version) continue;
      for (const { listener } of [...this.audience.subscribers]) {
        try {
          listener();
        } catch (error) {
          onError(error);
        }
      }
    }
  }

  /** For a form that is taken off the page: nothing of it goes on. It can be drawn again. */
  suspend(): void {
    this.#presenter = NOT_DRAWN;
    this.state.options.cancel();
    this.promised.cancelAll();
    this.uploads.cancelAll();
    this.state.abandon();
    this.family.leave();
  }

  #batch(concerned: Family<Form>, work: () => void): void {
    const finish = (): void => {
      for (const member of concerned.members) member.#conclude();
      this.host.afterRun?.();
      // Drawing may have left something to check, such as the errors of a nested form that has gone.
      if (concerned.members.some(({ state }) => state.changes.hasUnchecked))
        this.#batch(concerned, () => undefined);
    };
    this.#workspace.batch(() => {
      work();
      this.state.settle();
    }, finish);
  }

  #take(inputs: Inputs): void {
    const { state, intake, family, host } = this;
    const { outer, seat } = family;
    const holder = seat?.holder;
    const inheritance = outer && {
      inputs: outer.member.intake.inForce,
      isReadOnly: !!holder?.conditions.readOnly,
    };
    const follows = seat?.editsValue && holder && !holder.isRemoved;
    const { records } = intake;
    const cause = intake.take(follows ? { ...inputs, data: holder.place.value } : inputs, inheritance);
    const opens = intake.records !== records;
    if (opens) {
      this.promised.cancelAll();
      if (!outer) this.#workspace.history.clear();
    }
    state.settle(cause);
    if (!follows) intake.publish();
    // A form that has only just appeared leaves the state of what is around it alone.
    if (opens && records) host.pristine?.(true);
  }

  /** The last of any work, for each form of the family. */
  #conclude(): void {
    const { state, family } = this;
    if (family.outer) this.#take({});
    this.uploads.dropOutdated();
    state.settle();
    // A value that the person is still typing has no lasting effect.
    if (!this.#workspace.history.typist)
      for (const [node, kept] of state.options.takeUnlisted()) this.values.enter(node, kept);
    state.validation.release();
  }
}
