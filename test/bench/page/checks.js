const CONTROLS = 'input:not([type=hidden]), select';

// json-editor keeps spare controls out of sight. Inline style is read, since computed style would force
// work that the next step should pay for.
export const controlsIn = (host, selector = CONTROLS) =>
  [...host.querySelectorAll(selector)].filter((control) => !control.closest('[style*="display: none"]'));

function shownBy(control) {
  if (control.type === 'checkbox') return control.checked;
  if (control.localName === 'select') return control.selectedOptions[0]?.label.trim();
  return control.value ?? control.textContent;
}

/** Contenders group thousands, and round a quotient, each in its own way. */
function isSame(found, expected) {
  if (typeof expected !== 'number' || found === '') return found === expected;
  return Math.abs(String(found).replaceAll(',', '') - expected) < 1e-9;
}

export function expectSame(what, found, expected) {
  if (!isSame(found, expected))
    throw new Error(`${what} is ${JSON.stringify(found)}, not ${JSON.stringify(expected)}.`);
}

function expectList(what, found, expected) {
  expectSame(`The number of ${what}s`, found.length, expected.length);
  expected.forEach((value, index) => expectSame(`The ${what} at ${index}`, found[index], value));
}

/** Throws unless the controls and the model both hold exactly the values of `expected`. */
export function expectRecord({ valuesOf }, controls, model, expected) {
  const values = valuesOf(expected);
  expectList('control', controls.map(shownBy), values);
  expectList('model value', valuesOf(model), values);
}

/** Throws unless the controls down to the bottom of the screen are there, with the right values. */
export function expectFirstScreen({ valuesOf }, controls, expected) {
  const values = valuesOf(expected);
  const below = controls.findIndex((control) => control.getBoundingClientRect().top > window.innerHeight);
  const count = below < 0 ? values.length : below;
  expectList('control', controls.slice(0, count).map(shownBy), values.slice(0, count));
}
