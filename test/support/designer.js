/**
 * Runs in the designer's page. Opens a definition, or the one that a JSON Schema gives, then selects each field, goes
 * through its boxes, and looks at the JSON. `most` limits the fields that are selected.
 */
export async function openEveryField({ definition, schema, form, most = Infinity }) {
  const { designer, changes, DynamicForm, DynamicFormJsonSchema } = globalThis;
  const resolve = () => ({});
  const given = definition ?? (await DynamicFormJsonSchema.fromJsonSchema(schema, { form, resolve }));
  const textOf = (value) =>
    JSON.stringify(value, (key, part) => (key === 'schema' && part?.['~standard'] ? 0 : part));
  const before = textOf(given);
  DynamicForm.dynamicForm.uploader('server', () => '').validator('listed', () => true);
  designer.definition = given;
  await Promise.resolve();
  const rows = [...designer.querySelectorAll('[role=treeitem]')];
  for (const row of rows.slice(0, most)) {
    row.click();
    for (const box of designer.querySelectorAll('.dtf-designer-sheet :is(input, textarea)'))
      box.focus({ preventScroll: true });
  }
  for (const view of [1, 0]) designer.querySelectorAll('.dtf-designer-views button')[view].click();
  const faulty = designer.querySelectorAll('.dtf-designer-faulty').length;
  return {
    isSame: textOf(designer.definition) === before,
    changes: changes.length,
    faulty,
    rows: rows.length,
  };
}
