function encodingOf([first, second]: Uint8Array): string {
  // JSON starts with an ASCII character, so unmarked UTF-16 has a zero in one of its first two bytes.
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

/** The text of a UTF-8 or UTF-16 file, with or without a byte order mark. Throws on any other encoding. */
export function decode(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
}
