import type { Field } from '../../../core/form/api.js';
import { DATA_URL, factsOf, formatSize } from '../../../core/kinds/file.js';
import { create, createButton, withAttributes } from '../../elements.js';
import { download, toBlob } from '../blobs.js';

/** The address comes from the data, so only the web's own schemes make a link. */
function isWebAddress(url: string): boolean {
  return URL.canParse(url, document.baseURI) && /^https?:$/.test(new URL(url, document.baseURI).protocol);
}

function nameElement(name: string, url: string | undefined): HTMLElement {
  if (url && DATA_URL.test(url)) {
    return createButton('dtf-file-name', name, () => {
      const blob = toBlob(url);
      if (blob) download(blob, name);
    });
  }
  if (!url || !isWebAddress(url)) return create('span', 'dtf-file-name', name);
  // In a tab of its own, so that the form and what was typed into it stay.
  return withAttributes(create('a', 'dtf-file-name', name), {
    href: url,
    target: '_blank',
    rel: 'noopener noreferrer',
  });
}

/** The name and the size of the file that a field holds. */
export function describeFile({ value, text, caption, locale }: Field): HTMLElement[] {
  const { url, size } = factsOf(value);
  const name = nameElement(text || caption, url);
  return size === undefined ? [name] : [name, create('span', 'dtf-note', formatSize(size, locale))];
}
