import { NONE } from '../data/access.js';
import { equal } from '../data/compare.js';
import type { Fault } from '../faults.js';
import type { Issue } from '../kinds/kind.js';
import type { FieldError } from '../rules/field-error.js';

/** Reports under this name come from a control that is no longer drawn. They hold until the value changes. */
export const UNDRAWN = 'undrawn';
export const SERVER = 'server';
export const UPLOADING = 'uploading';
/** Files that were refused, or whose upload failed. */
export const FILES = 'files';

/** What someone other than the field's own rules says of it. `'pending'` is an answer still to come. */
export type Report = readonly Issue[] | 'pending';

/** The steps at which a running form can find a mistake in a config. */
export type Stage = 'place' | 'conditions' | 'cycle' | 'template';

/** What is wrong with one field. */
export class Findings {
  #errors: readonly FieldError[] = NONE;
  #warnings: readonly FieldError[] = NONE;
  #isPending = false;
  #reports: Map<unknown, Report> | undefined;
  #faults: Map<Stage, Fault> | undefined;

  get errors(): readonly FieldError[] {
    return this.#errors;
  }

  get warnings(): readonly FieldError[] {
    return this.#warnings;
  }

  get isPending(): boolean {
    return this.#isPending;
  }

  /** By who made them. */
  get reports(): Iterable<[unknown, Report]> {
    return this.#reports ?? NONE;
  }

  get fault(): Fault | undefined {
    return this.#faults?.values().next().value;
  }

  reportOf(source: unknown): Report | undefined {
    return this.#reports?.get(source);
  }

  /** Replaces what `source` has to say. An empty list withdraws it. Tells whether that changes anything. */
  setReport(source: unknown, report: Report): boolean {
    if (!report.length) return !!this.#reports?.delete(source);
    if (equal(report, this.reportOf(source))) return false;
    this.#reports ??= new Map();
    this.#reports.set(source, report);
    return true;
  }

  setFault(stage: Stage, fault: Fault | undefined): boolean {
    if (!fault) return !!this.#faults?.delete(stage);
    if (fault.message === this.#faults?.get(stage)?.message) return false;
    this.#faults ??= new Map();
    this.#faults.set(stage, fault);
    return true;
  }

  clearFaults(): void {
    this.#faults = undefined;
  }

  /** Equal errors keep their identity, so that they can be watched. */
  setVerdict(errors: readonly FieldError[], warnings: readonly FieldError[], isPending: boolean): boolean {
    const hasSameErrors = equal(errors, this.#errors);
    const hasSameWarnings = equal(warnings, this.#warnings);
    if (hasSameErrors && hasSameWarnings && isPending === this.#isPending) return false;
    if (!hasSameErrors) this.#errors = errors;
    if (!hasSameWarnings) this.#warnings = warnings;
    this.#isPending = isPending;
    return true;
  }
}
