// Takes the place of index.js in the run for Angular, whose components have to be compiled first.
import { provideHttpClient, withInterceptors, HttpErrorResponse, HttpResponse } from '@angular/common/http';
import { of, throwError } from 'rxjs';
import { provideDynamicForm } from '../../../lib/angular/index.ts';
import { Runner } from '../../../lib/angular/runner.ts';
import { richText } from '../../../lib/rich-text/angular.ts';
import { start } from '../../angular/app.js';
import { ConformancePage } from '../../angular/pages.ts';

function toControls(markup) {
  const holder = Object.assign(document.createElement('div'), { innerHTML: markup });
  const describe = (one) => [one.getAttribute('dynamic-field-type'), one.localName, one.getAttribute('type')];
  return [...holder.children].map(describe);
}

function server(respond) {
  const answer = ({ url }) => {
    const { status = 200, data } = respond(url);
    if (status < 400) return of(new HttpResponse({ status, body: data }));
    return throwError(() => new HttpErrorResponse({ status, statusText: ' ', error: data }));
  };
  return provideHttpClient(withInterceptors([answer]));
}

function render(fields, data, { controls = '', rich, configure, respond, ...values } = {}) {
  const providers = [
    rich ? provideDynamicForm(richText) : [],
    provideDynamicForm((registry) => configure?.(registry)),
    respond ? server(respond) : [],
  ];
  const form = start(ConformancePage, { fields, data, controls: toControls(controls), ...values }, providers);
  const { driver } = form.page.injector().get(Runner);
  const { apply } = form;
  return Object.defineProperties(form, {
    data: { get: () => (form.page.data?.then ? form.page.data : driver.get('data')) },
    // test/angular/form-control.spec.js has these two as Angular's forms see them.
    isFormValid: { get: () => form.editor.valid },
    isFormDirty: { get: () => form.page.hasEdits && form.editor.changed },
    apply: {
      value: (action) =>
        apply((page) => {
          page.data ??= driver.get('data');
          action?.(page);
        }),
    },
  });
}

export const HOSTS = { Angular: { render } };
