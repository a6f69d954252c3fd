import { NONE } from '../data/access.js';
import { isSameList } from '../data/compare.js';
import { DEFINE, editOf, OPEN, TRAVEL } from '../fields/cause.js';
import { UNDRAWN } from '../fields/findings.js';
import type { FieldNode } from '../fields/node.js';
import { Baseline } from '../record/baseline.js';
import type { History } from '../record/history.js';
import type { FieldError } from '../rules/field-error.js';
import type { Member, Seat } from './member.js';

type Findings = 'errors' | 'warnings';

/** A form together with the forms in its templates, which count as part of it. */
export class Family<M extends Member = Member> {
  readonly #inner = new Set<Family<M>>();
  readonly #joined = new Map<Findings, { parts: (readonly FieldError[])[]; all: readonly FieldError[] }>();

  constructor(
    readonly member: M,
    private readonly history: History<FieldNode>,
    readonly outer: Family<M> | undefined,
    readonly seat: Seat | undefined,
  ) {
    if (outer) outer.#inner.add(this);
  }

  /** Outermost first. */
  get all(): Family<M>[] {
    return this.#inner.size ? [this, ...[...this.#inner].flatMap((family) => family.all)] : [this];
  }

  get members(): M[] {
    return this.all.map(({ member }) => member);
  }

  get outermost(): Family<M> {
    return this.outer?.outermost ?? this;
  }

  get isValid(): boolean {
    return this.members.every(
      ({ state, intake }) => intake.isReady && !state.root.fault && !state.validation.flagged.size,
    );
  }

  get isPending(): boolean {
    return this.members.some(({ state }) => state.validation.isPending);
  }

  get isChanged(): boolean {
    return this.all.some((family) => this.#hasOwnRecord(family) && family.member.state.isChanged);
  }

  /** Text is in a box but not in the data: it does not parse, or is held back. */
  get hasUnsentText(): boolean {
    return this.members.some(
      ({ state, presenter }) => presenter.holdsBackText() || state.root.find((node) => node.activity.draft),
    );
  }

  get errors(): readonly FieldError[] {
    return this.#join('errors');
  }

  get warnings(): readonly FieldError[] {
    return this.#join('warnings');
  }

  /** Where this form's record is in the outer form's: where the same object is, or else at the field that holds the form. */
  get pathInOuter(): string {
    return (this.#twin ?? this.seat?.holder)?.place.path ?? '';
  }

  /** Its record is a part of the outer form's, whose baseline then speaks for it. */
  get #isPart(): boolean {
    return !!this.seat?.editsValue || !!this.#twin;
  }

  /** The outer form's field that holds the very object that this form edits. */
  get #twin(): FieldNode | undefined {
    const { data } = this.member.state;
    return data === undefined
      ? undefined
      : this.outer?.member.state.root.find(({ place }) => place.value === data);
  }

  /** For a form that is taken off the page. */
  leave(): void {
    const { outer } = this;
    const holder = this.seat?.holder;
    if (!outer) return;
    outer.#inner.delete(this);
    const { state, presenter, host } = outer.member;
    // Closing the tab that a form is on does not mend its data.
    const issues = this.errors
      .filter(({ rule }) => rule !== 'parse')
      .map(({ rule, message }) => ({ rule, message }));
    if (holder && this.#isPart && !presenter.isDrawn(holder)) state.changes.report(holder, UNDRAWN, issues);
    state.changes.announce(state.root);
    host.wake();
  }

  /** Within an edit's step: the forms around this one, and in it, take the edit in. */
  spreadEdit(): void {
    const { outer, member, seat } = this;
    const { data } = member.state;
    const holder = seat?.holder;
    if (!outer || !holder || !seat.editsValue) member.intake.publish();
    if (!outer) return;
    const { state, values } = outer.member;
    if (holder && seat.editsValue && data !== state.record.valueOf(holder))
      return values.assign(holder, data);
    state.settle(editOf(holder ?? state.root));
    outer.spreadEdit();
  }

  /** Tells the page, through this form and each around it. */
  tellEdit(path: string, value: unknown): void {
    this.member.presenter.edited();
    this.member.host.edited(path, value);
    this.outer?.tellEdit(this.pathInOuter + path, value);
  }

  /** An inner form's defaults are where the outer record starts from too. */
  absorbing(write: () => void): void {
    const { outer, member } = this;
    const holder = this.seat?.holder;
    if (!outer || !holder || !this.#isPart) return write();
    const { state } = outer.member;
    const writeBoth = (): void => {
      const createsRecord = member.state.data === undefined;
      write();
      if (createsRecord && this.seat!.editsValue) state.writer.write(holder, member.state.data);
      state.settle(DEFINE);
    };
    outer.absorbing(() => state.record.absorbing(writeBoth));
  }

  /** Goes back to the baseline, in a step that can be undone. */
  reset(): void {
    const { all } = this;
    const owners = all.filter((family) => this.#hasOwnRecord(family));
    const changed = owners.filter(({ member }) => member.state.isChanged);
    this.history.record(this.member.state.root, false, () => {
      for (const { member } of owners) member.state.record.restore();
    });
    for (const family of all) {
      const { state, promised } = family.member;
      promised.cancelAll();
      state.validation.server.set(undefined);
      state.rebase(owners.includes(family) ? state.record.baseline : new Baseline(state.data));
      state.startOver();
      state.settle(OPEN);
    }
    for (const { member } of all) member.presenter.rebased();
    for (const family of changed) family.#tellTravel(family.member.state.root);
    for (const { member } of all.toReversed()) member.host.pristine?.(true);
  }

  /** Undoes or redoes one step, and drops any text that does not parse. */
  travel(back: boolean): void {
    const author = this.history.travel(back);
    const { all } = this.outermost;
    for (const { member } of all) {
      const { state, promised } = member;
      promised.cancelAll();
      state.root.walk(
        (node) => (node.activity.draft || node === author) && state.changes.discardTyping(node),
      );
      state.settle(TRAVEL);
    }
    if (!author) return;
    const family = all.find(({ member }) => author.isWithin(member.state.root));
    // The form that made the step may be on a tab that has been closed since.
    (family ?? this).#tellTravel(family ? author : this.member.state.root);
  }

  /** Lets every field show its messages, or hides them again. */
  setTouched(isTouched: boolean): void {
    for (const { state } of this.members) state.setTouched(isTouched);
  }

  markSaved(): void {
    for (const { state, host, presenter } of this.members.toReversed()) {
      state.rebase(new Baseline(state.data));
      presenter.rebased();
      host.pristine?.(false);
    }
  }

  /** The same array for as long as nothing changes, so that it can be watched. */
  #join(sort: Findings): readonly FieldError[] {
    const own = this.member.state.validation[sort];
    const inner = [...this.#inner].filter((family) => family[sort].length);
    if (!inner.length) return own;
    const parts = [own, ...inner.map((family) => family[sort])];
    if (!isSameList(this.#joined.get(sort)?.parts ?? NONE, parts)) {
      const moved = inner.flatMap(({ [sort]: found, pathInOuter }) =>
        found.map((one) => ({ ...one, path: pathInOuter + one.path })),
      );
      this.#joined.set(sort, { parts, all: [...own, ...moved] });
    }
    return this.#joined.get(sort)!.all;
  }

  #tellTravel(node: FieldNode): void {
    const { state, intake } = this.member;
    if (!this.seat?.editsValue) intake.publish();
    this.tellEdit(node.place.path, state.record.valueOf(node));
  }

  #hasOwnRecord(family: Family<M>): boolean {
    return family === this || !family.#isPart;
  }
}
