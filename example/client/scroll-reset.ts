import type { IDirective } from 'angular';

/** `scroll-reset="value"` scrolls its element to the top whenever the value is replaced. */
export function scrollReset(): IDirective {
  return {
    restrict: 'A',
    link(scope, element, attributes): void {
      scope.$watch(attributes.scrollReset as string, () => element[0]?.scrollTo({ top: 0 }));
    },
  };
}
