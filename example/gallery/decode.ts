/** The text of a UTF-8 or UTF-16 file, with or without a byte order mark. Throws on any other encoding. */
export function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // JSON starts with an ASCII character, so unmarked UTF-16 has a zero in one of its first two bytes.
  const isLittle = (first === 0xff && second === 0xfe) || second === 0;
  const isBig = (first === 0xfe && second === 0xff) || first === 0;
  return new TextDecoder(isLittle ? 'utf-16le' : isBig ? 'utf-16be' : 'utf-8', { fatal: true }).decode(bytes);
}
