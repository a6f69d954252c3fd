import type { Uploader } from '../definition/settings.js';

/** A multiple of three, so that each piece ends on a whole group of Base64 digits. */
const PIECE = 3 * 8192;

function toBase64(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += PIECE)
    text += btoa(String.fromCharCode(...bytes.subarray(at, at + PIECE)));
  return text;
}

/** The uploader of a field that names none: the file goes into the record. */
export const keepInRecord: Uploader = async (file) => {
  const { name, type, size } = file;
  const content = toBase64(new Uint8Array(await file.arrayBuffer()));
  return { name, type, size, url: `data:${type || 'application/octet-stream'};base64,${content}` };
};
