import type { IComponentOptions, IScope } from 'angular';
import type { TableSummary } from '../shared/api.js';
import type { Api } from './api.js';
import { type Failure, reasonOf } from './failure.js';
import type { Navigation } from './navigation.js';
import type { Notices } from './notices.js';
import { listUrl, type Query, type Route } from './routes.js';
import template from './shell.html';

interface Page {
  table: TableSummary;
  key?: string;
  isDesign?: boolean;
  query: Query;
}

function isList({ key, isDesign }: Pick<Page, 'key' | 'isDesign'>): boolean {
  return !key && !isDesign;
}

class Shell {
  static readonly $inject = ['api', 'navigation', 'notices', '$scope', '$element'];

  tables?: TableSummary[];
  /** None or one. The view repeats over it, so that every page gets a new component. */
  pages: Page[] = [];
  problem = '';
  /** On a narrow screen the tables are behind a button. */
  menuOpen = false;

  constructor(
    private readonly api: Api,
    private readonly navigation: Navigation,
    readonly notices: Notices,
    private readonly $scope: IScope,
    private readonly $element: JQLite,
  ) {}

  /** To any table. A view is read-only itself, but its form can be customised. */
  get canWrite(): boolean {
    return this.tables?.some(({ readOnly }) => !readOnly) ?? false;
  }

  $onInit(): void {
    this.load();
    this.$scope.$watch(
      () => this.tables && this.navigation.route,
      (route) => route && this.show(route, this.tables ?? []),
    );
  }

  load(): void {
    this.api.tables().then(
      (tables) => (this.tables = tables),
      (failure: Failure) => (this.problem = reasonOf(failure)),
    );
  }

  focusPage(): void {
    this.$element[0]?.querySelector('main')?.focus({ preventScroll: true });
  }

  private show({ table: name, key, isDesign, query }: Route, tables: TableSummary[]): void {
    const table = tables.find((one) => one.name === name);
    const [shown] = this.pages;
    this.problem = '';
    this.menuOpen = false;
    if (shown && shown.table === table && isList(shown) && isList({ key, isDesign })) {
      // The same list stays, so that its search box keeps the focus.
      shown.query = query;
      return;
    }
    this.pages = table ? [{ table, key, isDesign, query }] : [];
    if (shown) {
      this.focusPage();
      window.scrollTo(0, 0);
    }
    if (table) return;
    const first = tables.find(({ holdsConfigs }) => !holdsConfigs) ?? tables[0];
    if (name !== undefined) this.problem = `There is no table "${name}".`;
    else if (first) this.navigation.replace(listUrl(first.name));
    else this.problem = 'This database has no tables.';
  }
}

export const shell: IComponentOptions = { controller: Shell, controllerAs: 'vm', template };
