import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

/** The path of a file among the public schemas and databases, which are not part of the project. */
export function corpusPath(file) {
  if (!process.env.CORPUS_DIR) throw new Error('Set CORPUS_DIR to the folder that holds the corpus.');
  const path = resolve(process.env.CORPUS_DIR, file);
  if (!existsSync(path)) throw new Error(`The corpus in CORPUS_DIR has no ${file}.`);
  return path;
}

const COPY_BLOCK = /^COPY (.+) FROM stdin;\n([^]*?)^\\\.$/gm;

/** Makes a script for psql fit for any client, and for a database that exists already and has any owner. */
export function withoutPsql(script) {
  // COPY's backslash escapes mean the same in an E'' string.
  const literal = (text) => (text === '\\N' ? 'NULL' : `E'${text.replaceAll("'", "''")}'`);
  return script
    .replace(COPY_BLOCK, (_block, target, lines) => {
      const rows = lines
        .split('\n')
        .slice(0, -1)
        .map((line) => `(${line.split('\t').map(literal)})`);
      return rows.length > 0 ? `INSERT INTO ${target} VALUES ${rows};` : '';
    })
    .replace(/^((DROP|CREATE) DATABASE |\\c |ALTER .* OWNER TO |GRANT |REVOKE ).*$/gm, '');
}
