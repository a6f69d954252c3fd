import type { IComponentOptions } from 'angular';
import type { Values } from '../shared/api.js';
import type { TableForm } from '../shared/columns.js';
import { describeColumns } from './cell-text.js';
import { incomingLinks, type Link, outgoingLinks } from './links.js';
import template from './related-rows.html';

interface Group {
  heading: string;
  links: (Link & { detail: string })[];
}

/** The links of a row as it is stored. */
class RelatedRows {
  declare form: TableForm;
  declare values: Values;
  groups: Group[] = [];

  $onChanges(): void {
    const { form, values } = this;
    const outgoing = outgoingLinks(form, values).map((link) => ({
      ...link,
      detail: describeColumns(form, link.columns, values),
    }));
    const incoming = incomingLinks(form, values).map((link) => ({
      ...link,
      detail: `through ${link.columns.join(', ')}`,
    }));
    this.groups = [
      { heading: 'Refers to', links: outgoing },
      { heading: 'Referred to by', links: incoming },
    ].filter(({ links }) => links.length > 0);
  }
}

export const relatedRows: IComponentOptions = {
  bindings: { form: '<', values: '<' },
  controller: RelatedRows,
  controllerAs: 'vm',
  template,
};
