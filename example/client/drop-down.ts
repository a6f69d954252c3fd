import type { IDirective } from 'angular';

/** `<details drop-down>` closes on Escape, on a click or a focus elsewhere, and once a link in it is followed. */
export function dropDown(): IDirective {
  return {
    restrict: 'A',
    link(scope, element): void {
      const details = element[0] as HTMLDetailsElement;
      const listening = new AbortController();
      const closeAndReturn = (): void => {
        details.open = false;
        details.querySelector('summary')?.focus();
      };
      const closeIfOutside = ({ target }: Event): void => {
        // A click on a label gives the focus to the nearest element around it that takes it.
        const isAround =
          target instanceof Element && target.matches('[tabindex="-1"]:focus') && target.contains(details);
        if (!details.contains(target as Node) && !isAround) details.open = false;
      };
      document.addEventListener('focusin', closeIfOutside, { signal: listening.signal });
      document.addEventListener(
        'pointerdown',
        ({ target }) => (details.open &&= details.contains(target as Node)),
        {
          signal: listening.signal,
        },
      );
      details.addEventListener('keydown', ({ key }) => key === 'Escape' && closeAndReturn());
      details.addEventListener('click', ({ target }) => (target as Element).closest('a') && closeAndReturn());
      scope.$on('$destroy', () => listening.abort());
    },
  };
}
