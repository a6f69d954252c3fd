import { schemaOf } from './json-schema.js';

const SETTINGS = {
  theme: 'html',
  disable_array_reorder: true,
  disable_collapse: true,
  disable_edit_json: true,
  disable_properties: true,
};

export function createForm(host, workload) {
  const schema = schemaOf(workload, { integer: 'number', boolean: 'checkbox' });
  let editor;
  return {
    // It ignores `input`, so its keystroke is what a person waits for on leaving the field.
    commitsOn: 'change',
    render(record) {
      editor = new window.JSONEditor(host, { ...SETTINGS, schema, startval: record });
    },
    swap: (record) => editor.setValue(record),
    append(row) {
      // What its own Add button does. setValue() would visit every item.
      const items = editor.getEditor('root.items');
      items.addRow(row);
      items.refreshValue();
      items.onChange(true);
    },
    model: () => editor.getValue(),
  };
}
