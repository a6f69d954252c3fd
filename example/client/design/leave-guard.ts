import type { IScope } from 'angular';

/** Asks before the page is left while it has unsaved changes, for as long as the scope lives. */
export function guardLeaving(scope: IScope, hasChanges: () => boolean): void {
  scope.$on('$locationChangeStart', (event, to: string, from: string) => {
    if (to !== from && hasChanges() && !window.confirm('Leave without saving?')) event.preventDefault();
  });
  const warn = (event: BeforeUnloadEvent): void => {
    if (hasChanges()) event.preventDefault();
  };
  window.addEventListener('beforeunload', warn);
  scope.$on('$destroy', () => window.removeEventListener('beforeunload', warn));
}
