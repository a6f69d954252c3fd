const form = document.querySelector('dtf-form');
const { editor } = form;
const [tables, rows, undo, reset, output] = ['#table', '#row', '#undo', '#reset', 'output'].map((selector) =>
  document.querySelector(selector),
);

/** The row in the form: its address, and the version that a save must still find there. */
let opened;

/** A refusal is thrown as it is: the form reads the errors in its body. */
async function request(path, init = {}) {
  const response = await fetch(`/api/tables${path}`, {
    ...init,
    headers: { 'Row-Format': 'form', ...init.headers },
  });
  if (response.status === 412)
    throw new Error('Someone else has changed this row. Open it again to see how.');
  if (!response.ok) throw response;
  return { body: await response.json(), version: response.headers.get('ETag') };
}

async function openRow() {
  const path = `/${encodeURIComponent(tables.value)}`;
  const address = `${path}/rows/${encodeURIComponent(rows.value)}`;
  const [definition, row] = await Promise.all([request(`${path}/form`), request(address)]);
  opened = { address, version: row.version, table: tables.value, key: rows.value };
  form.fields = definition.body;
  form.data = row.body.values;
  output.value = '';
}

/** A row goes by its first text, since a key says little. */
function toOption({ key, values }) {
  const text = Object.values(values).find((value) => typeof value === 'string' && /\p{L}/u.test(value));
  return new Option(text ?? key, key);
}

async function openTable() {
  const { body } = await request(`/${encodeURIComponent(tables.value)}/rows?preview=true`);
  rows.replaceChildren(...body.rows.map(toOption));
  document.forms[0].hidden = !body.rows.length;
  if (body.rows.length) await openRow();
}

async function start() {
  const { body } = await request('');
  const editable = body.filter(({ readOnly, holdsConfigs }) => !readOnly && !holdsConfigs);
  tables.replaceChildren(...editable.map(({ name }) => new Option(name)));
  if (editable.length) await openTable();
  else output.value = 'This database has no table that can be edited.';
}

async function save() {
  const row = opened;
  // A value that was cleared is NULL in a database.
  const changes = JSON.stringify(editor.changes(), (_, value) => value ?? null);
  const headers = { 'Content-Type': 'application/json', 'If-Match': row.version };
  const { body, version } = await request(row.address, { method: 'PATCH', headers, body: changes });
  Object.assign(row, { version, address: row.address.replace(/[^/]*$/, () => encodeURIComponent(body.key)) });
  output.value = 'Saved.';
}

function showFailure(failure) {
  output.value = `Could not load. ${failure.message ?? failure.statusText}`;
}

function onPick(select, open, current) {
  select.addEventListener('change', () => {
    if (editor.changed && !confirm('Leave without saving?')) select.value = current();
    else open().catch(showFailure);
  });
}

onPick(tables, openTable, () => opened.table);
onPick(rows, openRow, () => opened.key);
undo.addEventListener('click', () => editor.undo());
form.addEventListener('dtf-change', () => (output.value = ''));
form.addEventListener('dtf-submit', ({ detail }) => detail.waitUntil(save()));
editor.subscribe(() => {
  undo.disabled = !editor.canUndo;
  reset.disabled = !editor.changed;
});
start().catch(showFailure);
