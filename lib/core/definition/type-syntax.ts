import { FaultError, LIMITS, pastLimit, quote } from '../faults.js';
import { Scanner } from '../scanner.js';

/** A parsed type: `map<string>` is `{ name: 'map', args: [{ name: 'string', args: [] }] }`. */
export interface FieldType {
  name: string;
  args: FieldType[];
}

const TYPE_NAME = /[\p{L}\p{N}_$][\p{L}\p{N}_$.:-]*/uy;
const REMEDY = 'Write a type such as string, string[] or map<array<date>>.';

function heightOf(type: FieldType): number {
  return Math.max(-1, ...type.args.map(heightOf)) + 1;
}

/** Parses `name`, `name<type, …>` or `type[]`. Throws an error with a `code` and the position. */
export function parseType(source: string): FieldType {
  if (typeof source !== 'string') throw new FaultError('bad-type', `${quote(source)} is not text. ${REMEDY}`);
  // Most types are one plain word, and a Unicode pattern takes milliseconds to compile.
  if (/^\w{1,99}$/.test(source)) return { name: source, args: [] };
  const scanner = new Scanner(source, 'bad-type');

  function parse(): FieldType {
    let type: FieldType = { name: scanner.take(TYPE_NAME) ?? scanner.fail(REMEDY), args: [] };
    if (scanner.take('<')) {
      do type.args.push(scanner.nested(parse));
      while (scanner.take(','));
      scanner.expect('>');
    }
    while (scanner.take('[')) {
      scanner.expect(']');
      type = { name: 'array', args: [type] };
    }
    return type;
  }

  const type = parse();
  scanner.finish(REMEDY);
  if (heightOf(type) > LIMITS.nesting) throw pastLimit(quote(source), LIMITS.nesting, 'levels');
  return type;
}

/** The one spelling of a type that templates are looked up by. */
export function formatType({ name, args }: FieldType): string {
  return args.length ? `${name}<${args.map(formatType).join(',')}>` : name;
}

/** `array< string >` and `string[]` name the same template as `array<string>`. */
export function spellTemplateName(name: string): string {
  try {
    return formatType(parseType(name));
  } catch {
    // Not a type, so it can only be meant for a field's `template`.
    return name.trim();
  }
}
