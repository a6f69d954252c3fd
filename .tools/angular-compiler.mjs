import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createCompilerHost, formatDiagnostics, performCompilation } from '@angular/compiler-cli';
import ts from 'typescript';
import { root } from './project.mjs';

/**
 * Compiles files with Angular's compiler, which is TypeScript's plus templates. Gives what it would write, by path.
 * `settings` are laid over those of tsconfig.json. Without `files`, it compiles the library.
 */
export function compileWithAngular(settings, files) {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  const parsed = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const options = { ...parsed.options, noEmit: false, strictTemplates: true, ...settings };
  const written = new Map();
  const host = createCompilerHost({ options });
  host.writeFile = (path, text) => void written.set(resolve(path), text);
  const { diagnostics } = performCompilation({ rootNames: files ?? parsed.fileNames, options, host });
  if (diagnostics.length) throw new Error(formatDiagnostics(diagnostics));
  return written;
}

/** An esbuild plug-in that loads each file with a decorator as it was compiled. */
export function compiledSources(written) {
  function load({ path }) {
    const usesAngular = readFileSync(path, 'utf8').includes("from '@angular/");
    const contents = usesAngular && written.get(path.replace(/\.ts$/, '.js'));
    return contents ? { contents } : undefined;
  }
  return { name: 'compiled-sources', setup: (bundler) => bundler.onLoad({ filter: /\.ts$/ }, load) };
}
