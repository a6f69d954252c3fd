import type { ILocationService, IRootScopeService } from 'angular';
import { listUrl, type Query, readRoute, type Route } from './routes.js';

/** The address that is shown, and the ways to change it. */
export class Navigation {
  static readonly $inject = ['$location', '$rootScope'];

  /** A new object after each move. */
  route: Route;
  /** The page that is shown is taking another address, so there is nothing to warn of. */
  renaming = false;
  private url: string;
  private readonly lastQueries = new Map<string, Query>();

  constructor(
    private readonly $location: ILocationService,
    $rootScope: IRootScopeService,
  ) {
    this.url = $location.url();
    this.route = this.read();
    // Not a watch of $location, which also changes for a moment when the leave guard cancels a move.
    $rootScope.$on('$locationChangeSuccess', () => {
      if ($location.url() !== this.url && !this.renaming) this.route = this.read();
      this.url = $location.url();
      this.renaming = false;
    });
  }

  go(url: string): void {
    this.$location.url(url);
  }

  /** Moves on, and leaves nothing for the back button. */
  replace(url: string): void {
    this.$location.url(url).replace();
  }

  /** Gives the page another address, and keeps its focus and whatever is typed in it. */
  rename(url: string): void {
    this.replace(url);
    this.renaming = this.$location.url() !== this.url;
  }

  rememberList(table: string, query: Query): void {
    this.lastQueries.set(table, query);
  }

  /** A table's list with the search, order and page that it last had. */
  lastListUrl(table: string): string {
    return listUrl(table, this.lastQueries.get(table));
  }

  private read(): Route {
    return readRoute(this.$location.path(), this.$location.search() as Record<string, unknown>);
  }
}
