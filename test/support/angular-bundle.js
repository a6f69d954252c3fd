import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { needsLinking } from '@angular/compiler-cli/linker';
import linkerPlugin from '@angular/compiler-cli/linker/babel';
import { transformAsync } from '@babel/core';
import ts from 'typescript';
import { compiledSources, compileWithAngular } from '../../.tools/angular-compiler.mjs';
import { root } from '../../.tools/project.mjs';

const FOR_BUNDLER = { module: ts.ModuleKind.Preserve, moduleResolution: ts.ModuleResolutionKind.Bundler };
const CACHE = join(root, 'node_modules/.cache/angular-linker');

/** Finishes the compilation of a package in Angular's partial format, as Angular's own build does. */
async function link({ path }) {
  const source = readFileSync(path, 'utf8');
  if (!needsLinking(path, source)) return undefined;
  const cached = join(CACHE, createHash('sha256').update(source).digest('hex'));
  if (!existsSync(cached)) {
    const options = {
      filename: path,
      configFile: false,
      babelrc: false,
      compact: false,
      inputSourceMap: false,
    };
    const { code } = await transformAsync(source, {
      ...options,
      plugins: [[linkerPlugin, { sourceMapping: false }]],
    });
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(cached, code);
  }
  return { contents: readFileSync(cached, 'utf8') };
}

/** The esbuild plug-ins that build these TypeScript files ahead of time, so that they run under a strict CSP. */
export function aheadOfTime(files, settings = {}) {
  const written = compileWithAngular({ ...FOR_BUNDLER, ...settings }, files);
  const linker = { name: 'linker', setup: (bundler) => bundler.onLoad({ filter: /\.m?js$/ }, link) };
  return [compiledSources(written), linker];
}
