import type { FieldTemplate } from '../../dom/api.js';
import { create, createButton } from '../../dom/elements.js';
import { WORDS } from '../words.js';

/** A line is a caption, or a value and a caption with a tab or " = " between them. */
function rowOf(line: string): { caption: string; value?: string } {
  const [, value, caption] = /^([^\t]+?)(?:\t| = )(.+)$/.exec(line) ?? [];
  return caption ? { caption: caption.trim(), value: value!.trim() } : { caption: line };
}

/** Adds a row to the options for each line of a text. */
export const pasteBox: FieldTemplate = (field, { editor }) => {
  const lines = create('textarea', 'dtf-input');
  lines.rows = 4;

  function add(): void {
    const options = editor.field('options')!;
    const rows = (options.value ?? []) as ReturnType<typeof rowOf>[];
    const known = new Set(rows.map(({ value, caption }) => value || caption));
    const pasted = lines.value
      .split(/\r\n?|\n/)
      .map((line) => line.trim())
      .filter(Boolean)
      .map(rowOf);
    const fresh = [];
    for (const row of pasted) {
      const value = row.value ?? row.caption;
      if (!known.has(value)) fresh.push(row);
      known.add(value);
    }
    options.setValue([...rows, ...fresh]);
    lines.value = '';
  }

  return create(
    'details',
    'dtf-designer-paste',
    create('summary', '', field.translate(WORDS.pasteOptions)),
    create('label', 'dtf-note', field.translate(WORDS.pastedLines), lines),
    createButton('dtf-button', field.translate(WORDS.addPasted), add),
  );
};
