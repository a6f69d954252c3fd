import angular from 'angular';
import dynamicForm from '../../lib/index.ts';

let open = [];

afterEach(function () {
  const forms = open;
  open = [];
  for (const form of forms) form.close();
  const unexpected = forms.flatMap((form) => form.reported.filter((error) => !error?.code));
  if (unexpected.length) this.test.error(unexpected[0]);
});

const wrap = (attrs, templates) =>
  `<form name="form" novalidate><dynamic-table-form fields="fields" data="data" ng-ref="editor" ${attrs}>` +
  `${templates}</dynamic-table-form></form>`;

/**
 * Starts an app of its own with one form in it, under strict DI and with no debug info. A test fails if anything
 * but a fault reaches `$exceptionHandler`.
 */
export function render(fields, data, options = {}) {
  const {
    attrs = '',
    templates = '',
    html = wrap(attrs, templates),
    values,
    configure,
    modules = [],
  } = options;
  const root = document.body.appendChild(document.createElement('div'));
  const reported = [];
  const setUp = ($provide, $compileProvider, provider) => {
    $provide.value('$exceptionHandler', (error) => reported.push(error));
    $compileProvider.debugInfoEnabled(false);
    configure?.(provider);
  };
  const injector = angular.bootstrap(
    root,
    [dynamicForm, ['$provide', '$compileProvider', 'dynamicFormProvider', setUp], ...modules],
    { strictDi: true },
  );
  const rootScope = injector.get('$rootScope');
  const scope = Object.assign(rootScope.$new(), { fields, data }, values);
  root.innerHTML = html;
  scope.$apply(() => injector.get('$compile')(root.childNodes)(scope));

  const all = (selector) => [...root.querySelectorAll(selector)];
  const row = (path) => root.querySelector(`[data-path="${CSS.escape(path)}"]`);
  const control = (path) => row(path).querySelector(':is(input,select,textarea):not(.dtf-key *)');
  const form = {
    root,
    scope,
    injector,
    reported,
    all,
    row,
    control,
    get data() {
      return scope.data;
    },
    get editor() {
      return scope.editor;
    },
    get host() {
      return root.querySelector('.dtf-form');
    },
    one: (selector) => root.querySelector(selector),
    /** Does something as the page's own code would. */
    apply: (action) => scope.$apply(() => action?.(scope)),
    /** Replaces the text of a field's box. */
    type: (path, text) => type(control(path), text),
    /** Replaces the text, and leaves the box. */
    enter(path, text) {
      const box = control(path);
      type(box, text);
      box.blur();
    },
    pick: (path, caption) => pick(control(path), caption),
    button: (name, within = root) =>
      [...within.querySelectorAll('button')].find(
        (one) => (one.ariaLabel ?? one.textContent.trim()) === name,
      ),
    press: (name, within) => click(form.button(name, within)),
    messages: (path) =>
      [...(path === undefined ? root : row(path)).querySelectorAll('.field-error')].map(
        (one) => one.textContent,
      ),
    labels: () => all('.control-label').map((label) => label.textContent),
    submit: () => root.querySelector('form').requestSubmit(),
    close() {
      rootScope.$destroy();
      angular.element(root).remove();
    },
  };
  open.push(form);
  return form;
}

export function type(box, text) {
  box.focus();
  box.value = text;
  box.dispatchEvent(new InputEvent('input', { bubbles: true }));
}

/** Types at the caret, key by key, as the browser itself would. */
export function typeKeys(box, text) {
  box.focus();
  for (const letter of text) document.execCommand('insertText', false, letter);
}

export function pick(select, caption) {
  select.focus();
  select.selectedIndex = [...select.options].findIndex((option) => option.label === caption);
  select.dispatchEvent(new Event('change', { bubbles: true }));
}

export function click(element) {
  element.focus();
  element.click();
}

export function key(element, name, init) {
  return element.dispatchEvent(
    new KeyboardEvent('keydown', { key: name, bubbles: true, cancelable: true, ...init }),
  );
}

export function tabThrough(form) {
  for (const element of form.all('input,select,textarea,button')) element.focus();
  document.activeElement.blur();
}

/** Lets promises settle and the digests that they ask for run. */
export async function settle() {
  for (let turn = 0; turn < 4; turn++) await new Promise((resolve) => setTimeout(resolve));
}

export async function until(holds) {
  while (!holds()) await settle();
}

export function deferred() {
  const handle = {};
  handle.promise = new Promise((resolve, reject) => Object.assign(handle, { resolve, reject }));
  return handle;
}

export function deepFreeze(value) {
  if (value && typeof value === 'object') Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

/** The scopes and watchers below a scope. */
export function census(scope) {
  const total = { scopes: 1, watchers: scope.$$watchers?.length ?? 0 };
  for (let child = scope.$$childHead; child; child = child.$$nextSibling) {
    const { scopes, watchers } = census(child);
    total.scopes += scopes;
    total.watchers += watchers;
  }
  return total;
}
