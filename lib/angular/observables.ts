import { HttpErrorResponse, type HttpClient } from '@angular/common/http';
import {
  defaultIfEmpty,
  from,
  fromEvent,
  isObservable,
  lastValueFrom,
  takeUntil,
  type Subscription,
} from 'rxjs';
import { isThenable } from '../core/data/access.js';
import { withBody } from '../dom/driving/fetch.js';

/** A failure in the shape that the core reads. */
function toFailure(error: unknown): unknown {
  if (!(error instanceof HttpErrorResponse)) return error;
  return { status: error.status, statusText: error.statusText, data: error.error as unknown };
}

/** What `save` gave, as a promise if it has yet to end. An Observable has ended when it completes. */
export function outcomeOf(result: unknown): Promise<unknown> | undefined {
  const saving = isObservable(result) ? lastValueFrom(result, { defaultValue: undefined }) : result;
  if (!isThenable(saving)) return undefined;
  return Promise.resolve(saving).catch((error: unknown) => withBody(toFailure(error)));
}

/** Through `HttpClient`, so that the app's interceptors apply. */
export function fetchWith(http: HttpClient, url: string, signal: AbortSignal): Promise<unknown> {
  return outcomeOf(http.get(url).pipe(takeUntil(fromEvent(signal, 'abort'))))!;
}

/** An input that may be a promise or an Observable. Only the latest one given is followed. */
export class Feed {
  #subscription: Subscription | undefined;

  constructor(private readonly deliver: (value: unknown) => void) {}

  give(value: unknown): void {
    this.stop();
    const source = isThenable(value) ? from(value) : value;
    if (!isObservable(source)) return this.deliver(value);
    // The form shows that it is loading for as long as it has a promise that is not settled.
    this.deliver(new Promise(() => undefined));
    this.#subscription = source.pipe(defaultIfEmpty(undefined)).subscribe({
      next: this.deliver,
      error: (error: unknown) => this.deliver(Promise.reject(toFailure(error))),
    });
  }

  stop(): void {
    this.#subscription?.unsubscribe();
  }
}
