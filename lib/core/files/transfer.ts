import { bodyOf, isBlank } from '../data/access.js';
import type { Uploader } from '../definition/settings.js';
import { reasonOf } from '../faults.js';
import type { Issue } from '../kinds/kind.js';

interface TransferEvents {
  progressed(): void;
  arrived(value: unknown): void;
  failed(): void;
}

/** One file on its way to an uploader. It can be tried again; only the latest try is heard. */
export class Transfer {
  #abort: AbortController | undefined;
  #progress: number | undefined;
  #issue: Issue | undefined;

  constructor(readonly file: File) {}

  get isRunning(): boolean {
    return !!this.#abort;
  }

  get progress(): number | undefined {
    return this.#progress;
  }

  /** Why it was refused, or has failed. */
  get issue(): Issue | undefined {
    return this.#issue;
  }

  get hasFailed(): boolean {
    return this.#issue?.rule === 'upload';
  }

  refuse(issue: Issue): void {
    this.#issue = issue;
  }

  /** It can be tried again. */
  fail(reason?: string): void {
    this.#issue = { rule: 'upload', wording: 'fileNotUploaded', params: { name: this.file.name }, reason };
  }

  start(uploader: Uploader, events: TransferEvents): void {
    const abort = new AbortController();
    this.#abort = abort;
    this.#issue = undefined;
    this.#progress = undefined;
    const isHeard = (): boolean => this.#abort === abort;
    const progress = (done: number, total = 1): void => {
      if (!isHeard() || !Number.isFinite(done / total)) return;
      this.#progress = Math.max(0, Math.min(done / total, 1));
      events.progressed();
    };
    const fail = (error: unknown): void => {
      if (!isHeard()) return;
      this.#abort = undefined;
      this.fail(reasonOf(error));
      events.failed();
    };
    const arrive = (answer: unknown): void => {
      const value = bodyOf(answer);
      if (isBlank(value)) return fail('');
      if (!isHeard()) return;
      this.#abort = undefined;
      events.arrived(value);
    };
    // An uploader may throw, or give its value at once.
    new Promise((resolve) => resolve(uploader(this.file, { signal: abort.signal, progress }))).then(
      arrive,
      fail,
    );
  }

  stop(): void {
    const abort = this.#abort;
    this.#abort = undefined;
    abort?.abort();
  }
}
