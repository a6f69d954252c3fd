import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const importsByFile = new Map();

function resolveImport(file, specifier) {
  if (!specifier.startsWith('.')) return undefined;
  const path = resolve(dirname(file), specifier);
  return [path.replace(/\.js$/, '.ts'), path].find(existsSync);
}

function importsOf(file) {
  if (!importsByFile.has(file)) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
    const files = importedFiles.flatMap(({ fileName }) => resolveImport(file, fileName) ?? []);
    importsByFile.set(file, files);
  }
  return importsByFile.get(file);
}

/** The shortest chain of imports that leads from one file to another. */
function chainBetween(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, chain] of chains) {
    if (file === to) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

/** An ESLint rule. Those of the usual plug-ins pass over type imports, which tie files together all the same. */
export const noImportCircles = {
  meta: { type: 'problem' },
  create(context) {
    const { filename, cwd } = context;
    function check({ source }) {
      const imported = source && resolveImport(filename, source.value);
      const chain = imported && chainBetween(imported, filename);
      if (!chain) return;
      const names = chain.map((file) => relative(cwd, file));
      context.report({ node: source, message: `This import makes a circle: ${names.join(' -> ')}.` });
    }
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
