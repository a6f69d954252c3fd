// What a person does, and other small helpers of the browser specs.

export function type(box, text) {
  box.focus();
  box.value = text;
  box.dispatchEvent(new InputEvent('input', { bubbles: true }));
}

/** Types at the caret, key by key, as the browser itself would. */
export function typeKeys(box, text) {
  box.focus();
  for (const letter of text) document.execCommand('insertText', false, letter);
}

export function pick(select, caption) {
  select.focus();
  select.selectedIndex = [...select.options].findIndex((option) => option.label === caption);
  select.dispatchEvent(new Event('change', { bubbles: true }));
}

export function click(element) {
  element.focus();
  element.click();
}

export function key(element, name, init) {
  return element.dispatchEvent(
    new KeyboardEvent('keydown', { key: name, bubbles: true, cancelable: true, ...init }),
  );
}

export function tabThrough(form) {
  for (const element of form.all('input,select,textarea,button')) element.focus();
  document.activeElement.blur();
}

/** Lets promises settle and the digests that they ask for run. */
export async function settle() {
  for (let turn = 0; turn < 4; turn++) await new Promise((resolve) => setTimeout(resolve));
}

export async function until(holds) {
  while (!holds()) await settle();
}

export function deferred() {
  const handle = {};
  handle.promise = new Promise((resolve, reject) => Object.assign(handle, { resolve, reject }));
  return handle;
}

export function deepFreeze(value) {
  if (value && typeof value === 'object') Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}
