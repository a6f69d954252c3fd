import type { IComponentOptions, ILocationService, IScope } from 'angular';
import type { TableSummary } from '../shared/api.js';
import { type Api, type Failure, reasonOf } from './api.js';
import type { Notices } from './notices.js';
import { readRoute, urlOf } from './routes.js';
import template from './shell.html';

interface Page {
  table: TableSummary;
  key?: string;
}

class Shell {
  static readonly $inject = ['api', 'notices', '$location', '$scope'];

  readonly urlOf = urlOf;
  tables?: TableSummary[];
  /** None or one. The view repeats over it, so that every address gets a new component. */
  pages: Page[] = [];
  problem = '';
  private shownPath = '';

  constructor(
    private readonly api: Api,
    readonly notices: Notices,
    private readonly $location: ILocationService,
    private readonly $scope: IScope,
  ) {}

  $onInit(): void {
    this.api.tables().then(
      (tables) => {
        this.tables = tables;
        this.$scope.$watch(
          () => this.shownPath,
          () => this.show(tables),
        );
      },
      (failure: Failure) => (this.problem = reasonOf(failure)),
    );
    // Not $location.path() itself, which also changes for a moment when the leave guard cancels a move.
    this.shownPath = this.$location.path();
    this.$scope.$on('$locationChangeSuccess', () => (this.shownPath = this.$location.path()));
  }

  private show(tables: TableSummary[]): void {
    const route = readRoute(this.shownPath);
    const table = tables.find(({ name }) => name === route.table);
    this.pages = table ? [{ table, key: route.key }] : [];
    this.problem = '';
    if (table) return;
    const first = tables.find(({ holdsConfigs }) => !holdsConfigs) ?? tables[0];
    if (route.table !== undefined) this.problem = `There is no table "${route.table}".`;
    else if (first) this.$location.url(urlOf(first.name)).replace();
    else this.problem = 'This database has no tables.';
  }
}

export const shell: IComponentOptions = { controller: Shell, controllerAs: 'vm', template };
