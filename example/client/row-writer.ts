import type { IPromise, IQService } from 'angular';
import type { AlikeRows, Values } from '../shared/api.js';
import { type Api, conflictingRow, type VersionedRow, type WriteAnswer } from './api.js';
import { holds } from './conflict.js';
import { type Failure, mayHaveWritten } from './failure.js';
import { plainValues, type RowBody } from './row-body.js';

/** Sends one page's saves, and remembers those whose answers were lost, so that none takes effect twice. */
export class RowWriter {
  private lostInsert?: { values: Values; mark?: string };
  private lostChanges?: Values;

  constructor(
    private readonly api: Api,
    private readonly $q: IQService,
    private readonly table: string,
  ) {}

  create(body: RowBody): WriteAnswer {
    const values = plainValues(body);
    return this.markFor(values).then((mark) =>
      this.api.create(this.table, body, mark).then(
        (row) => {
          this.forget();
          return row;
        },
        (failure: Failure) => {
          if (mayHaveWritten(failure)) this.lostInsert = { values, mark };
          return this.$q.reject(failure);
        },
      ),
    );
  }

  /** `changes` are the body's values as the form holds them. */
  update(row: VersionedRow, changes: Values, body: RowBody): WriteAnswer {
    return this.api
      .update(this.table, row, body)
      .catch((failure: Failure) => {
        const current = conflictingRow(failure);
        if (current && holds(current.values, changes)) return current;
        // A row that is still at its address has not been moved by an earlier save.
        if (current) this.forget();
        if (mayHaveWritten(failure)) this.lostChanges = changes;
        if (failure.status !== 404) return this.$q.reject(failure);
        return this.movedByLostSave(row).then((moved) =>
          moved ? this.api.update(this.table, moved, body) : this.$q.reject(this.lessCertain(failure)),
        );
      })
      .then((saved) => {
        this.forget();
        return saved;
      });
  }

  /** The rows that the lost insert may have made, or else those that hold these values. */
  look(values: Values): IPromise<AlikeRows> {
    const { lostInsert } = this;
    return this.api.alike(this.table, lostInsert?.values ?? values, lostInsert?.mark);
  }

  /** The next save is meant as one of its own. */
  forget(): void {
    this.lostInsert = undefined;
    this.lostChanges = undefined;
  }

  private markFor(values: Values): IPromise<string | undefined> {
    const { lostInsert } = this;
    if (lostInsert && JSON.stringify(lostInsert.values) === JSON.stringify(values)) {
      return this.$q.when(lostInsert.mark);
    }
    // What the server has against the values, the insert itself will say better.
    return this.api
      .mark(this.table, values)
      .catch((failure: Failure) =>
        failure.status >= 400 && failure.status < 500
          ? undefined
          : this.$q.reject({ ...failure, beforeWrite: true }),
      );
  }

  /** A save changes the address of a row that has no key, or whose key it edits. This finds the row that it left. */
  private movedByLostSave(opened: VersionedRow): IPromise<VersionedRow | undefined> {
    const { lostChanges } = this;
    if (!lostChanges) return this.$q.when(undefined);
    const entries = Object.entries(opened.values);
    const untouched = Object.fromEntries(entries.filter(([column]) => !Object.hasOwn(lostChanges, column)));
    return this.api
      .alike(this.table, { ...lostChanges, ...untouched })
      .then(({ rows: [found, other] }) => (found && !other ? this.api.row(this.table, found.key) : undefined))
      .then((row) => (row && row.etag !== opened.etag && holds(row.values, untouched) ? row : undefined))
      .catch(() => undefined);
  }

  /** After a lost save, a row that is not found may only have been moved by that. */
  private lessCertain(failure: Failure): Failure {
    if (!this.lostChanges || !failure.data?.outcome) return failure;
    return { ...failure, data: { ...failure.data, outcome: 'untraceable' } };
  }
}
