import type { IComponentOptions, ITimeoutService } from 'angular';
import type { TableSummary } from '../shared/api.js';
import type { Navigation } from './navigation.js';
import { listUrl } from './routes.js';
import template from './table-list.html';

/** A list that is no longer than this is read faster than it is filtered. */
const SHORT_LIST = 8;

class TableList {
  static readonly $inject = ['navigation', '$element', '$timeout'];

  declare tables?: TableSummary[];
  declare current?: TableSummary;
  readonly listUrl = listUrl;
  filter = '';

  constructor(
    private readonly navigation: Navigation,
    private readonly $element: JQLite,
    private readonly $timeout: ITimeoutService,
  ) {}

  get isLong(): boolean {
    return (this.tables?.length ?? 0) > SHORT_LIST;
  }

  get matches(): TableSummary[] {
    const text = this.filter.toLowerCase();
    return (this.tables ?? []).filter(({ name }) => name.toLowerCase().includes(text));
  }

  $onChanges(): void {
    this.$timeout(() => this.revealCurrent(), 0, false);
  }

  openFirst(): void {
    const [first] = this.matches;
    if (first) this.navigation.go(listUrl(first.name));
  }

  // scrollIntoView would also move the place where the Tab key starts.
  private revealCurrent(): void {
    const link = this.$element[0]?.querySelector('[aria-current]');
    const list = link?.closest('nav');
    if (!link || !list) return;
    const [inner, outer] = [link.getBoundingClientRect(), list.getBoundingClientRect()];
    if (inner.top < outer.top || inner.bottom > outer.bottom) {
      list.scrollTop += inner.top - outer.top - outer.height / 2;
    }
  }
}

export const tableList: IComponentOptions = {
  bindings: { tables: '<', current: '<' },
  controller: TableList,
  controllerAs: 'vm',
  template,
};
