import type { IComponentOptions, IPromise } from 'angular';
import type { AlikeRows, Outcome } from '../shared/api.js';
import type { TableForm } from '../shared/columns.js';
import { type Failure, reasonOf } from './failure.js';
import { shownValues } from './list/lines.js';
import { listUrl, rowUrl } from './routes.js';
import template from './row-doubt.html';
import { titleOf } from './row-title.js';

/** The page's row is not where it was, or may be where it was not. */
export interface Doubt {
  outcome: Outcome;
  during: 'save' | 'delete';
}

/** Says what is known of the row, and has the person look before anything could add it a second time. */
class RowDoubt {
  declare doubt: Doubt;
  declare table: string;
  declare form: TableForm;
  declare look: () => IPromise<AlikeRows>;
  /** None until the person has looked. */
  found?: { title: string; url: string }[];
  /** The rows that were found were all there before the save. */
  areOlder = false;
  problem = '';

  get listUrl(): string {
    return listUrl(this.table);
  }

  get saveCaption(): string {
    if (this.found?.length) return 'Add another row anyway';
    return this.doubt.outcome === 'unknown' ? 'Save again' : 'Save as a new row';
  }

  $onChanges(): void {
    this.found = undefined;
    this.problem = '';
  }

  search(): void {
    const { table, form } = this;
    this.problem = '';
    this.look().then(
      ({ rows, added }) => {
        this.areOlder = added === false;
        this.found = rows.map((row) => ({
          title: titleOf(form, shownValues(row)),
          url: rowUrl(table, row.key),
        }));
      },
      (failure: Failure) => (this.problem = reasonOf(failure)),
    );
  }
}

export const rowDoubt: IComponentOptions = {
  bindings: { doubt: '<', table: '<', form: '<', look: '&', onLeave: '&', onSave: '&' },
  controller: RowDoubt,
  controllerAs: 'vm',
  template,
};
