/** A UUID kept as its 16 bytes. */

export function spellUuid(bytes: Uint8Array): string | undefined {
  if (bytes.length !== 16) return undefined;
  return Buffer.from(bytes)
    .toString('hex')
    .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

export function readUuid(text: string): Uint8Array | undefined {
  const isUuid = /^[\da-f]{8}(-?[\da-f]{4}){3}-?[\da-f]{12}$/i.test(text);
  return isUuid ? Buffer.from(text.replaceAll('-', ''), 'hex') : undefined;
}
