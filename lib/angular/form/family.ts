import { Baseline } from '../../core/state/baseline.js';
import { reset } from '../../core/state/editor.js';
import { UNDRAWN, type FieldError, type FieldNode } from '../../core/state/node.js';
import { write } from '../../core/state/writes.js';
import { viewsOf } from '../drawing/field-view.js';
import type { FormView } from './form-view.js';

/** A form together with the forms in its templates, which count as part of it. */
export class Family {
  private readonly inner = new Set<FormView>();
  private joined: [parts: (readonly FieldError[])[], all: readonly FieldError[]] | undefined;

  constructor(
    private readonly form: FormView,
    /** The field of the outer form whose template this form is in. */
    readonly holder: FieldNode | undefined,
  ) {
    const { outer, state } = form;
    if (!outer) return;
    state.history = outer.state.history;
    outer.family.inner.add(form);
    form.onDestroy(() => {
      outer.family.inner.delete(form);
      // Closing the tab that a form is on does not mend its data.
      const issues = this.errors
        .filter(({ rule }) => rule !== 'parse')
        .map(({ rule, message }) => ({ rule, message }));
      if (holder && this.isPart && !viewsOf(holder).length) holder.report(UNDRAWN, issues);
    });
  }

  /** Outermost first. */
  get members(): FormView[] {
    return [this.form, ...[...this.inner].flatMap(({ family }) => family.members)];
  }

  get valid(): boolean {
    return this.members.every(
      ({ state, inputs }) => inputs.ready && !state.root.fault && !state.checker.flagged.size,
    );
  }

  get changed(): boolean {
    return this.members.some((member) => this.hasOwnRecord(member) && member.state.changed);
  }

  /** The same array for as long as nothing changes, so that it can be watched. */
  get errors(): readonly FieldError[] {
    const own = this.form.state.checker.errors;
    const inner = [...this.inner].map(({ family }) => family).filter(({ errors }) => errors.length);
    if (!inner.length) return own;
    const parts = [own, ...inner.map(({ errors }) => errors)];
    const [known = []] = this.joined ?? [];
    if (known.length !== parts.length || parts.some((part, index) => part !== known[index])) {
      const moved = inner.flatMap(({ errors, pathInOuter }) =>
        errors.map((error) => ({ ...error, path: pathInOuter + error.path })),
      );
      this.joined = [parts, [...own, ...moved]];
    }
    return this.joined![1];
  }

  /** Where this form's record is in the outer form's: where the same object is, or else at the field that holds the form. */
  get pathInOuter(): string {
    return (this.twin ?? this.holder)?.path ?? '';
  }

  reset(): void {
    const { members, form } = this;
    form.state.history.record(form.state.root, false, () => {
      for (const member of members.filter((one) => this.hasOwnRecord(one))) reset(member.state);
    });
    for (const member of members.toReversed()) {
      if (!this.hasOwnRecord(member)) member.state.open(member.state.data);
      member.enclosing.markPristine(true);
    }
  }

  /** An inner form's defaults are where the outer record starts from too. */
  absorbing(fill: () => void): void {
    const { holder, form } = this;
    const { outer, state } = form;
    if (!outer || !holder || !this.isPart) return fill();
    outer.family.absorbing(() =>
      outer.state.absorbing(() => {
        const creates = state.data === undefined;
        fill();
        if (creates && form.inputs.editsValue) write(holder, state.data);
        outer.state.sync();
      }),
    );
  }

  markSaved(): void {
    for (const { state, enclosing } of this.members.toReversed()) {
      state.sync();
      state.rebase(new Baseline(state.data));
      enclosing.markPristine(false);
    }
  }

  /** Its record is a part of the outer form's, whose baseline then speaks for it. */
  private get isPart(): boolean {
    return this.form.inputs.editsValue || !!this.twin;
  }

  /** The outer form's field that holds the very object that this form edits. */
  private get twin(): FieldNode | undefined {
    const { outer, state } = this.form;
    return state.data === undefined ? undefined : outer?.state.root.find(({ value }) => value === state.data);
  }

  private hasOwnRecord(member: FormView): boolean {
    return member === this.form || !member.family.isPart;
  }
}
