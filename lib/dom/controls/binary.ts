import { DATA_URL, formatSize } from '../../core/kinds/file.js';
import type { FieldTemplate } from '../api.js';
import { create, createButton, withAttributes } from '../elements.js';
import { download, toBlob } from './blobs.js';
import { makeControl, watch } from './watch.js';

/** A canvas, because a strict Content-Security-Policy refuses `data:` and `blob:` images. */
function preview(blob: Blob, label: string): HTMLElement {
  const canvas = withAttributes(create('canvas', 'dtf-preview'), {
    role: 'img',
    'aria-label': label,
    hidden: '',
  });
  createImageBitmap(blob, { resizeHeight: 192, resizeQuality: 'high' }).then(
    (bitmap) => {
      Object.assign(canvas, { width: bitmap.width, height: bitmap.height, hidden: false });
      canvas.getContext('bitmaprenderer')!.transferFromImageBitmap(bitmap);
    },
    () => canvas.remove(),
  );
  return canvas;
}

function readAsDataUrl(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}

/** Base64 text or a data URL, with upload and download. */
function fileControl(isImage: boolean): FieldTemplate {
  return (field, slots) => {
    const about = create('span', 'dtf-bar');
    const element = withAttributes(create('div', 'dtf-bar', about), { role: 'group' });
    const chooser = withAttributes(create('input'), {
      type: 'file',
      hidden: '',
      accept: isImage && 'image/*',
    });
    const tell = makeControl(element, () => undefined);
    const buttons = {
      upload: createButton('dtf-button', '', () => chooser.click()),
      download: createButton('dtf-action', '', () => download(toBlob(field.value)!, field.caption)),
      clear: createButton('dtf-action', '', () => {
        buttons.upload.focus();
        tell('');
      }),
    };
    /** An upload keeps the form of the stored value. */
    let storesUrl = isImage;

    chooser.addEventListener('change', () => {
      const [file] = chooser.files ?? [];
      const toValue = (url: string): string => (storesUrl ? url : url.slice(url.indexOf(',') + 1));
      if (file)
        field.setValue(
          readAsDataUrl(file)
            .then(toValue)
            .finally(() => (chooser.value = '')),
        );
    });

    function draw(): void {
      const { value, readOnly } = field;
      const blob = toBlob(value);
      if (!field.changed)
        storesUrl = value && typeof value === 'string' ? !blob || DATA_URL.test(value) : isImage;
      about.replaceChildren(
        create('span', 'dtf-value', blob ? formatSize(blob.size, field.locale) : field.text),
      );
      if (blob && isImage) about.prepend(preview(blob, field.caption));
      const isOffered = { upload: !readOnly, download: !!blob, clear: !readOnly && !!value };
      let previous: Element = about;
      for (const name of ['upload', 'download', 'clear'] as const) {
        const button = buttons[name];
        button.textContent = field.say(name);
        if (!isOffered[name]) button.remove();
        else if (previous.nextSibling !== button) previous.after(button);
        if (isOffered[name]) previous = button;
      }
      if (readOnly) chooser.remove();
      else element.append(chooser);
    }

    watch(field, () => [field.value, field.readOnly], draw);
    slots.bind(element);
    return element;
  };
}

export const binary = fileControl(false);
export const image = fileControl(true);
