/** What has to be undone when something leaves the page. */
export class Lifetime {
  #cleanups: (() => unknown)[] | undefined;
  #abort: AbortController | undefined;
  #hasEnded = false;

  get hasEnded(): boolean {
    return this.#hasEnded;
  }

  get signal(): AbortSignal {
    this.#abort ??= new AbortController();
    if (this.#hasEnded) this.#abort.abort();
    return this.#abort.signal;
  }

  add(cleanup: () => unknown): void {
    if (this.#hasEnded) cleanup();
    else if (this.#cleanups) this.#cleanups.push(cleanup);
    else this.#cleanups = [cleanup];
  }

  listen<E extends Event>(
    target: EventTarget,
    type: string,
    listener: (event: E) => unknown,
    options: boolean | AddEventListenerOptions = false,
  ): void {
    target.addEventListener(type, listener as EventListener, options);
    this.add(() => target.removeEventListener(type, listener as EventListener, options));
  }

  end(): void {
    this.#hasEnded = true;
    this.#abort?.abort();
    for (const cleanup of this.#cleanups?.splice(0) ?? []) cleanup();
  }
}
