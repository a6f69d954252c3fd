import { join, relative } from 'node:path';
import ts from 'typescript';
import { localeTags } from './locales.mjs';
import { root } from './project.mjs';

const specifierOf = (source) => `'${source.replace(/^lib/, './types').replace(/(\.d)?\.ts$/, '.js')}'`;
const toCommonJs = (text) => text.replace(/((?:from |import ?\(?)['"]\.[^'"]*)\.js(['"])/g, '$1.cjs$2');

/**
 * Writes a .d.ts and a .d.cts for each entry, over one tree of declarations in dist/types. `compiled` is what the
 * compiler would write beside the sources.
 */
export function writeDeclarations(entries, compiled) {
  const handWritten = entries.flatMap(({ moreTypes }) => (moreTypes ? join(root, moreTypes) : []));
  for (const [source, text] of [...compiled, ...handWritten.map((file) => [file, ts.sys.readFile(file)])]) {
    if (!source.endsWith('.d.ts') || source.startsWith(join(root, 'lib/locales'))) continue;
    const file = join(root, 'dist/types', relative(join(root, 'lib'), source));
    ts.sys.writeFile(file, text);
    ts.sys.writeFile(file.replace(/\.d\.ts$/, '.d.cts'), toCommonJs(text));
  }

  for (const { name, source, angularModule, moreTypes, isForAngular } of entries) {
    const from = specifierOf(source);
    const lines = [`export * from ${from};`];
    if (angularModule) lines.push(`export { default } from ${from};`);
    if (moreTypes) lines.push(`import ${specifierOf(moreTypes)};`);
    const esm = `${lines.join('\n')}\n`;
    const cjs = angularModule ? bareModuleName(from, namedExports(source)) : esm;
    ts.sys.writeFile(join(root, `dist/${name}.d.ts`), esm);
    if (!isForAngular) ts.sys.writeFile(join(root, `dist/${name}.d.cts`), toCommonJs(cjs));
  }

  for (const tag of localeTags()) writeLocaleDeclarations(tag);
}

function writeLocaleDeclarations(tag) {
  const table =
    "import type { Messages } from '../types/core/language/en.js';\ndeclare const table: Messages;";
  ts.sys.writeFile(join(root, `dist/locales/${tag}.d.ts`), `${table}\nexport default table;\n`);
  ts.sys.writeFile(join(root, `dist/locales/${tag}.d.cts`), toCommonJs(`${table}\nexport = table;\n`));
}

function namedExports(source) {
  const program = ts.createProgram([join(root, source)], { noResolve: true, noLib: true, types: [] });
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
