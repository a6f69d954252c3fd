// json-editor keeps spare controls out of sight. Inline style is read, since computed style would force
// work that the next step should pay for.
export const controlsIn = (host) =>
  [...host.querySelectorAll('input:not([type=hidden]), select')].filter(
    (control) => !control.closest('[style*="display: none"]'),
  );

function shownBy(control) {
  if (control.type === 'checkbox') return String(control.checked);
  return control.localName === 'select' ? control.selectedOptions[0]?.label : control.value;
}

export function expectSame(what, found, expected) {
  if (found !== expected)
    throw new Error(`${what} is ${JSON.stringify(found)}, not ${JSON.stringify(expected)}.`);
}

function expectList(what, found, expected) {
  expectSame(`The number of ${what}s`, found.length, expected.length);
  expected.forEach((value, index) => expectSame(`The ${what} at ${index}`, found[index], value));
}

/** Throws unless the controls and the model both hold exactly the values of `expected`. */
export function expectRecord({ fields, rowsOf }, host, model, expected) {
  const valuesOf = (record) => rowsOf(record).flatMap((row) => fields.map((field) => row[field.model]));
  const values = valuesOf(expected);
  expectList('control', controlsIn(host).map(shownBy), values.map(String));
  expectList('model value', valuesOf(model), values);
}
