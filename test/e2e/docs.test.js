// Runs the examples in README.md and docs/*.md. The blocks under one heading belong together.
//
// - A `json` block that is a list of fields or a definition must have no fault, and must render.
// - An `html` block with a form must render. It gets the fields of the nearest such `json` block under its
//   heading, or else those that a script there puts on the root scope, or else one sample field.
// - A `js` block that starts with `angular.module('app'` runs in the page, before the forms under its heading.
// - An `html` block with `<dtf-form>`, or a `js` block that looks for one, runs with no AngularJS on the page.
// - A `js` block that looks for `<dtf-designer>` runs beside one, which must then show the fields.
// - A `js` block that imports from 'dynamic-table-form/…' runs in Node, and must print what its `// →` lines say.
//   It may use `connection`, a SQLite connection to the sample database.
// - A block that cannot run alone has the word `fragment` after its language, and is left out.
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect } from 'chai';
import { checkFields } from 'dynamic-table-form/core';
import english from 'dynamic-table-form/locales/en';
import { useBrowserTab } from '../support/browser-pages.js';

const root = fileURLToPath(new URL('../..', import.meta.url));
const manual = process.env.MANUAL_FROM ?? root;
const PLAIN_FORM = '<dynamic-table-form fields="fields" data="data"></dynamic-table-form>';
const SCRIPTS = ['node_modules/angular/angular.js', 'dist/dynamic-table-form.min.js'];
const RICH_TEXT = 'dist/rich-text.min.js';
const CONNECT = `import { Database, sampleScript } from './test/support/sqlite.js';
  globalThis.connection = new Database(':memory:').exec(sampleScript);`;

const IN_DOCS = readdirSync(join(manual, 'docs')).filter((name) => name.endsWith('.md'));
const PAGES = ['README.md', ...IN_DOCS.map((name) => `docs/${name}`)];

const textOf = (file) => readFileSync(join(manual, file), 'utf8').replaceAll('\r\n', '\n');

/** The fenced blocks of a page, in one list for each heading. */
function sectionsOf(file) {
  const markdown = textOf(file);
  const sections = [[]];
  for (const match of markdown.matchAll(/^#+ |^ *```(\w*)(.*)\n([^]*?)^ *```$/gm)) {
    const [, language, note, code] = match;
    const line = markdown.slice(0, match.index).split('\n').length;
    if (code === undefined) sections.push([]);
    else if (!note.includes('fragment')) sections.at(-1).push({ language, code, line });
  }
  return sections;
}

/** Judged by its text, so that a definition with a syntax error fails instead of being passed over. */
const isFields = ({ language, code }) =>
  language === 'json' && /^\s*\[[^]*"(model|type|fields)":|^\s*\{[^]*"(fields|extends)":/i.test(code);
const isForm = ({ language, code }) => language === 'html' && /[<\s]dynamic-table-form[\s>]/.test(code);
const isAppScript = ({ language, code }) => language === 'js' && /^angular\s*\.module\('app'/.test(code);
const isElement = ({ language, code }) => language === 'html' && code.includes('<dtf-form');
const isElementScript = ({ language, code }) =>
  language === 'js' && code.includes("querySelector('dtf-form')");
const isNodeScript = ({ language, code }) =>
  language === 'js' && /from 'dynamic-table-form\/(?!rich-text)/.test(code);

function nearest(blocks, { line }) {
  return blocks.toSorted((a, b) => Math.abs(a.line - line) - Math.abs(b.line - line))[0];
}

/** Runs in the page. Gives what the app has registered, as far as `checkFields` needs it. */
function startApp({ markup, json }) {
  const { angular } = window;
  const holder = document.body.appendChild(document.createElement('div'));
  holder.append(...new DOMParser().parseFromString(markup, 'text/html').body.childNodes);
  for (const element of holder.querySelectorAll('script,link')) element.remove();
  for (const element of holder.querySelectorAll('[ng-controller]')) element.removeAttribute('ng-controller');
  const host = holder.querySelector('dynamic-table-form,[dynamic-table-form]');
  const inline = [...host.children].flatMap((child) => child.getAttribute('dynamic-field-type') ?? []);

  function giveFields(scope, parse) {
    const fields = parse(host.getAttribute('fields'));
    if (json || !fields(scope)) fields.assign?.(scope, json ? JSON.parse(json) : [{ model: 'name' }]);
  }
  angular.module('example', ['app']).run(['$rootScope', '$parse', giveFields]);
  const { settings, templates } = angular
    .bootstrap(holder, ['example'], { strictDi: true })
    .get('dtfRegistry');
  const { types, forms, validators } = settings;
  return { types, forms, validators: Object.keys(validators), templates: [...inline, ...templates.keys()] };
}

async function expectRows(page) {
  await page.locator('.dtf-form :is([data-path], .control-group)').first().waitFor({ state: 'attached' });
  expect(await page.locator('.field-fault').allTextContents()).to.deep.equal([]);
}

/** Runs in the page. */
function addElement(markup) {
  document.body.append(...new DOMParser().parseFromString(markup, 'text/html').body.childNodes);
}

async function renderElement(page, section) {
  await page.addScriptTag({ path: join(root, 'dist/element.min.js') });
  await page.evaluate(addElement, section.find(isElement)?.code ?? '<dtf-form></dtf-form>');
  for (const { code } of section.filter(isElementScript)) await page.addScriptTag({ content: code });
  const json = section.find(isFields)?.code;
  if (json) await page.locator('dtf-form').evaluate((form, fields) => (form.fields = fields), json);
  await expectRows(page);
}

async function renderDesigner(page, section, { code }) {
  for (const name of ['element', 'designer'])
    await page.addScriptTag({ path: join(root, `dist/${name}.min.js`) });
  await page.evaluate(addElement, section.find(({ language }) => language === 'html').code);
  await page.addScriptTag({ content: code });
  await page.locator('.dtf-designer-preview [data-path]').first().waitFor();
}

async function render(page, section, markup, json) {
  const hasRichText = existsSync(join(root, RICH_TEXT));
  for (const script of hasRichText ? [...SCRIPTS, RICH_TEXT] : SCRIPTS) {
    await page.addScriptTag({ path: join(root, script) });
  }
  await page.evaluate(() => void window.angular.module('app', ['dynamic-form']));
  for (const { code } of section.filter(isAppScript)) await page.addScriptTag({ content: code });
  const settings = await page.evaluate(startApp, { markup, json });

  await expectRows(page);
  const validators = Object.fromEntries(settings.validators.map((name) => [name, () => true]));
  if (json) expect(checkFields(json, { ...settings, validators })).to.deep.equal([]);
}

async function runInNode(code) {
  const args = ['--input-type=module', '--eval', /\bconnection\b/.test(code) ? CONNECT + code : code];
  const env = { ...process.env, FORCE_COLOR: '0' };
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: root, env });
  const promised = [...code.matchAll(/\/\/ → (.*)/g)].map(([, text]) => text).join('');
  if (promised) expect(stdout.replace(/\s/g, '')).to.equal(promised.replace(/\s/g, ''));
}

describe('the examples in the manual', () => {
  const tab = useBrowserTab();

  for (const file of PAGES) {
    for (const section of sectionsOf(file)) {
      const forDesigner = section.find(({ code }) => code.includes("querySelector('dtf-designer')"));
      if (forDesigner)
        it(`${file}:${forDesigner.line} renders`, () => renderDesigner(tab.page, section, forDesigner));
      const forElement = section.find((block) => isElement(block) || isElementScript(block));
      if (forElement) {
        it(`${file}:${forElement.line} renders`, () => renderElement(tab.page, section));
        continue;
      }
      const [definitions, forms] = [section.filter(isFields), section.filter(isForm)];
      const paired = forms.map((form) => nearest(definitions, form));

      for (const block of section) {
        const place = `${file}:${block.line}`;
        const draws = (markup, json) => it(`${place} renders`, () => render(tab.page, section, markup, json));
        if (isNodeScript(block)) it(`${place} runs in Node`, () => runInNode(block.code));
        else if (isForm(block)) draws(block.code, nearest(definitions, block)?.code);
        else if (isFields(block) && !paired.includes(block)) draws(PLAIN_FORM, block.code);
        else if (isAppScript(block) && !definitions.length && !forms.length) draws(PLAIN_FORM);
      }
    }
  }
});

// An earlier release's manual is run for its examples alone.
(process.env.MANUAL_FROM ? describe.skip : describe)('the manual', () => {
  const proseOf = (file) => textOf(file).replace(/^```[^]*?^```$/gm, '');
  const linksIn = (file) =>
    [...proseOf(file).matchAll(/\]\((?!https?:)([^)\s]+)\)/g)].map(([, link]) => link);
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  const anchorsIn = (file) =>
    [...proseOf(file).matchAll(/^#+ (.*)/gm)].map(([, heading]) => anchorOf(heading));

  function leadsSomewhere(file, link) {
    const [path, anchor] = link.split('#');
    const target = path ? join(dirname(file), path) : file;
    return existsSync(join(manual, target)) && (!anchor || anchorsIn(target).includes(anchor));
  }

  it('has no link that leads nowhere', () => {
    const broken = PAGES.flatMap((file) =>
      linksIn(file)
        .filter((link) => !leadsSomewhere(file, link))
        .map((link) => `${file}: ${link}`),
    );
    expect(broken, broken.join('\n')).to.deep.equal([]);
  });

  it('lists each page in the README', () => {
    expect(linksIn('README.md')).to.include.members(PAGES.slice(1));
  });

  it('names each message', () => {
    const [section] = /^## Message names[^]*?^## /m.exec(textOf('docs/api.md'));
    const missing = Object.keys(english).filter((name) => !section.includes(`\`${name}\``));
    expect(missing, missing.join()).to.deep.equal([]);
  });
});
