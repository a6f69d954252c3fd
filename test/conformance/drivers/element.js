import sinon from 'sinon';
import { addRichText } from '../../../lib/dom/controls/rich-text/register.ts';
import { dynamicForm } from '../../../lib/element/index.ts';
import { registered } from '../../../lib/element/registry.ts';
import { openForm } from '../../support/open-form.js';

const NESTED =
  '<template dynamic-field-type="sub"><dtf-form dynamic-field-value="config.form"></dtf-form></template>';

/** The registry is the page's, so what one test adds must go again. */
function clearRegistry() {
  const { settings } = registered;
  for (const name of ['types', 'forms', 'validators', 'optionSources', 'uploaders', 'translations'])
    for (const key of Object.keys(settings[name])) delete settings[name][key];
  Object.assign(settings, {
    postProcess: [],
    defaults: undefined,
    compilePattern: undefined,
    clock: undefined,
  });
  Object.assign(registered, {
    predicates: [],
    origins: [],
    row: undefined,
    renderText: undefined,
    guardsLeaving: false,
  });
  registered.templates.clear();
}

function toTemplates(controls) {
  const holder = Object.assign(document.createElement('div'), { innerHTML: controls });
  const wrap = (one) =>
    `<template dynamic-field-type="${one.getAttribute('dynamic-field-type')}">${one.outerHTML}</template>`;
  return [...holder.children].map(wrap).join('');
}

export function render(fields, data, options = {}) {
  const {
    controls = '',
    templates = '',
    nested,
    rich,
    bare,
    configure,
    respond,
    onSubmit,
    onChange,
    ...rest
  } = options;
  const { code, html, ...properties } = rest;
  const sandbox = sinon.createSandbox();
  const reported = [];
  const { error } = console;
  console.error = (problem) => reported.push(problem);
  if (respond) {
    sandbox.stub(window, 'fetch').callsFake(async (url) => {
      const { status = 200, data: answer } = respond(url);
      const body = JSON.stringify(answer);
      // A real `Response` reads its body in a later task, which `settle` need not outlast.
      return { ok: status < 400, status, statusText: '', json: async () => JSON.parse(body) };
    });
  }
  clearRegistry();
  if (rich) addRichText(dynamicForm);
  configure?.(dynamicForm);

  const root = document.body.appendChild(document.createElement('div'));
  const markup = `<dtf-form>${toTemplates(controls)}${templates}${nested ? NESTED : ''}</dtf-form>`;
  root.innerHTML = html ?? (bare ? markup : `<form novalidate>${markup}</form>`);
  const element = Object.assign(
    root.querySelector('dtf-form'),
    { fields, data, templates: code },
    properties,
  );
  let hasEdits = false;
  element.addEventListener('dtf-change', ({ target, detail }) => {
    hasEdits = true;
    if (target === element) onChange?.(detail.path, detail.value);
  });
  if (onSubmit) {
    element.addEventListener('dtf-submit', (event) => {
      if (event.target !== element) return;
      const saving = onSubmit(event.detail.data, event.detail.patch);
      if (saving?.then) event.detail.waitUntil(saving);
    });
  }
  element.editor.refresh();

  return openForm(root, {
    element,
    reported,
    editor: element.editor,
    get data() {
      return element.data;
    },
    get isFormValid() {
      return !element.matches(':invalid');
    },
    /** A native form has no such state, so this is what a page would keep by the events. */
    get isFormDirty() {
      return hasEdits && element.editor.changed;
    },
    apply(action) {
      action?.(element);
      element.editor.refresh();
    },
    close() {
      root.remove();
      element.editor.refresh();
      console.error = error;
      sandbox.restore();
    },
  });
}
