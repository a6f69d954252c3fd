import { readFile, writeFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { minify } from '@swc/core';

/** Minifies a script of esbuild's once more, in place. SWC follows values across functions, which esbuild does not. */
export async function compress(file) {
  const mapFile = `${file}.map`;
  const { code, map } = await minify(await readFile(file, 'utf8'), {
    ecma: 2022,
    module: false,
    compress: true,
    mangle: true,
    // The page that loads it may not be in UTF-8.
    format: { asciiOnly: true },
    sourceMap: { content: await readFile(mapFile, 'utf8') },
  });
  await writeFile(file, `${code}\n//# sourceMappingURL=${basename(mapFile)}\n`);
  await writeFile(mapFile, map);
}
