/** PostgreSQL prints a CHECK with the casts that it added itself. Only those that change no value can be passed over. */
import { castType, flatten, type Token } from './tokens.js';

/** From a field's type to the SQL types that hold each of its values unchanged. */
const WIDER_TYPES: Record<string, RegExp> = {
  string: /^(text|character varying)$/,
  text: /^text$/,
  integer: /^(integer|bigint|numeric|double precision)$/,
  bigint: /^(bigint|numeric)$/,
  decimal: /^numeric$/,
  number: /^double precision$/,
  date: /^date$/,
  time: /^time without time zone$/,
};

export interface Cast {
  operand: Token[];
  /** In lower case. A length or a precision shows as `()`. */
  type: string;
}

export function castsIn(tokens: readonly Token[]): Cast[] {
  return tokens.flatMap((token, at): Cast[] => {
    if (token.kind === 'group') return castsIn(token.tokens);
    if (token.kind !== 'mark' || token.text !== '::') return [];
    const words = castType(tokens, at).map((part) => {
      if (part.kind !== 'group') return part.text.toLowerCase();
      return part.tokens.length > 0 ? '()' : '';
    });
    return [{ operand: flatten(tokens.slice(at - 1, at)), type: words.join(' ').trim() }];
  });
}

/** Whether a cast leaves a literal as it is written, and any value of a column of this field type as it is. */
export function keepsValue({ operand, type }: Cast, fieldType: string): boolean {
  if (type.includes('()')) return false;
  if (operand.some(({ kind, text }) => kind === 'name' || (kind === 'word' && text !== 'ARRAY'))) {
    return WIDER_TYPES[fieldType]?.test(type) ?? false;
  }
  const hasFraction = operand.some(({ text }) => /^-?\d*\.\d/.test(text));
  return !hasFraction || !['smallint', 'integer', 'bigint', 'real'].includes(type);
}
