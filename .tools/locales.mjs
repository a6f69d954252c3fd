import { readdirSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { importSource } from './import-source.mjs';
import { root } from './project.mjs';

/** Each file in lib/locales is one table, and is named for its tag. */
export function localeTags() {
  const files = readdirSync(join(root, 'lib/locales')).filter((name) => name.endsWith('.ts'));
  return files.map((name) => basename(name, '.ts'));
}

/** Writes each table as plain data: as JSON, as an ES module and as CommonJS. */
export async function writeLocales() {
  const folder = join(root, 'dist/locales');
  await mkdir(folder, { recursive: true });
  for (const tag of localeTags()) {
    const { default: table } = await importSource(`lib/locales/${tag}.ts`);
    const json = escapeIsolates(JSON.stringify(table, null, 2));
    await writeFile(join(folder, `${tag}.json`), `${json}\n`);
    await writeFile(join(folder, `${tag}.js`), `export default ${json};\n`);
    await writeFile(join(folder, `${tag}.cjs`), `module.exports = ${json};\n`);
  }
}

/** They are invisible, and security scanners take them in a source file for an attempt to disguise code. */
function escapeIsolates(json) {
  return json.replace(/[\u2066-\u2069]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`);
}
