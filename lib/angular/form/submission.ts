import type angular from 'angular';
import { isBlank, own } from '../../core/data/access.js';
import { clone } from '../../core/data/compare.js';
import { reasonOf } from '../../core/faults.js';
import { Baseline } from '../../core/state/baseline.js';
import type { SubmitListener } from '../api.js';
import type { FormView } from './form-view.js';

/** Validates, and runs the listeners of a form and of the forms inside it. */
export class Submission {
  readonly listeners = new Set<{ listener: SubmitListener }>();
  running: angular.IPromise<boolean> | undefined;
  private opened = 0;
  /** The data that the listeners are saving. */
  sending: { data: unknown } | undefined;

  constructor(private readonly form: FormView) {}

  validate(): angular.IPromise<boolean> {
    const { form } = this;
    const { q } = form.services;
    const settled = form.family.members.map((member) => {
      member.commit();
      member.state.checker.retryFailed();
      member.revealAll();
      member.state.sync();
      return q<void>((resolve) => member.state.checker.whenSettled(resolve));
    });
    form.services.wake();
    return q.all(settled).then(() => form.family.valid);
  }

  submit(): angular.IPromise<boolean> {
    const { form } = this;
    // The save of a record that has been left does not hold up the next one's.
    if (this.running && this.opened === form.inputs.opened) return this.running;
    this.opened = form.inputs.opened;
    for (const member of form.family.members) member.state.checker.external.prepareRetry();
    form.enclosing.markSubmitted();
    const validation = this.validate();
    const { epoch } = form.state;
    const running: angular.IPromise<boolean> = validation
      .then((valid) => {
        // While a slow check ran, another record may have been opened.
        if (form.destroyed || form.state.epoch !== epoch) return false;
        if (!valid) return this.focusFirstError();
        const saves = form.family.members.map((member) => member.submission.save());
        return form.services.q.all(saves).then((results) => results.every(Boolean) || this.focusFirstError());
      })
      .finally(() => {
        if (this.running === running) this.running = undefined;
      });
    return (this.running = running);
  }

  private save(): angular.IPromise<boolean> {
    const { form } = this;
    const { state, inputs, services } = form;
    const { q } = services;
    const listeners = [...this.listeners].map(({ listener }) => listener);
    if (inputs.has('onSubmit'))
      listeners.unshift(($data, $patch) => inputs.evaluate('onSubmit', { $data, $patch }));
    if (!listeners.length) return q.resolve(true);

    const data = (state.data ?? {}) as Record<string, unknown>;
    const markSent = form.family.members.map(({ state: member }) => {
      const [sent, { baseline }] = [new Baseline(member.data), member];
      // A listener that has marked the form saved, or opened another record, knows better.
      return () => member.baseline === baseline && member.rebase(sent);
    });
    const { epoch } = state;
    this.sending = { data: clone(state.data) };
    const patch = form.patch();
    const failures: unknown[] = [];
    // Every listener is waited for, so that no second submit starts while one of them still saves.
    const outcomes = listeners.map((listener) =>
      q
        .resolve()
        .then(() => listener(data, clone(patch)))
        .catch((error) => failures.push(error)),
    );
    return q.all(outcomes).then(() => {
      this.sending = undefined;
      if (!failures.length) {
        for (const mark of markSent) mark();
        if (!form.family.changed) form.enclosing.markPristine(false);
      } else if (state.epoch === epoch) this.showFailure(failures[0]);
      return !failures.length;
    });
  }

  private showFailure(failure: unknown): void {
    const { state, services } = this.form;
    const errors = own(failure, 'errors') ?? own(own(failure, 'data'), 'errors');
    const described = !isBlank(errors) && Object.keys(errors).length > 0;
    state.checker.external.setServerErrors(
      described ? errors : `${state.language.say('saveFailed')} ${reasonOf(failure)}`.trim(),
      true,
    );
    state.sync();
    // A slip in the listener's own code should reach the developer too.
    if (failure instanceof TypeError || failure instanceof ReferenceError) services.report(failure);
  }

  private focusFirstError(): false {
    for (const { state, focus } of this.form.family.members) {
      const node = state.root.find((candidate) => candidate.parent && candidate.errors.length);
      if (node ?? state.root.errors.length) {
        focus.moveTo(node ?? state.root);
        break;
      }
    }
    return false;
  }
}
