import { isThenable, type Bag } from '../data/access.js';
import { clone, equal } from '../data/compare.js';
import { diff, type PatchOperation } from '../data/diff.js';
import { reasonOf } from '../faults.js';
import { Baseline } from '../record/baseline.js';
import type { Family } from './family.js';
import type { Member } from './member.js';

type Task<T> = (done: (result: T) => void) => void;

/** Like `Promise.all`, but at once where every task finishes at once, so that a submit can answer its own event. */
function all<T>(tasks: readonly Task<T>[], done: (results: T[]) => void): void {
  const results: T[] = [];
  if (!tasks.length) done(results);
  for (const task of tasks) {
    task((result) => {
      results.push(result);
      if (results.length === tasks.length) done(results);
    });
  }
}

export function patchOf({ state: { record } }: Member): PatchOperation[] {
  const { data, baseline } = record;
  return diff(baseline.value ?? (Array.isArray(data) ? [] : {}), data ?? {});
}

/** Validates a form and the forms inside it, and runs their listeners. */
export class Submission {
  #running: { promise: Promise<boolean>; record: number } | undefined;
  /** A copy of the data that the listeners are saving. */
  #sending: { data: unknown } | undefined;

  constructor(
    private readonly family: Family,
    private readonly act: (work: () => void) => void,
  ) {}

  get isRunning(): boolean {
    return !!this.#running;
  }

  /** The listeners have the data as it is now, and have yet to answer. */
  get isSendingAll(): boolean {
    return !!this.#sending && equal(this.#sending.data, this.family.member.state.data);
  }

  validate(): Promise<boolean> {
    return this.family.member.host.promise((resolve) => this.#validate(resolve));
  }

  submit(): Promise<boolean> {
    const { family } = this;
    const { host, intake, state } = family.member;
    // The save of a record that has been left does not hold up the next one's.
    if (this.#running?.record === intake.records) return this.#running.promise;
    let resolve!: (isSaved: boolean) => void;
    const running = { promise: host.promise<boolean>((given) => (resolve = given)), record: intake.records };
    const finish = (isSaved: boolean): void => {
      if (this.#running === running) this.#running = undefined;
      state.changes.announce(state.root);
      resolve(isSaved);
    };
    this.#running = running;
    state.changes.announce(state.root);
    for (const member of family.members) member.state.validation.server.prepareRetry();
    host.submitted?.();
    const { openings } = state;
    const cancellations = this.#cancellations;
    this.#validate((isValid) => {
      // While it waited, another record may have been opened, or a file that it was to send given up.
      if (state.openings !== openings || this.#cancellations > cancellations) finish(false);
      else if (isValid) this.#saveAll(finish);
      else {
        this.#focusFirstError();
        finish(false);
      }
    });
    return running.promise;
  }

  get #cancellations(): number {
    return this.family.members.reduce((sum, { uploads }) => sum + uploads.cancellations, 0);
  }

  #validate(done: (isValid: boolean) => void): void {
    this.family.member.presenter.whenControlsCount(() => this.#check(done));
  }

  #check(done: (isValid: boolean) => void): void {
    const { family } = this;
    const checks = family.members.map(({ state, presenter, values, promised }): Task<void> => {
      presenter.commit();
      values.normalize();
      promised.forgetFailures();
      state.validation.retryFailed();
      state.setTouched(true);
      state.settle();
      return (answered) => state.validation.whenAnswered(answered);
    });
    const conclude = (): void => done(family.isValid && !family.isPending);
    all(checks, () => family.member.host.soon(() => this.act(conclude)));
  }

  #saveAll(done: (isSaved: boolean) => void): void {
    const sending = { data: clone(this.family.member.state.data) };
    this.#sending = sending;
    const saves = this.family.all.map(
      (family): Task<boolean> =>
        (saved) =>
          this.#save(family, saved),
    );
    all(saves, (results) => {
      if (this.#sending === sending) this.#sending = undefined;
      if (results.includes(false)) this.#focusFirstError();
      done(!results.includes(false));
    });
  }

  #save(family: Family, done: (isSaved: boolean) => void): void {
    const { member } = family;
    const { state, host, audience } = member;
    const listeners = [host.save?.(), ...[...audience.savers].map(({ listener }) => listener)];
    const patch = patchOf(member);
    const { openings } = state;
    const sent = family.members.map(({ state, presenter }) => ({
      state,
      onSaved: presenter.saving(),
      before: state.record.baseline,
      baseline: new Baseline(state.data),
    }));
    // Every listener is waited for, so that no second submit starts while one of them still saves.
    const calls = listeners.flatMap((listener) =>
      listener ? this.#attempt(() => listener((state.data ?? {}) as Bag, clone(patch))) : [],
    );
    all(calls, (outcomes) => {
      const failure = outcomes.find(Boolean);
      const reachedAnyone = audience.savers.size > 0 || (calls.length > 0 && host.wasSaved?.() !== false);
      if (failure && state.openings === openings) this.#showFailure(member, failure.reason);
      if (!failure && reachedAnyone) {
        // A listener that has marked the form saved, or opened another record, knows better.
        for (const { state, before, baseline, onSaved } of sent) {
          if (state.record.baseline === before) state.rebase(baseline);
          onSaved();
        }
        if (!family.isChanged) for (const { host } of family.members.toReversed()) host.pristine?.(false);
      }
      done(!failure);
    });
  }

  /** A task that gives what a listener threw or was rejected with. */
  #attempt(call: () => unknown): Task<{ reason: unknown } | undefined> {
    return (done) => {
      let result: unknown;
      try {
        result = call();
      } catch (reason) {
        return done({ reason });
      }
      if (!isThenable(result)) return done(undefined);
      result.then(
        () => this.act(() => done(undefined)),
        (reason) => this.act(() => done({ reason })),
      );
    };
  }

  #showFailure({ state, host }: Member, failure: unknown): void {
    state.validation.server.setRejection(
      failure,
      `${state.language.say('saveFailed')} ${reasonOf(failure)}`.trim(),
    );
    state.settle();
    // A slip in the listener's own code should reach the developer too.
    if (failure instanceof TypeError || failure instanceof ReferenceError) host.error(failure);
  }

  #focusFirstError(): void {
    for (const { state, navigation } of this.family.members) {
      const { root } = state;
      const node = root.find((candidate) => candidate.parent && candidate.findings.errors.length);
      if (node ?? root.findings.errors.length) return navigation.focus(node ?? root);
    }
  }
}
