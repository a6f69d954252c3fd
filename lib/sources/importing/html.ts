import { Parser } from 'htmlparser2';
import { own } from '../../core/data/access.js';
import type { FormattedText } from '../../core/definition/declarations.js';
import { LIMITS } from '../../core/faults.js';

interface Element {
  tag: string;
  href?: string;
  children: FormattedText[];
}

interface ReadHtml {
  text: string;
  /** Only where it has more than one plain paragraph. */
  formatted?: FormattedText[];
  /** The tags that were left out and showed or did more than their text. */
  lost: string[];
}

const HEADING = /^h[1-6]$/;
const BLOCK = /^(p|h[1-6]|div|section|article|tr|dt|dd|li|ul|ol|pre|blockquote|br|hr)$/;
const LOST =
  /^(img|svg|video|audio|iframe|object|embed|canvas|table|input|select|textarea|button|script|style|.+-.+)$/;
const UNSEEN = /^(script|style|template|svg)$/;
const KEPT = /^(p|code|pre|strong|em|del|ul|ol|li|br|blockquote)$/;
const SPELLINGS: Record<string, string> = {
  b: 'strong',
  i: 'em',
  s: 'del',
  div: 'p',
  tr: 'p',
  dt: 'p',
  dd: 'p',
};

/** The elements, outermost first, that stand for a tag. */
function elementsFor(tag: string, { href }: Record<string, string>): Element[] {
  if (tag === 'a' && href) return [{ tag, href, children: [] }];
  const ours = own<string>(SPELLINGS, tag) ?? tag;
  const tags = HEADING.test(tag) ? ['p', 'strong'] : KEPT.test(ours) ? [ours] : [];
  return tags.map((one) => ({ tag: one, children: [] }));
}

const isSpace = (part: FormattedText): boolean => typeof part === 'string' && !part.trim();

/** Drops empty elements, and paragraphs that only hold others. */
function tidy(parts: readonly FormattedText[]): FormattedText[] {
  return parts.flatMap((part) => {
    if (typeof part === 'string' || part.tag === 'br') return part;
    const children = tidy(part.children ?? []);
    if (children.every(isSpace)) return children;
    const holdsBlocks = children.some((child) => typeof child !== 'string' && /^(p|ul|ol)$/.test(child.tag));
    return part.tag === 'p' && holdsBlocks ? children : { ...part, children };
  });
}

function isPlain(parts: readonly FormattedText[]): boolean {
  const [first, ...others] = parts.filter((part) => !isSpace(part));
  const inner = typeof first === 'object' && first.tag === 'p' && !others.length ? first.children! : parts;
  return inner.every((part) => typeof part === 'string');
}

/** Takes from HTML its text, and the marks that a `formattedDescription` has. */
export function readHtml(html: string): ReadHtml {
  const root: Element = { tag: '', children: [] };
  /** For each open tag, the element that takes its content. */
  const open: (Element | undefined)[] = [root];
  const lost = new Set<string>();
  let text = '';

  function add(part: string): void {
    const holder = open.at(-1);
    if (!holder) return;
    const spaced = part.replace(/[ \t\r\n]+/g, ' ');
    text += spaced;
    const last = holder.children.at(-1);
    if (typeof last === 'string') holder.children[holder.children.length - 1] = last + spaced;
    else holder.children.push(spaced);
  }

  const parser = new Parser({
    onopentag(tag, attributes) {
      if (LOST.test(tag)) lost.add(tag);
      if (BLOCK.test(tag)) text += '\n';
      let holder = UNSEEN.test(tag) ? undefined : open.at(-1);
      for (const element of holder && open.length < LIMITS.nesting / 2 ? elementsFor(tag, attributes) : []) {
        holder!.children.push(element);
        holder = element;
      }
      open.push(holder);
    },
    onclosetag(tag) {
      open.pop();
      if (BLOCK.test(tag)) text += '\n';
      else if (tag === 'td' || tag === 'th') add(' ');
    },
    ontext: add,
  });
  parser.end(html);

  const lines = text.split('\n').map((line) => line.trim());
  const formatted = tidy(root.children);
  return {
    text: lines.filter(Boolean).join('\n'),
    ...(!isPlain(formatted) && { formatted }),
    lost: [...lost],
  };
}
