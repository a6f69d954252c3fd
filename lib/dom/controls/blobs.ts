import { DATA_URL } from '../../core/kinds/file.js';
import { create } from '../elements.js';

/** The bytes of Base64 text or of a data URL. */
export function toBlob(value: unknown): Blob | undefined {
  if (typeof value !== 'string' || !value) return undefined;
  try {
    // With no type, the browser saves it and never opens it as a page.
    const bytes = Uint8Array.from(atob(value.replace(DATA_URL, '')), (byte) => byte.charCodeAt(0));
    return new Blob([bytes], { type: 'application/octet-stream' });
  } catch {
    return undefined;
  }
}

export function download(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  Object.assign(create('a'), { href, download: name }).click();
  URL.revokeObjectURL(href);
}
