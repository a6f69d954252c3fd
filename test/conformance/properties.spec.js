import { expect } from 'chai';
import fc from 'fast-check';
import { applyPatch } from 'fast-json-patch';
import { validate } from '../../lib/core/index.ts';
import { formWithData } from '../support/arbitraries.js';
import { click, deepFreeze, inEachHost, render, tabThrough, type } from './driver.js';

const RUNS = { seed: 20261221, numRuns: 150, includeErrorInReport: true };
const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom('', '1', 'a', 'b', '2.5', '2025-01-02')), {
  minLength: 3,
  maxLength: 12,
});

/** Works any one control of the form, as a person could. */
function edit(form, [choice, text]) {
  const controls = form.all('input, textarea, select, button').filter((control) => control.checkVisibility());
  const control = controls[choice % controls.length];
  if (!control) return;
  if (control.matches('button, [type=checkbox]')) return click(control);
  if (control.options) control.selectedIndex = choice % control.options.length;
  else type(control, text);
  control.dispatchEvent(new Event('change', { bubbles: true }));
}

function holds(check) {
  const property = fc.asyncProperty(formWithData, edits, async ({ fields, data }, steps) => {
    // Karma gives up on a page that does not get to its messages.
    await new Promise((resolve) => setTimeout(resolve));
    const form = render(deepFreeze(fields), structuredClone(data));
    try {
      await check({ form, fields, data, editAll: () => steps.forEach((step) => edit(form, step)) });
      expect(form.reported).to.deep.equal([]);
    } finally {
      form.close();
    }
  });
  return () => fc.assert(property, RUNS);
}

inEachHost('for random configs, data and edits', function () {
  this.timeout(120_000);

  it(
    'opening and validating change nothing',
    holds(async ({ form, data }) => {
      tabThrough(form);
      form.submit();
      expect([JSON.stringify(form.data), form.editor.changed, form.isFormDirty]).to.deep.equal([
        JSON.stringify(data),
        false,
        false,
      ]);
    }),
  );

  it(
    'the patch turns the baseline into the data',
    holds(({ form, data, editAll }) => {
      editAll();
      expect(applyPatch(structuredClone(data), form.editor.patch(), true).newDocument).to.deep.equal(
        form.data,
      );
    }),
  );

  it(
    'undoing everything gives the baseline, and redoing it the edits',
    holds(({ form, data, editAll }) => {
      editAll();
      const edited = JSON.stringify(form.data);
      while (form.editor.canUndo) form.apply(() => form.editor.undo());
      expect(JSON.stringify(form.data)).to.equal(JSON.stringify(data));
      while (form.editor.canRedo) form.apply(() => form.editor.redo());
      expect(JSON.stringify(form.data)).to.equal(edited);
    }),
  );

  it(
    'reset gives the baseline',
    holds(({ form, data, editAll }) => {
      editAll();
      form.apply(() => form.editor.reset());
      expect(form.data).to.deep.equal(data);
    }),
  );

  it(
    'the form and validate() agree',
    holds(async ({ form, fields, editAll }) => {
      editAll();
      // Text that has not reached the data is the form's alone to know of.
      const drafts = form.editor.errors
        .filter(({ rule }) => /^(parse|key)$/.test(rule))
        .map(({ path }) => path);
      const aboutData = (errors) =>
        errors.filter(({ path }) => !drafts.includes(path)).map((error) => JSON.stringify(error));
      const [shown, judged] = [form.editor.errors, await validate(fields, form.data)].map(aboutData);
      expect(shown, JSON.stringify({ data: form.data, shown, judged })).to.have.members(judged);
      expect(form.isFormValid).to.equal(form.editor.valid);
    }),
  );
});
