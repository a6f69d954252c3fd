import type { IDirective } from 'angular';

/** `keeps-focus` takes the focus when a control in its element is removed or disabled while it has it. */
export function keepsFocus(): IDirective {
  return {
    restrict: 'A',
    link(scope, element): void {
      const host = element[0] as HTMLElement;
      let last: Element | undefined;
      host.tabIndex = -1;
      element.on('focusin', ({ target }) => (last = target));
      const observer = new MutationObserver(() => {
        const isLost = last && (!last.isConnected || last.matches(':disabled'));
        const { activeElement, body } = document;
        if (isLost && (activeElement === body || activeElement === last)) host.focus({ preventScroll: true });
      });
      observer.observe(host, { subtree: true, childList: true, attributeFilter: ['disabled'] });
      scope.$on('$destroy', () => observer.disconnect());
    },
  };
}
