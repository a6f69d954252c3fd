import { entryOf } from '../../../core/data/grouping.js';
import type { Field, Upload } from '../../../core/form/api.js';
import { formatSize } from '../../../core/kinds/file.js';
import { create, createButton, setAttribute, setText } from '../../elements.js';

interface Line {
  element: HTMLElement;
  update(): void;
}

function lineOf(field: Field, upload: Upload): Line {
  const { name } = upload;
  const size = create('span', 'dtf-note');
  const bar = create('progress', 'dtf-progress');
  const cancel = createButton('dtf-action', '', upload.cancel);
  const retry = createButton('dtf-action', '', () => {
    cancel.focus();
    upload.retry();
  });
  const actions = create('span', 'dtf-file-actions', retry, cancel);
  const element = create('div', 'dtf-file', create('span', 'dtf-file-name', name), size, bar, actions);

  function label(button: HTMLElement, message: string): void {
    setText(button, field.say(message));
    setAttribute(button, 'aria-label', `${field.say(message)} ${name}`);
  }

  function update(): void {
    const hasFailed = upload.failure !== undefined;
    element.classList.toggle('dtf-failed', hasFailed);
    setText(size, formatSize(upload.size, field.locale));
    bar.hidden = hasFailed;
    setAttribute(bar, 'value', upload.progress);
    setAttribute(bar, 'aria-label', field.say('uploadingFile', { name }));
    retry.hidden = !upload.canRetry;
    label(retry, 'retry');
    label(cancel, hasFailed ? 'remove' : 'cancelUpload');
  }

  return { element, update };
}

/** A line for each file that is on its way or has failed. `refocus` is called when the one with the focus goes. */
export function transfers(field: Field, refocus: () => void): HTMLElement {
  const element = create('div', 'dtf-file-lines');
  const lines = new Map<Upload, Line>();

  function draw(): void {
    for (const [upload, line] of lines) {
      if (field.uploads.includes(upload)) continue;
      lines.delete(upload);
      if (line.element.matches(':focus-within')) refocus();
      line.element.remove();
    }
    for (const upload of field.uploads) {
      const line = entryOf(lines, upload, () => lineOf(field, upload));
      line.update();
      if (!line.element.parentNode) element.append(line.element);
    }
  }

  field.subscribe(draw);
  draw();
  return element;
}
