/** PostgreSQL's spelling of an array, such as `{a,"b,c",NULL}` or `[0:1]={1,2}`. */

export function readArray(text: string, delimiter: string, readItem: (text: string) => unknown): unknown[] {
  const open: unknown[][] = [[]];
  const tokens = new RegExp(String.raw`[{}]|"([^"\\]*(?:\\.[^"\\]*)*)"|[^{}"\\${delimiter}]+`, 'gs');
  for (const [token, quoted] of text.slice(text.indexOf('{')).matchAll(tokens)) {
    if (token === '{') open.push([]);
    else {
      const closed = token === '}' ? open.pop() : undefined;
      const item = closed ?? (token === 'NULL' ? null : readItem(quoted?.replace(/\\(.)/gs, '$1') ?? token));
      open.at(-1)?.push(item);
    }
  }
  return open[0]?.[0] as unknown[];
}

export function writeArray(
  items: unknown[],
  delimiter: string,
  writeItem: (item: unknown) => string,
): string {
  const texts = items.map((item) => {
    if (Array.isArray(item)) return writeArray(item, delimiter, writeItem);
    if (item === null) return 'NULL';
    // Quoted only where the server would, since an array of a type with no equality is compared as text.
    const text = writeItem(item);
    const needsQuotes = /^(null)?$|[{}"\\ \t\n\r\v\f]/i.test(text) || text.includes(delimiter);
    return needsQuotes ? `"${text.replace(/["\\]/g, '\\$&')}"` : text;
  });
  return `{${texts.join(delimiter)}}`;
}

/** The prefix that makes new items start at the same subscripts as the stored ones, where that is not 1. */
export function keptBounds(items: unknown[], storedText: string): string {
  const starts = /^\[[^=]*/.exec(storedText)?.[0].match(/-?\d+(?=:)/g) ?? [];
  const lengths: number[] = [];
  for (let level: unknown = items; Array.isArray(level); level = level[0]) lengths.push(level.length);
  if (starts.length !== lengths.length || lengths.includes(0)) return '';
  return `${lengths.map((length, index) => `[${starts[index]}:${Number(starts[index]) + length - 1}]`).join('')}=`;
}
