import type { IComponentOptions } from 'angular';
import type { Refused } from '../../shared/api.js';
import { compareRows, type Difference } from '../conflict.js';
import { shownValues } from '../list/lines.js';
import template from './child-conflict.html';
import type { Culprit } from './family.js';

/** A save that was stopped because the children are not as the page has them. */
export interface ChildConflict extends Culprit, Pick<Refused, 'current' | 'outcome'> {
  /** The address of the child, if it is about a stored one. */
  key?: string;
  afterLostSave: boolean;
}

class ChildConflictPanel {
  declare conflict: ChildConflict;
  kind: 'changed' | 'gone' | 'added' = 'changed';
  heading = '';
  explanation = '';
  insistence = '';
  differences: Difference[] = [];

  $onChanges(): void {
    const { section, list, placed, key = '', current, outcome } = this.conflict;
    const { table } = section.relation;
    const subject = `“${section.titleOf(key)}” in ${table}`;
    const opened = list.rowAt(key);
    this.differences = [];
    if (current && placed && opened) {
      const isRemoval = placed.write.action === 'delete';
      const changes = placed.write.action === 'update' ? placed.write.values : {};
      const uncut = {
        ...list.form,
        fields: list.form.fields.filter(({ model }) => !Object.hasOwn(opened.cut ?? {}, String(model?.[0]))),
      };
      this.kind = 'changed';
      this.heading = `Someone else changed ${subject}`;
      this.explanation = 'Nothing has been saved.';
      this.insistence = isRemoval ? 'Remove it anyway' : 'Save my edits';
      this.differences = compareRows(
        uncut,
        { opened: shownValues(opened), mine: placed.values, theirs: current.values },
        changes,
      );
    } else if (outcome === 'unknown') {
      this.kind = 'added';
      this.heading = `A row has just been added to ${table}`;
      this.explanation = 'It may be yours. Nothing was saved this time. Look first, or you may add it twice.';
      this.insistence = 'Add mine anyway';
    } else {
      const fate =
        outcome === 'gone' ? 'Someone else deleted it or changed its key' : 'It is gone, changed or hidden';
      this.kind = 'gone';
      this.heading = `${subject} is no longer there as you opened it`;
      this.explanation = `${fate}. Nothing has been saved.`;
    }
  }
}

export const childConflict: IComponentOptions = {
  bindings: { conflict: '<', onReload: '&', onYield: '&', onInsist: '&' },
  controller: ChildConflictPanel,
  controllerAs: 'vm',
  template,
};
