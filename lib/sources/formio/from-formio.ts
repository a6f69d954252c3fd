import { isRecord, own, type Bag } from '../../core/data/access.js';
import type { FormDefinition } from '../../core/definition/config.js';
import { fromJson } from '../../core/definition/loose-values.js';
import { FaultError, quote } from '../../core/faults.js';
import { convert } from '../importing/conversion.js';
import { isIdle, Properties } from '../importing/properties.js';
import { readSavedJson } from '../saved-json.js';
import { convertComponents } from './components.js';
import type { Button } from './part.js';
import { asWizard, pressesOf } from './submitting.js';

/** What Form.io's server keeps about a form, and which has no effect on the form itself. */
const RECORDS =
  /^(_\w+|type|name|path|machineName|tags|owner|project|created|modified|deleted|\w*[rR]evisions)$/;

const REASONS: Record<string, string> = {
  access: 'Who may do what is for your server to check.',
  submissionAccess: 'Who may do what is for your server to check.',
  controller: 'It is code. Put it in "actions", or in the page around the form.',
};

function notFormio(cause: string): never {
  throw new FaultError('bad-definition', `This is not a Form.io form. ${cause}`);
}

function formIn(saved: unknown): Bag {
  const form = Array.isArray(saved) ? { components: saved } : saved;
  if (!isRecord(form)) return notFormio(`Expected an object with "components", not ${quote(saved)}.`);
  const components = fromJson(form.components);
  if (!Array.isArray(components)) {
    const inProject = [...Object.keys(Object(form.forms)), ...Object.keys(Object(form.resources))];
    if (inProject.length)
      notFormio(`It is a whole project. Pass one of its forms: ${quote(inProject, 200)}.`);
    if (form.properties ?? form.schema) notFormio('It seems to be JSON Schema: use fromJsonSchema.');
    if (form.data)
      notFormio('It has "data" and no "components", as a submission does. Give its "data" to the form.');
    return notFormio(`It has no list of "components": ${quote(saved)}.`);
  }
  const any = (key: string): boolean => components.some((entry) => own(fromJson(entry), key) !== undefined);
  if (['templateOptions', 'props', 'fieldGroup'].some(any))
    notFormio('It seems to be formly fields: use fromFormly.');
  if (components.length && (!any('type') || any('model')))
    notFormio(`A component has a "type" and a "key", but the first is ${quote(components[0])}.`);
  return form;
}

/**
 * Makes a definition from a Form.io form: as an object, its JSON text, or a file's bytes. Its record is a
 * submission's `data`. Its script is translated and never run. What has no counterpart is listed in `notConverted`.
 */
export function fromFormio(form: unknown): FormDefinition {
  const saved = formIn(readSavedJson(form, 'Form.io form'));
  return convert((conversion, scope) => {
    const report = conversion.reportFor('');
    const properties = new Properties(saved, report);
    const title = properties.text('title');
    const display = properties.text('display');
    if (display === 'pdf') report('display', 'The fields are drawn as a form, and not over the PDF.');
    const list = properties.list('components') ?? [];
    for (const { property, value } of properties.leftovers()) {
      if (!RECORDS.test(property) && !isIdle(value))
        report(
          property,
          own(REASONS, property) ?? "It is a setting of Form.io's server. Keep it in your own app.",
        );
    }
    const buttons: Button[] = [];
    const converted = convertComponents(list, { conversion, scope, mayHide: false, buttons });
    const fields = display === 'wizard' ? asWizard(converted) : converted;
    return { ...(title && { title }), fields: [...fields, ...pressesOf(buttons, fields)] };
  });
}
