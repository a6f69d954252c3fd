import { own } from '../../core/data/access.js';

const POSIX_CLASSES: Record<string, string> = {
  alnum: '0-9A-Za-z',
  alpha: 'A-Za-z',
  ascii: '\\x00-\\x7f',
  blank: '\\t ',
  cntrl: '\\x00-\\x1f\\x7f',
  digit: '0-9',
  graph: '!-~',
  lower: 'a-z',
  print: ' -~',
  punct: '!-\\/:-@\\[-`\\{-~',
  space: '\\t-\\r ',
  upper: 'A-Z',
  word: '0-9A-Za-z_',
  xdigit: '0-9A-Fa-f',
};

/** An escape, in any of the dialects. */
export const ESCAPE = String.raw`\\(?:[pPxu]\{[^}]*\}|[pP][A-Z]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|0[0-7]{1,2}|[1-3][0-7]{2}|c[A-Za-z]|[^])`;
export const POSIX_CLASS = String.raw`\[:\^?[a-z]+:\]`;

const MEMBER = new RegExp(String.raw`${POSIX_CLASS}|\\Q[^]*?\\E|${ESCAPE}|[^]`, 'gu');
const SET_OF_CHARACTERS = /^(\\[dswp]|\[:)/i;

export function compiles(pattern: string): boolean {
  try {
    new RegExp(pattern, 'u');
    return true;
  } catch {
    return false;
  }
}

/** A character that stands for itself, inside a class or outside one. */
export function literal(character: string): string {
  return character === '-' ? '\\x2d' : character.replace(/[\^$\\.*+?()[\]{}|/]/, '\\$&');
}

/** The members of a class that has every ASCII character which these do not, and all the rest of Unicode. */
function complement(members: string): string {
  const isMember = new RegExp(`[${members}]`, 'u');
  const codes = Array.from({ length: 128 }, (_, code) => code);
  const others = codes.filter((code) => !isMember.test(String.fromCharCode(code)));
  return `${others.map((code) => `\\u{${code.toString(16)}}`).join('')}\\x80-\\u{10ffff}`;
}

function posixClass(name: string, negated: boolean): string | undefined {
  const members = own<string>(POSIX_CLASSES, name.toLowerCase());
  return members && negated ? complement(members) : members;
}

/** Go names a script bare, as in `\p{Greek}`. Java puts `Is` before it, and spells POSIX's classes this way too. */
function property(escape: string): string {
  const written = escape.slice(2).replace(/[{}]/g, '');
  const negated = (escape[1] === 'P') !== written.startsWith('^');
  const name = written.replace(/^\^?(Is)?/, '');
  const mark = negated ? '\\P' : '\\p';
  const known = [`${mark}{${name}}`, `${mark}{Script=${name}}`].find(compiles);
  return known ?? posixClass(name, negated) ?? escape;
}

/** An escape, as the members of a class. One that is not known stays, for the engine to refuse. */
export function escapeMembers(escape: string): string {
  const body = escape.slice(1);
  if (/^p./i.test(body)) return property(escape);
  if (body.startsWith('x{')) return `\\u${body.slice(1)}`;
  if (/^[0-7]{2,}$/.test(body)) return `\\u{${parseInt(body, 8).toString(16)}}`;
  if (body === 'a') return '\\x07';
  return /^[a-z\d]/i.test(body) ? escape : literal(body);
}

/** What stands between the brackets of a class, as Unicode mode wants it. */
export function classMembers(written: string): string {
  const members = written.match(MEMBER) ?? [];
  const translated = members.map((member, index) => {
    if (member.startsWith('\\Q')) return [...member.slice(2, -2)].map(literal).join('');
    if (member.startsWith('\\')) return escapeMembers(member);
    if (member.startsWith('[:')) return posixClass(member.replace(/\W/g, ''), member[2] === '^') ?? member;
    if (member !== '-') return literal(member);
    // Only between two single characters is a hyphen a range.
    const ends = [members[index - 1], members[index + 1]];
    return ends.every((end) => end && !SET_OF_CHARACTERS.test(end)) ? '-' : '\\-';
  });
  return translated.join('');
}
