import type angular from 'angular';
import { isThenable } from '../../core/data/access.js';
import { leaveQuestion } from '../../core/form/leave-question.js';
import type { FormView } from '../../dom/form/form-view.js';
import type { Services } from '../services.js';

/** The part of UI-Router 1.x that the guard needs. */
interface Transitions {
  onBefore(criteria: object, hook: () => unknown): () => void;
}

/** Asks before unsaved changes are left behind through `$location`, and so ngRoute, or through UI-Router. */
export function guardRoutes(
  { form, host, lifetime }: FormView,
  { rootScope, injector, registered }: Services,
): void {
  const confirm = (text: string): boolean => injector.get<Window>('$window').confirm(text);
  const mayLeave = leaveQuestion(form, host.isGuarded, (text) => (registered.leavePrompt ?? confirm)(text));

  function intercept(name: string, resume: (...args: never[]) => void): void {
    const listener = (event: angular.IAngularEvent, ...args: unknown[]): void => {
      const leaves = event.defaultPrevented || args[0] === args[1] || mayLeave();
      if (leaves !== true) event.preventDefault();
      if (isThenable(leaves)) void leaves.then((yes) => yes && resume(...(args as never[])));
    };
    lifetime.add(rootScope.$on(name, listener));
  }

  intercept('$locationChangeStart', (target: string) => {
    const location = injector.get<angular.ILocationService>('$location');
    location.url(target.slice(location.absUrl().length - location.url().length));
  });
  if (injector.has('$transitions'))
    lifetime.add(injector.get<Transitions>('$transitions').onBefore({}, mayLeave));
  else {
    intercept('$stateChangeStart', (to: unknown, params: unknown) =>
      injector.get<{ go(to: unknown, params: unknown): void }>('$state').go(to, params),
    );
  }
}
