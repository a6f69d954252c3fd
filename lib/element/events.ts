import { reasonOf } from '../core/faults.js';
import type { SubmitListener } from '../core/form/api.js';
import { withBody } from '../dom/driving/fetch.js';
import type { FormChangeDetail } from '../dom/api.js';
import type { FormSubmitDetail } from './api.js';

/** The events of one element. */
export class Events {
  #wasHeard = false;
  #wasAwaited = false;

  constructor(private readonly element: Element) {}

  /** A listener took the data of the last submit. With none, the record has not been saved. */
  get wasHeard(): boolean {
    return this.#wasHeard;
  }

  /** A listener is saving the last submit itself. */
  get wasAwaited(): boolean {
    return this.#wasAwaited;
  }

  change(detail: FormChangeDetail): void {
    this.element.dispatchEvent(new CustomEvent('dtf-change', { bubbles: true, composed: true, detail }));
  }

  readonly submit: SubmitListener = (data, patch) => {
    const saves: PromiseLike<unknown>[] = [];
    const detail: FormSubmitDetail = { data, patch, waitUntil: (saving) => void saves.push(saving) };
    const event = new CustomEvent('dtf-submit', { bubbles: true, composed: true, detail });
    this.#wasHeard = false;
    Object.defineProperty(event, 'detail', {
      get: () => {
        this.#wasHeard = true;
        return detail;
      },
    });
    const failures = this.#dispatch(event);
    // A listener that has thrown has saved nothing.
    saves.push(...failures.map((failure) => Promise.reject(failure)));
    this.#wasAwaited = saves.length > 0;
    if (!saves.length) return undefined;
    // Every save is waited for, so that no second submit starts while one of them runs.
    return Promise.allSettled(saves).then(() => Promise.all(saves).catch(withBody));
  };

  /** Gives an error for each listener that threw. The browser tells of these only by reporting them to the window. */
  #dispatch(event: Event): Error[] {
    const failures: Error[] = [];
    const note = ({ error, message }: ErrorEvent): number =>
      failures.push(new Error(error ? reasonOf(error) : message));
    window.addEventListener('error', note);
    this.element.dispatchEvent(event);
    window.removeEventListener('error', note);
    return failures;
  }
}
