import { expect } from 'chai';
import { COMMON, PARTICULAR } from '../../lib/core/definition/properties.ts';
import { BUILT_IN_TYPES, KINDS } from '../../lib/core/kinds/built-in.ts';
import clean from '../fixtures/stored-configs/clean.json';
import data from '../fixtures/stored-configs/data.json';
import shown from '../fixtures/stored-configs/shown.json';
import snakeCase from '../fixtures/stored-configs/snake-case-rows.json';
import upperCase from '../fixtures/stored-configs/upper-case-rows.json';
import { deepFreeze, inEachHost, render, settle, tabThrough, until } from './driver.js';

const CONFIGS = {
  'clean JSON': clean,
  'upper-case rows': upperCase,
  'snake-case rows': snakeCase,
  'text with a byte-order mark': `\uFEFF${JSON.stringify(snakeCase, null, 1).replaceAll('\n', '\r\n')}`,
};

async function open(config, mode = 'edit') {
  const form = render(deepFreeze(config), structuredClone(data), {
    mode,
    locale: 'en',
    actions: { note() {} },
    configure: (provider) =>
      provider
        .validator('listed', () => true)
        .optionSource('ports', ({ flag }) => (flag === 'CL' ? [{ caption: 'Valparaíso', value: 22 }] : [])),
  });
  await settle();
  await until(() => !form.one('canvas[hidden]'));
  return form;
}

function readControl(control) {
  if (control.matches('select')) return [control.selectedOptions[0].label];
  if (control.matches('.dtf-check:not(.dtf-picker *)')) return [control.checked ? 'checked' : 'unchecked'];
  if (!control.matches('[type=radio],[type=checkbox]')) return [control.value];
  return control.checked ? [control.ariaLabel ?? control.labels[0].textContent.trim()] : [];
}

/** What a person reads in a field, once the page that holds it is open. */
async function readField(form, path) {
  if (!form.row(path)) {
    form.apply(() => form.editor.focus(path));
    await settle();
  }
  const row = form.row(path);
  if (!row?.checkVisibility()) return undefined;
  const controls = [...row.querySelectorAll('input:not(.dtf-swatch),select,textarea')];
  return (
    controls.flatMap(readControl).join(' | ') ||
    row.querySelector('.controls').innerText.trim().split('\n')[0]
  );
}

function leavesOf(value, path = '') {
  if (path in shown || !value || typeof value !== 'object') return [path];
  return Object.entries(value).flatMap(([key, part]) => leavesOf(part, `${path}/${key}`));
}

inEachHost('stored configs', function () {
  this.timeout(30_000);

  it('cover every built-in type and property', () => {
    const walk = (field) => [field, ...(field.fields ?? []).flatMap(walk)];
    const fields = [...clean.fields, ...Object.values(clean.types)].flatMap(walk);
    const types = fields.map(({ type }) => type?.split('<')[0]);
    expect(types).to.include.members([...KINDS.keys(), ...Object.keys(BUILT_IN_TYPES)]);
    const properties = [...COMMON.keys(), ...PARTICULAR.keys()].filter((name) => name !== 'fault');
    expect(fields.flatMap(Object.keys)).to.include.members(properties);
  });

  it('expect to see every value that the config does not leave out', () => {
    expect(leavesOf(data).filter((path) => !(path in shown))).to.have.members([
      ...['/officers/0/rank', '/officers/0/name', '/officers/1/rank', '/revision', '/cargo/kind'],
      ...['/holds/H0', '/holds/spare', '/notInTheForm/kept'],
    ]);
  });

  for (const [name, config] of Object.entries(CONFIGS)) {
    it(`open whole from ${name}, and change nothing`, async () => {
      const form = await open(config);
      const seen = {};
      for (const path of Object.keys(shown)) seen[path] = await readField(form, path);
      tabThrough(form);
      await form.editor.validate();

      expect(form.reported.map(String)).to.deep.equal([]);
      expect(form.all('.field-fault')).to.have.length(0);
      expect(form.editor.errors).to.deep.equal([]);
      const wrong = Object.entries(seen).filter(([path, text]) => text !== shown[path]);
      expect(wrong, JSON.stringify(wrong)).to.have.length(0);
      expect(JSON.stringify(form.data)).to.equal(JSON.stringify(data));
      expect(form.editor.changed).to.equal(false);
    });

    if (config === clean) continue;
    it(`draw the same form from ${name} as from clean JSON`, async () => {
      // Ids are the one thing that must differ between two forms.
      const markup = ({ host, editor }) =>
        host.innerHTML.replaceAll(editor.field('vessel').id.replace(/\d+$/, ''), '').split('<');
      for (const mode of ['edit', 'view']) {
        const [stored, wanted] = [markup(await open(config, mode)), markup(await open(clean, mode))];
        expect(
          stored,
          stored.find((tag, index) => tag !== wanted[index]),
        ).to.deep.equal(wanted);
      }
    });
  }
});
