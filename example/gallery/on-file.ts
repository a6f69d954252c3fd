import type angular from 'angular';

/** `on-file="open($file)"` on a file input, which ngModel does not support. */
export function onFile(): angular.IDirective {
  return {
    restrict: 'A',
    link(scope, element, attrs) {
      const input = element[0] as HTMLInputElement;
      input.addEventListener('change', () => {
        const $file = input.files?.[0];
        if ($file) scope.$apply(() => scope.$eval(attrs.onFile as string, { $file }));
        // Otherwise choosing the same file again, after changing it, would do nothing.
        input.value = '';
      });
    },
  };
}
