import { ChangeDetectorRef, createComponent, createEnvironmentInjector, ErrorHandler } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { openForm } from '../support/open-form.js';

export * from '../support/person.js';

let app;
let reported = [];

// With no zone, and in development mode, so that a binding which changes during a check fails its test.
before(async () => {
  const errorHandler = { handleError: (error) => reported.push(error) };
  app = await createApplication({ providers: [{ provide: ErrorHandler, useValue: errorHandler }] });
});

/** Puts a component on the page. `values` are set on it first. Its `form` is the `DynamicTableForm` in it. */
export function start(Page, values, providers = []) {
  const root = document.body.appendChild(document.createElement('div'));
  const hostElement = root.appendChild(document.createElement('div'));
  const environmentInjector = createEnvironmentInjector(providers, app.injector);
  const component = createComponent(Page, { environmentInjector, hostElement });
  const page = Object.assign(component.instance, values);
  const { error } = console;
  reported = [];
  console.error = (problem) => reported.push(problem);
  app.attachView(component.hostView);
  app.tick();

  return openForm(root, {
    page,
    reported,
    get editor() {
      return page.form().editor;
    },
    /** Does something as an event handler of the page would. */
    apply(action) {
      action?.(page);
      component.injector.get(ChangeDetectorRef).markForCheck();
      app.tick();
    },
    close() {
      if (!environmentInjector.destroyed) environmentInjector.destroy();
      component.destroy();
      root.remove();
      console.error = error;
    },
  });
}
