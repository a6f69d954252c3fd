import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

/** The path of a file among the public schemas and databases, which are not part of the project. */
export function corpusPath(file) {
  if (!process.env.CORPUS_DIR) throw new Error('Set CORPUS_DIR to the folder that holds the corpus.');
  const path = resolve(process.env.CORPUS_DIR, file);
  if (!existsSync(path)) throw new Error(`The corpus in CORPUS_DIR has no ${file}.`);
  return path;
}
