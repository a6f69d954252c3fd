import { isThenable } from '../data/access.js';
import type { LeavePrompt } from './api.js';
import type { Form } from './form.js';

type Answer = boolean | PromiseLike<boolean>;

/** Gives a function that tells whether the page may be left, asking the person if there is something to lose. */
export function leaveQuestion(form: Form, isGuarded: () => boolean, prompt: LeavePrompt): () => Answer {
  /** One move raises several events, so leave once given holds until the next edit. */
  let given: { answer: Answer; version: number } | undefined;

  return () => {
    const { root, language } = form.state;
    const { version } = root.place;
    if (!isGuarded() || !form.hasUnsavedWork) return true;
    if (given?.version === version) return given.answer;
    const keep = (leaves: unknown): boolean => {
      given = leaves ? { answer: true, version } : undefined;
      return !!leaves;
    };
    const reply = prompt(language.say('leave'));
    if (!isThenable(reply)) return keep(reply);
    const answer = form.host.promise<boolean>((resolve) => reply.then(keep, () => keep(false)).then(resolve));
    given = { answer, version };
    return answer;
  };
}
