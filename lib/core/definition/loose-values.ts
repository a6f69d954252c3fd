/** What JSON text stands for. Any other value, and text that is not JSON, stands for itself. */
export function fromJson(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  try {
    // `trim` also drops a byte-order mark.
    return JSON.parse(value.trim());
  } catch {
    return value;
  }
}

/** A flag in any of the ways that databases spell one. */
export function toFlag(value: unknown): boolean | undefined {
  const word = typeof value === 'object' ? '' : String(value).trim();
  if (/^(1|t|true|y|yes|on)$/i.test(word)) return true;
  return /^(0|f|false|n|no|off)$/i.test(word) ? false : undefined;
}

export function toText(value: unknown): string | undefined {
  return /^(string|number|bigint)$/.test(typeof value) ? String(value) : undefined;
}
