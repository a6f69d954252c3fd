/** Adds a key to a path that is written like `model`, as `notConverted` names its fields. */
export function pathTo(path: string, key: string): string {
  if (!/^[^.[\]]+$/.test(key)) return `${path}['${key.replace(/['\\]/g, '\\$&')}']`;
  return path ? `${path}.${key}` : key;
}
