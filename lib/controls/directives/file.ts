import { create, createButton } from '../../angular/dom.js';
import type { ControlLink } from '../control.js';

const DATA_URL = /^data:[^,]*;base64,/;

function toBlob(value: unknown): Blob | undefined {
  if (typeof value !== 'string' || !value) return undefined;
  try {
    // With no type, the browser saves it and never opens it as a page.
    const bytes = Uint8Array.from(atob(value.replace(DATA_URL, '')), (byte) => byte.charCodeAt(0));
    return new Blob([bytes], { type: 'application/octet-stream' });
  } catch {
    return undefined;
  }
}

function formatSize(bytes: number, locale: string): string {
  const level = Math.min(2, Math.floor(Math.log10(bytes || 1) / 3));
  const unit = ['byte', 'kilobyte', 'megabyte'][level];
  return (bytes / 1000 ** level).toLocaleString(locale, {
    style: 'unit',
    unit,
    unitDisplay: level ? 'short' : 'long',
    maximumFractionDigits: 1,
  });
}

/** A canvas, because a strict Content-Security-Policy refuses `data:` and `blob:` images. */
function preview(blob: Blob, holder: HTMLElement, label: string): void {
  const canvas = Object.assign(create('canvas', 'dtf-preview'), {
    role: 'img',
    ariaLabel: label,
    hidden: true,
  });
  holder.append(canvas);
  createImageBitmap(blob, { resizeHeight: 192, resizeQuality: 'high' }).then(
    (bitmap) => {
      Object.assign(canvas, { width: bitmap.width, height: bitmap.height, hidden: false });
      canvas.getContext('bitmaprenderer')!.transferFromImageBitmap(bitmap);
    },
    () => canvas.remove(),
  );
}

/** `binary` and `image`: base64 text or a data URL, with upload and download. */
export const dtfFile: ControlLink = (control) => {
  const { element, scope, model, view } = control;
  const { field } = scope;
  const isImage = !!control.argument;
  const about = element.appendChild(create('span', 'dtf-bar'));
  const chooser = Object.assign(create('input'), {
    type: 'file',
    hidden: true,
    accept: isImage ? 'image/*' : '',
  });
  const upload = createButton('dtf-button', '', () => chooser.click());
  const clear = createButton('dtf-action', '');
  const download = createButton('dtf-action', '', () => {
    const href = URL.createObjectURL(toBlob(field.value)!);
    Object.assign(create('a'), { href, download: field.caption }).click();
    URL.revokeObjectURL(href);
  });

  control.on(clear, 'click', () => {
    model.$setViewValue('');
    upload.focus();
  });
  chooser.addEventListener('change', () => {
    const [file] = chooser.files ?? [];
    const { epoch } = view.node.form;
    const reader = new FileReader();
    reader.onload = () => {
      const url = reader.result as string;
      const { base } = view.node;
      const asUrl = base && typeof base === 'string' ? !toBlob(base) || DATA_URL.test(base) : isImage;
      // Another record may have been opened while the file was read.
      if (epoch === view.node.form.epoch)
        control.apply(() => model.$setViewValue(asUrl ? url : url.slice(url.indexOf(',') + 1)));
      chooser.value = '';
    };
    if (file) reader.readAsDataURL(file);
  });

  control.redrawOn(
    () => [field.value, field.readOnly],
    () => {
      const blob = toBlob(field.value);
      about.replaceChildren();
      if (blob && isImage) preview(blob, about, field.caption);
      about.append(
        create(
          'span',
          'dtf-value',
          blob ? formatSize(blob.size, view.node.form.language.locale) : field.text,
        ),
      );
      const parts = {
        upload: [upload, !field.readOnly],
        download: [download, blob],
        clear: [clear, !field.readOnly && field.value],
      } as const;
      let previous: Element = about;
      for (const [name, [button, shown]] of Object.entries(parts)) {
        button.textContent = control.say(name);
        if (!shown) button.remove();
        else if (previous.nextSibling !== button) previous.after(button);
        if (shown) previous = button;
      }
      if (field.readOnly) chooser.remove();
      else element.append(chooser);
    },
  );
};
