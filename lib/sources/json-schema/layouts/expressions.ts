import { compile } from '../../../core/expressions/compile.js';
import { FaultError, quote } from '../../../core/faults.js';
import { parseKey } from './keys.js';

/** For each enclosing object, outermost first: whether it is an item of an array. */
export type Scopes = readonly boolean[];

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

const NAMES: Record<string, string> = {
  model: '$root',
  modelValue: '$value',
  value: '$value',
  arrayIndex: '$index',
  $index: '$index',
  form: 'undefined',
  $event: 'undefined',
};

/** Throws a fault that says what to write, unless this is an expression of ours. */
export function checked(translated: string, original: string): string {
  try {
    compile(translated);
    return translated;
  } catch {
    throw new FaultError(
      'bad-expression',
      `${quote(original, 200)} cannot be translated. Write an expression that only reads and compares, such as ` +
        `includes(model.tags, 'a'), or move the code to a function in "actions" and call that, as in check(model.name).`,
    );
  }
}

/** An AngularJS expression of angular-schema-form, in the form's own language. What the page's scope held is `$context`. */
export function translate(source: string, scopes: Scopes): string {
  if (source.length > 2000) return source;
  const arrays = scopes.flatMap((isItem, at) =>
    isItem ? [`${'$parent.'.repeat(scopes.length - 1 - at)}$index`] : [],
  );
  let level = 0;
  const nextIndex = (): string => `[${arrays[level++] ?? '$index'}]`;

  const text = source
    .replace(/^\s*::|;\s*$/g, '')
    .replace(SEARCH, (_, list: string, a?: string, b?: string, first?: string, second?: string) => {
      const negated = /^[=<]/.test(first ?? second ?? '');
      return `${negated ? '!' : ''}includes(${list}, ${a ?? b})`;
    })
    .replace(TOKEN, (whole, path?: string, index?: string, name?: string, call?: string) => {
      if (path) {
        level = 0;
        const keys = parseKey(path.slice(1, -1)).slice(1);
        return `$root${keys.map((key) => (key === '' ? nextIndex() : `[${JSON.stringify(key)}]`)).join('')}`;
      }
      if (index) return arrays[Number(index)] ?? 'undefined';
      if (whole === '[]' && arrays.length) return nextIndex();
      if (!name || call || /^(true|false|null|undefined)$/.test(name)) return whole;
      level = 0;
      return Object.hasOwn(NAMES, name) ? NAMES[name]! : `$context.${name}`;
    });
  return checked(text, source);
}

/** A title such as `Item {{ value.name }}` as one expression. */
export function translateText(source: string, scopes: Scopes): string {
  const parts = source.split(/\{\{(.*?)\}\}/s);
  return parts
    .map((part, at) => (at % 2 ? `(${translate(part, scopes)})` : JSON.stringify(part)))
    .join(' + ');
}
