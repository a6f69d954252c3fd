import { own } from '../../core/data/access.js';
import { compile } from '../../core/expressions/compile.js';
import { FaultError, LIMITS, quote } from '../../core/faults.js';
import { parseKey } from './keys.js';

/** For each enclosing object, outermost first: whether it is an item of an array. */
export type Scopes = readonly boolean[];

/** What a library calls the things that its expressions can read, each with the form's own name for it. */
export type Names = Readonly<Record<string, string>>;

const STRING = String.raw`'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"`;
const PATH = String.raw`[\w$]+(?:\.[\w$]+|\[[^[\]]*\])*`;
const SEARCH = new RegExp(
  String.raw`(?<![\w$.\]])(${PATH}|\[[^[\]]*\])\.(?:includes\(([^()]*)\)|indexOf\(([^()]*)\)\s*(?:(!==?|>|===?)\s*-1|(>=|<)\s*0))`,
  'g',
);
const TOKEN = new RegExp(
  String.raw`path\((${STRING})\)|${STRING}|(?:arrayIndices|\$i)\[(\d+)\]|\[\]|\.\s*[\w$]+|\d[\w.]*|([\p{L}_$][\p{L}\p{N}_$]*)(\s*\()?`,
  'gu',
);

/** The expression that reads these keys, one inside the other, from what `start` gives. */
export function memberExpression(start: string, keys: readonly unknown[]): string {
  return start + keys.map((key) => `[${JSON.stringify(key)}]`).join('');
}

/** The expression for the object that is this many levels above the enclosing one. */
export function ancestorExpression(levels: number): string {
  return levels ? Array<string>(levels).fill('$parent').join('.') : '$this';
}

/** Throws a fault that says what to write, unless this is an expression of ours. */
function check(translated: string, original: string, names: Names): void {
  try {
    compile(translated);
  } catch {
    const record = Object.keys(names).find((name) => names[name] === '$root');
    throw new FaultError(
      'bad-expression',
      `${quote(original, 200)} cannot be translated. Write an expression that only reads and compares, such as ` +
        `includes(${record}.tags, 'a'), or move the code to a function in "actions" and call that, as in check(${record}.name).`,
    );
  }
}

/** `list.includes(x)`, and `list.indexOf(x)` compared with -1 or 0, as calls of the helper. */
function withSearchHelper(source: string): string {
  return source.replace(
    SEARCH,
    (_, list: string, included?: string, indexed?: string, toMinusOne?: string, toZero?: string) => {
      const negated = /^[=<]/.test(toMinusOne ?? toZero ?? '');
      return `${negated ? '!' : ''}includes(${list}, ${included ?? indexed})`;
    },
  );
}

/** An AngularJS expression, in the form's own language. What the page's scope held is `$context`. */
export function translate(source: string, names: Names, scopes: Scopes = []): string {
  if (source.length > LIMITS.text) return source;
  const indexes = scopes.flatMap((isItem, at) =>
    isItem ? [`${'$parent.'.repeat(scopes.length - 1 - at)}$index`] : [],
  );
  /** The indexes that the `[]`s of the path at hand have yet to take, outermost first. */
  let unused = [...indexes];
  const nextIndex = (): string => `[${unused.shift() ?? '$index'}]`;

  function token(whole: string, path?: string, index?: string, name?: string, call?: string): string {
    if (path) {
      unused = [...indexes];
      const keys = parseKey(path.slice(1, -1)).slice(1);
      return keys.reduce<string>(
        (start, key) => (key === '' ? start + nextIndex() : memberExpression(start, [key])),
        '$root',
      );
    }
    if (index) return indexes[Number(index)] ?? 'undefined';
    if (whole === '[]' && indexes.length) return nextIndex();
    if (!name || call || /^(true|false|null|undefined)$/.test(name)) return whole;
    unused = [...indexes];
    return own<string>(names, name) ?? `$context.${name}`;
  }

  const bare = source.replace(/^\s*::|;\s*$/g, '');
  const translated = withSearchHelper(bare).replace(TOKEN, token);
  check(translated, source, names);
  return translated;
}

/** A title such as `Item {{ value.name }}` as one expression. */
export function translateText(source: string, names: Names, scopes: Scopes): string {
  const parts = source.split(/\{\{(.*?)\}\}/s);
  return parts
    .map((part, at) => (at % 2 ? `(${translate(part, names, scopes)})` : JSON.stringify(part)))
    .join(' + ');
}
