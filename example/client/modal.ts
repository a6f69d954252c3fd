import type { IDirective } from 'angular';

/** `<dialog modal="expression">` is open while it is in the page. The expression runs when it is closed. */
export function modal(): IDirective {
  return {
    restrict: 'A',
    link(scope, element, attributes): void {
      const dialog = element[0] as HTMLDialogElement;
      element.on('close', () => scope.$apply(attributes.modal as string));
      scope.$evalAsync(() => dialog.showModal());
      // Only a dialog that is closed gives the focus back.
      scope.$on('$destroy', () => {
        element.off('close');
        dialog.close();
      });
    },
  };
}
