import type { StandardSchema } from '../definition/config.js';
import type { Changes } from '../fields/changes.js';
import type { FieldNode } from '../fields/node.js';
import { Checker } from './checker.js';
import type { FieldError } from './field-error.js';
import { SchemaCheck } from './schema-check.js';
import { ServerErrors } from './server-errors.js';
import { ShownErrors } from './shown-errors.js';
import type { Surroundings } from './surroundings.js';

/** All that is wrong with a record: by its fields' rules, by the definition's schema, and by a server. */
export class Validation {
  readonly server: ServerErrors;
  readonly shown: ShownErrors;
  readonly #checker: Checker;
  readonly #schema: SchemaCheck;
  readonly #form: Surroundings;
  #waiting: (() => void)[] = [];

  constructor(root: FieldNode, form: Surroundings, changes: Changes, onAnswer: () => void) {
    this.server = new ServerErrors(root, changes);
    this.shown = new ShownErrors(changes);
    this.#checker = new Checker(root, form, changes, onAnswer);
    this.#schema = new SchemaCheck(root, changes, onAnswer);
    this.#form = form;
  }

  get errors(): readonly FieldError[] {
    return this.#checker.errors;
  }

  get warnings(): readonly FieldError[] {
    return this.#checker.warnings;
  }

  /** The fields that have an error, shown or not. */
  get flagged(): ReadonlySet<FieldNode> {
    return this.#checker.flagged;
  }

  get isPending(): boolean {
    return this.#checker.isPending || this.#schema.isPending;
  }

  /** Gives each check that could not be made another try. */
  retryFailed(): void {
    this.#checker.retryFailed();
    this.#schema.forgetFailure();
  }

  /** Calls back once no answer is outstanding. */
  whenAnswered(callback: () => void): void {
    if (this.isPending) this.#waiting.push(callback);
    else callback();
  }

  run(schema: StandardSchema | undefined): void {
    this.#schema.update(schema, this.#form.data, this.#form.language);
    this.server.update();
    this.#checker.run();
  }

  /** Calls those back who waited for the answers, if these are in or will never come. */
  release(isAbandoned = false): void {
    if (this.isPending && !isAbandoned) return;
    for (const callback of this.#waiting.splice(0)) callback();
  }
}
