// The one way in which the conformance specs reach a form. A new host is one more driver in HOSTS.
import { HOSTS } from './drivers/index.js';

export * from '../support/person.js';

let host;

/** Like `describe`, once for each host. */
export function inEachHost(title, body) {
  for (const [name, driver] of Object.entries(HOSTS)) {
    describe(`in ${name}: ${title}`, function () {
      before(() => (host = driver));
      body.call(this);
    });
  }
}

/**
 * Draws a form inside a `<form>`. The options are the form's inputs, such as `mode`, and:
 *
 * - `onChange(path, value)`, `onSubmit(data, patch)` and `configure(registry)`;
 * - `controls`: native controls with `dynamic-field-type` and `dynamic-field-value`, as the caller's templates;
 * - `nested`: the type `sub` is a nested form, whose fields are its `form` property;
 * - `rich`: rich text is on. `bare`: there is no `<form>`;
 * - `respond(url)`: gives `{ status, data }` for a request.
 *
 * `apply(action)` runs the page's own code, which gets an object with the form's inputs.
 */
export const render = (...args) => host.render(...args);
