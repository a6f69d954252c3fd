import type angular from 'angular';
import { isThenable } from '../../core/data/access.js';
import { equal } from '../../core/data/compare.js';
import type { FormView } from './form-view.js';

/** The part of UI-Router 1.x that the guard needs. */
interface Transitions {
  onBefore(criteria: object, hook: () => unknown): () => void;
}

/** Asks before unsaved changes are left behind: on unload, on `$location` (so ngRoute too) and in UI-Router. */
export function guardLeaving(form: FormView): void {
  const { state, services, inputs } = form;
  const { rootScope, injector, registry } = services;
  /** One move raises several events, so leave once given holds until the next edit. */
  let answer: boolean | PromiseLike<boolean> | undefined;
  let answeredAt = -1;

  function isAtRisk(): boolean {
    const enabled = inputs.isBare('leaveGuard') || (inputs.evaluate('leaveGuard') ?? registry.guards);
    const unsaved = (): boolean =>
      form.family.changed || form.family.members.some((member) => member.hasUnsentText);
    return !!enabled && unsaved();
  }

  function mayLeave(): boolean | PromiseLike<boolean> {
    // A submit listener that moves on once it has saved does so before the form is marked saved.
    const { sending } = form.submission;
    if (!isAtRisk() || (sending && equal(sending.data, state.data))) return true;
    if (answer !== undefined && answeredAt === state.root.stamp) return answer;
    const ask = registry.prompt ?? ((text: string) => injector.get<Window>('$window').confirm(text));
    const reply = ask(state.language.say('leave'));
    const keep = (leaves: boolean): boolean => {
      answer = leaves || undefined;
      return leaves;
    };
    answeredAt = state.root.stamp;
    return isThenable(reply)
      ? (answer = services.q
          .resolve(reply)
          .then(Boolean, () => false)
          .then(keep))
      : keep(!!reply);
  }

  function intercept(name: string, resume: (...args: never[]) => void): void {
    const listener = (event: angular.IAngularEvent, ...args: unknown[]): void => {
      const leaves = event.defaultPrevented || args[0] === args[1] || mayLeave();
      if (leaves !== true) event.preventDefault();
      if (isThenable(leaves)) void leaves.then((yes) => yes && resume(...(args as never[])));
    };
    form.onDestroy(rootScope.$on(name, listener));
  }

  form.listen(window, 'beforeunload', (event) => isAtRisk() && event.preventDefault());
  intercept('$locationChangeStart', (target: string) => {
    const location = injector.get<angular.ILocationService>('$location');
    location.url(target.slice(location.absUrl().length - location.url().length));
  });
  if (injector.has('$transitions'))
    form.onDestroy(injector.get<Transitions>('$transitions').onBefore({}, mayLeave));
  else {
    intercept('$stateChangeStart', (to: unknown, params: unknown) =>
      injector.get<{ go(to: unknown, params: unknown): void }>('$state').go(to, params),
    );
  }
}
