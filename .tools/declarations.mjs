import { join } from 'node:path';
import ts from 'typescript';
import { root } from './project.mjs';

const toCommonJs = (text) => text.replace(/((?:from |import ?\(?)['"]\.[^'"]*)\.js(['"])/g, '$1.cjs$2');

/** Writes a .d.ts and a .d.cts for each entry, over one tree of declarations in dist/types. */
export function writeDeclarations(entries) {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const program = ts.createProgram(fileNames, {
    ...options,
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: join(root, 'lib'),
    outDir: join(root, 'dist/types'),
  });
  const { emitSkipped, diagnostics } = program.emit(undefined, (file, text) => {
    ts.sys.writeFile(file, text);
    ts.sys.writeFile(file.replace(/\.d\.ts$/, '.d.cts'), toCommonJs(text));
  });
  if (emitSkipped) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));

  for (const { name, source, angularModule } of entries) {
    const from = `'${source.replace(/^lib/, './types').replace(/\.ts$/, '.js')}'`;
    const esm = `export * from ${from};\n${angularModule ? `export { default } from ${from};\n` : ''}`;
    const cjs = angularModule ? bareModuleName(from, namedExports(program, source)) : esm;
    ts.sys.writeFile(join(root, `dist/${name}.d.ts`), esm);
    ts.sys.writeFile(join(root, `dist/${name}.d.cts`), toCommonJs(cjs));
  }
}

function namedExports(program, source) {
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(join(root, source)));
  return checker
    .getExportsOfModule(module)
    .map(({ name }) => name)
    .filter((name) => name !== 'default');
}

// `export =` allows no other export beside it, so the types travel in a namespace of the same name.
// They are declared anew there: a re-export would make the namespace a value, which clashes with the constant.
function bareModuleName(from, types) {
  return [
    `import type * as entry from ${from};`,
    'declare const moduleName: typeof entry.default;',
    'declare namespace moduleName {',
    ...types.map((name) => `  type ${name} = entry.${name};`),
    '}',
    'export = moduleName;\n',
  ].join('\n');
}
