import type { IPromise, IQService } from 'angular';
import type { FieldConfig, FieldError } from 'dynamic-table-form/core';
import type { ChildPlace, ChildWrites, Values } from '../../shared/api.js';
import type { Api } from '../api.js';
import type { ChildList, PlacedWrite } from './child-list.js';
import { ChildSection, type Parent } from './child-section.js';

/** A table that dozens refer to must still open at once. The others load when they are asked for. */
const LOADED_AT_ONCE = 6;

/** The child that a refusal is about. A refusal of a whole list has no `placed`. */
export interface Culprit {
  section: ChildSection;
  list: ChildList;
  placed?: PlacedWrite;
}

/** What a save does to the children, and the way back from the server's answer to the page. */
export interface FamilyChanges {
  lists: ChildWrites[];
  culprit(place: ChildPlace): Culprit | undefined;
}

/** The children of the page's row, through every foreign key to it. */
export class Family {
  private constructor(readonly sections: ChildSection[]) {}

  /** With `earlier`, it has as many rows as that had, and `added` more. */
  static load(api: Api, $q: IQService, parent: Parent, earlier?: Family, added = 0): IPromise<Family> {
    const sections = parent.form.children.map((relation) => new ChildSection(api, $q, parent, relation));
    const loads = sections.map((section, index) => {
      const { list } = earlier?.sections.find(({ relation }) => relation.id === section.relation.id) ?? {};
      if (index >= LOADED_AT_ONCE && !list) return undefined;
      return section.fetch(list?.form, (list?.size ?? 0) + added).then((takeIn) => takeIn());
    });
    const isUseful = ({ list }: ChildSection): boolean =>
      Boolean(parent.row) || !list || list.form.can.insert;
    return $q.all(loads).then(() => new Family(sections.filter(isUseful)));
  }

  get fields(): FieldConfig[] {
    return this.sections.flatMap((section, index) => section.fields(index));
  }

  /** As stored. */
  get data(): Values {
    return Object.assign({}, ...this.sections.map(({ list }) => list?.data));
  }

  /** With `onlyNew`, the stored children are left alone. */
  changes(edited: Values, onlyNew: boolean): FamilyChanges {
    const changed = this.sections.flatMap((section) => {
      const { list } = section;
      const writes = list?.writes(edited).filter(({ write }) => !onlyNew || write.action === 'insert') ?? [];
      return list && writes.length > 0 ? { section, list, writes } : [];
    });
    return {
      lists: changed.map(({ section, writes }) => ({
        id: section.relation.id,
        rows: writes.map(({ write }) => write),
      })),
      culprit(place) {
        const one = changed[place.list];
        return one && { ...one, placed: one.writes[place.row ?? -1] };
      },
    };
  }

  /** Whether an error is about a child's value that was stored so, and that a save would not write. */
  isStored({ path, rule }: FieldError, edited: Values): boolean {
    return rule !== 'parse' && this.sections.some(({ list }) => list?.isUntouched(path, edited));
  }
}
