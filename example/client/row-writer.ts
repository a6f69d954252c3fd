import type { IPromise, IQService } from 'angular';
import type { AlikeRows, ChildWrites, RowBody, Values } from '../shared/api.js';
import { type Api, conflictingRow, type VersionedRow, type WriteAnswer } from './api.js';
import { holds } from './conflict.js';
import { type Failure, mayHaveWritten } from './failure.js';
import { plainValues } from './row-body.js';

/** Sends one page's saves, and remembers those whose answers were lost, so that none takes effect twice. */
export class RowWriter {
  private lostInsert?: { values: Values; mark?: string };
  private lostChanges?: Values;
  /** By foreign key, the marks with which new children were sent. */
  private lostMarks = new Map<string, string>();

  constructor(
    private readonly api: Api,
    private readonly $q: IQService,
    private readonly table: string,
  ) {}

  get hasLostSave(): boolean {
    return this.lostChanges !== undefined;
  }

  create(body: RowBody, children: ChildWrites[]): WriteAnswer {
    const values = plainValues(body);
    return this.markFor(values).then((mark) =>
      this.api.create(this.table, body, children, mark).then(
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

  /** The same with children. A row that holds the changes already says nothing of those, so it is a conflict. */
  updateFamily(row: VersionedRow, changes: Values, body: RowBody, children: ChildWrites[]): WriteAnswer {
    return this.$q.all(children.map((list) => this.marked(row, list))).then((lists) =>
      this.api.update(this.table, row, body, lists).then(
        (saved) => {
          this.forget();
          return saved;
        },
        (failure: Failure) => {
          if (mayHaveWritten(failure)) {
            this.lostChanges = changes;
            for (const { id, mark } of lists) if (mark) this.lostMarks.set(id, mark);
          }
          return this.$q.reject(
            failure.status === 404 && !failure.data?.child ? this.lessCertain(failure) : failure,
          );
        },
      ),
    );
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
    this.lostMarks = new Map();
  }

  private marked({ key }: VersionedRow, list: ChildWrites): IPromise<ChildWrites> {
    if (!list.rows.some(({ action }) => action === 'insert')) return this.$q.when(list);
    const mark =
      this.lostMarks.get(list.id) ?? this.api.markChildren(this.table, key, list.id).catch(this.leaveToWrite);
    return this.$q.when(mark).then((given) => ({ ...list, mark: given }));
  }

  private markFor(values: Values): IPromise<string | undefined> {
    const { lostInsert } = this;
    if (lostInsert && JSON.stringify(lostInsert.values) === JSON.stringify(values)) {
      return this.$q.when(lostInsert.mark);
    }
    return this.api.mark(this.table, values).catch(this.leaveToWrite);
  }

  /** What the server has against taking a mark, the write itself will say better. */
  private readonly leaveToWrite = (failure: Failure): IPromise<never> | undefined =>
    failure.status >= 400 && failure.status < 500
      ? undefined
      : this.$q.reject({ ...failure, beforeWrite: true });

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
