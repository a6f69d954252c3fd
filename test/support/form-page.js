import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';

const FILES = {
  '/angular.js': 'node_modules/angular/angular.min.js',
  '/form.js': 'dist/dynamic-table-form.min.js',
  '/element.js': 'dist/element.min.js',
  '/designer.js': 'dist/designer.min.js',
  '/designer.css': 'dist/designer.css',
  '/rich-text.js': 'dist/rich-text.min.js',
  '/json-schema.js': 'dist/json-schema.min.js',
  '/form.css': 'dist/dynamic-table-form.css',
};

const PAGE = `<!doctype html><html lang="en" ng-csp><meta charset="utf-8"><title>Form</title>
<meta name="color-scheme" content="light dark"><link rel="stylesheet" href="/form.css">
<main><form novalidate><dynamic-table-form fields="fields" data="data" mode="mode" actions="actions" ng-ref="editor"
on-submit="submits = submits + 1"></dynamic-table-form></form></main>
<script src="/angular.js"></script><script src="/form.js"></script><script src="/json-schema.js"></script>`;

const DESIGNER_PAGE = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Designer</title>
<meta name="viewport" content="width=device-width"><meta name="color-scheme" content="light dark">
<link rel="stylesheet" href="/form.css"><link rel="stylesheet" href="/designer.css">
<main><h1>Designer</h1><dtf-designer></dtf-designer></main>
<script src="/element.js"></script><script src="/designer.js"></script><script src="/json-schema.js"></script>`;

/** Serves a page with one form from the script-tag build, under a strict CSP, and drives it in `tab.page`. */
export function useFormPage(tab) {
  const server = createServer(({ url }, response) => {
    const type = url.endsWith('.js') ? 'javascript' : url.endsWith('.css') ? 'css' : 'html';
    response.writeHead(200, {
      'Content-Type': `text/${type}`,
      'Content-Security-Policy': "default-src 'self'",
    });
    const page = url === '/designer' ? DESIGNER_PAGE : PAGE;
    response.end(FILES[url] ? readFileSync(new URL(`../../${FILES[url]}`, import.meta.url)) : page);
  });
  before((done) => void server.listen(0, '127.0.0.1', done));
  after(() => void server.close());

  return {
    async open(fields, data, mode) {
      await tab.page.goto(`http://127.0.0.1:${server.address().port}/`);
      await tab.page.evaluate(
        (values) => {
          const injector = globalThis.angular.bootstrap(document.body, ['dynamic-form'], { strictDi: true });
          globalThis.scope = Object.assign(injector.get('$rootScope'), values);
          globalThis.scope.$apply();
        },
        { fields, data, mode, submits: 0 },
      );
    },
    /** The page has `designer`, and `changes`, which lists the definition of each `dtf-change`. */
    async openDesigner(properties) {
      await tab.page.goto(`http://127.0.0.1:${server.address().port}/designer`);
      await tab.page.evaluate(
        (json) => {
          const designer = Object.assign(document.querySelector('dtf-designer'), JSON.parse(json));
          Object.assign(globalThis, { designer, changes: [] });
          document.addEventListener('dtf-change', ({ detail }) => globalThis.changes.push(detail.definition));
        },
        JSON.stringify(properties ?? {}),
      );
    },
    /** A definition from a JSON Schema holds functions, so it is made in the page. */
    async openSchema(schema, form, data) {
      await this.open([], data);
      await tab.page.evaluate(
        async (texts) => {
          const { scope, DynamicFormJsonSchema } = globalThis;
          const resolve = () => ({ type: 'object', properties: { latitude: { type: 'number' } } });
          scope.fields = await DynamicFormJsonSchema.fromJsonSchema(texts[0], { form: texts[1], resolve });
          scope.$apply();
        },
        [JSON.stringify(schema), JSON.stringify(form)],
      );
    },
    async keys(...names) {
      for (const name of names) await tab.page.keyboard.press(name);
    },
    data: () => tab.page.evaluate(() => globalThis.scope.data),
    submits: () => tab.page.evaluate(() => globalThis.scope.submits),
  };
}
