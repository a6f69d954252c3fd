import { click, pick, type } from './person.js';

let open = [];

afterEach(function () {
  const forms = open;
  open = [];
  for (const form of forms.toReversed()) form.close();
  const unexpected = forms.flatMap((form) => form.reported.filter((error) => !error?.code));
  if (unexpected.length) this.test.error(unexpected[0]);
});

/**
 * Adds to a host's own members the ways to read and work a form, and closes it after the test. The test fails if
 * anything but a fault is in `reported`.
 */
export function openForm(root, members) {
  const all = (selector) => [...root.querySelectorAll(selector)];
  const row = (path) => root.querySelector(`[data-path="${CSS.escape(path)}"]`);
  const control = (path) => row(path).querySelector(':is(input,select,textarea):not(.dtf-key *)');
  const button = (name, within = root) =>
    [...within.querySelectorAll('button')].find((one) => (one.ariaLabel ?? one.textContent.trim()) === name);
  const form = Object.assign(members, {
    root,
    all,
    row,
    control,
    button,
    host: root.querySelector('.dtf-form'),
    one: (selector) => root.querySelector(selector),
    /** Replaces the text of a field's box. */
    type: (path, text) => type(control(path), text),
    /** Replaces the text, and leaves the box. */
    enter(path, text) {
      const box = control(path);
      type(box, text);
      box.blur();
    },
    pick: (path, caption) => pick(control(path), caption),
    press: (name, within) => click(button(name, within)),
    messages: (path) =>
      [...(path === undefined ? root : row(path)).querySelectorAll('.field-error')].map(
        (one) => one.textContent,
      ),
    labels: () => all('.control-label').map((label) => label.textContent),
    submit: () => root.querySelector('form').requestSubmit(),
  });
  open.push(form);
  return form;
}
