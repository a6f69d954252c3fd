/** What a person does in the row editor. `editorOf` gives the running server. */
export function editorPage(tab, editorOf) {
  const open = (path) => tab.page.goto(`${editorOf().url}/#${path}`);
  const row = (path) => tab.page.locator(`[data-path="${path}"]`);
  const box = (path) => row(path).locator('input, textarea').first();
  const press = (name) => tab.page.getByRole('button', { name, exact: true }).click();
  const follow = (name) => tab.page.getByRole('main').getByRole('link', { name, exact: true }).click();
  const heading = (name) => tab.page.getByRole('heading', { name, exact: true }).waitFor();
  const notice = (text) => tab.page.locator('.notice', { hasText: text }).waitFor();
  const goToTable = (name) =>
    tab.page.getByRole('navigation', { name: 'Tables' }).getByRole('link', { name }).click();

  /** Keys are opaque, so a row is opened through the values that it has. */
  async function openRow(table, where) {
    await open(`/tables/${table}?where=${encodeURIComponent(JSON.stringify(where))}&open`);
    await tab.page.locator('.control-group').first().waitFor();
  }

  /** Waits for a box to show a text. */
  async function shows(path, text) {
    await tab.page.waitForFunction(
      ([input, wanted]) => input.value === wanted,
      [await box(path).elementHandle(), text],
    );
  }

  /** Types in a look-up, and takes the option with this caption. */
  async function pick(input, caption) {
    await input.fill(caption.split(' ')[0]);
    await tab.page.getByRole('option', { name: caption, exact: true }).click();
  }

  async function save(button = 'Save') {
    await press(button);
    await notice('Saved');
    await tab.page.getByText('No changes').waitFor();
  }

  /** Opens the copy of the row that is shown. */
  async function copy() {
    await follow('Copy');
    await tab.page.getByRole('heading', { name: /^Copy of/ }).waitFor();
  }

  async function remove() {
    await press('Delete');
    await press('Yes, delete');
  }

  /** The captions of the buttons below the form. */
  async function offered() {
    const texts = await tab.page.locator('.form-foot button').allTextContents();
    return texts.map((one) => one.trim());
  }

  /** Waits for a text to show, and gives every message on the page. */
  async function messages(text) {
    await tab.page.getByRole('main').getByText(text).first().waitFor();
    const texts = await tab.page
      .locator('.alert, .field-error, .field-fault, .conflict h2')
      .allTextContents();
    return texts.map((one) => one.trim());
  }

  /** Waits for the list to say which rows it shows, and gives one column of them. */
  async function listed(range, column) {
    await tab.page.locator('.list[aria-busy="false"]').getByText(range, { exact: true }).waitFor();
    const texts = await tab.page.locator(`tbody td:nth-child(${column + 1})`).allTextContents();
    return texts.map((one) => one.trim());
  }

  return {
    open,
    openRow,
    row,
    box,
    shows,
    pick,
    press,
    follow,
    heading,
    notice,
    goToTable,
    save,
    copy,
    remove,
    offered,
    messages,
    listed,
  };
}
