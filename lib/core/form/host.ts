import type { TemplateTest } from '../definition/field-reader.js';
import type { Settings } from '../definition/settings.js';
import type { Fault } from '../faults.js';
import type { Fetch } from '../options/requests.js';
import type { SubmitListener } from './api.js';

/** What a form needs from the framework that it runs in. */
export interface Host {
  /** What the app has registered, with the names of the caller's templates. */
  settings(): Settings;
  /** The locale of a form that is given none. */
  pageLocale(): string;
  hasTemplate: TemplateTest;
  fetch: Fetch;

  /** Runs work that may change the form, such as an event's. */
  run(work: () => void): void;
  /** Work that `run` began has ended. A host that has no cycle of its own notifies the listeners now. */
  afterRun?(): void;
  /** An answer has come, so call `settle` or `refresh` soon. */
  wake(): void;
  /** Runs the next part of a submit. */
  soon(work: () => void): void;
  promise<T>(start: (resolve: (value: T) => void) => void): Promise<T>;
  /** Hands over inputs that have changed and that the form has not been told of yet. */
  catchUp(): void;

  /** A mistake in a definition. Each is told once. */
  fault(fault: Fault): void;
  /** A slip in the caller's own code. */
  error(error: unknown): void;
  /** An edit has created the record, or an undo has taken it away. */
  publish(data: unknown): void;
  edited(path: string, value: unknown): void;
  /** The host's own way to save, which runs before the controller's listeners. */
  save?(): SubmitListener | undefined;
  /** Whether what `save` gave did reach someone. */
  wasSaved?(): boolean;
  submitted?(): void;
  /** The record is the baseline now. `isAfresh`: what the person did to it is forgotten too. */
  pristine?(isAfresh: boolean): void;
}
