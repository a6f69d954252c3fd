import type { IPromise, ITimeoutService } from 'angular';

const SHOWN_MS = 4000;

/** A short confirmation that outlives the page that caused it. */
export class Notices {
  static readonly $inject = ['$timeout'];

  text = '';
  private timer?: IPromise<void>;

  constructor(private readonly $timeout: ITimeoutService) {}

  show(text: string): void {
    this.$timeout.cancel(this.timer);
    this.text = text;
    this.timer = this.$timeout(() => {
      this.text = '';
    }, SHOWN_MS);
  }
}
