import { Marked, type MarkedToken, type Token, type Tokens } from 'marked';

type TextNode = string | { tag: string; href?: string; children: TextNode[] };

/** The lexer takes more than linear time on some texts. */
const LONGEST = 10_000;
const MAY_HAVE_MARKS = /[`*_~[<]|^\s*([-+>#]|\d+[.)])/m;

/** Tags are never read, so `<name>` stays text and the marks around it still count. */
const markdown = new Marked({ tokenizer: { html: () => undefined, tag: () => undefined } });

const ENTITIES: Record<string, string> = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"' };

const element = (tag: string, children: TextNode[]): TextNode => ({ tag, children });

/** `[a-z]([a-z0-9]*)` is a link to Markdown, but not to its writer. */
function isLinkTarget(href: string): boolean {
  const isSafe = /^(https?:|mailto:)/i.test(href) || !/^[^/?#]*:/.test(href);
  return isSafe && /^[\p{L}\p{N}/.#][^\s[\]*|\\^{}]*$/u.test(href);
}

/** The stars of `*.js,*.ts` and `2*3*4` are no emphasis, nor are the strokes of `__init__` and `~5~`. */
function isEmphasis({ raw, text }: Tokens.Em | Tokens.Strong | Tokens.Del, before: string): boolean {
  if (/[\p{L}\p{N}/.*\]]$/u.test(before)) return false;
  return !/^[./,|?+)\]]|[/,|([]$/.test(text) && !/^(__[a-z_]+__|~[^~].*)$/s.test(raw);
}

/** Turns the lexer's tokens into nodes. What only looks like a mark stays as it was typed. */
class Reading {
  private marks = 0;

  nodesOf(text: string): TextNode[] | undefined {
    const blocks = markdown.lexer(text).filter(({ type }) => type !== 'space');
    const nodes = blocks.flatMap((block) => this.block(block as MarkedToken, blocks.length === 1));
    return this.marks ? nodes : undefined;
  }

  private mark(tag: string, children: TextNode[]): TextNode[] {
    this.marks++;
    return [element(tag, children)];
  }

  private blocks(tokens: Token[]): TextNode[] {
    return tokens.flatMap((token) => this.block(token as MarkedToken, false));
  }

  private block(token: MarkedToken, isAlone: boolean): TextNode[] {
    switch (token.type) {
      case 'space':
      case 'def':
        return [];
      case 'text':
        return this.inline(token.tokens ?? [token]);
      case 'checkbox':
        return [token.raw];
      case 'paragraph':
        return [element('p', this.inline(token.tokens))];
      case 'code':
        // A docstring is often indented for no reason.
        if (token.codeBlockStyle !== 'indented') this.marks++;
        return [element('pre', [element('code', [token.text])])];
      case 'table':
        return [element('pre', [token.raw.trimEnd()])];
      case 'heading':
        // "# of items" is not a heading.
        return isAlone ? this.asTyped(token) : this.mark('p', [element('strong', this.inline(token.tokens))]);
      case 'blockquote':
        return /^\s*> [^\d=-]/.test(token.raw)
          ? this.mark('blockquote', this.blocks(token.tokens))
          : this.asTyped(token);
      case 'list':
        return this.list(token, isAlone);
      default:
        return this.asTyped(token);
    }
  }

  /** A list that starts at another number than 1 would lose its numbers. */
  private list(list: Tokens.List, isAlone: boolean): TextNode[] {
    if ((isAlone && list.items.length === 1) || (list.ordered && list.start !== 1))
      return list.items.flatMap((item) => this.asTyped(item));
    const items = list.items.map((item) => element('li', this.blocks(item.tokens)));
    return this.mark(list.ordered ? 'ol' : 'ul', items);
  }

  /** A block whose own mark is text. The marks within its lines still count. */
  private asTyped({ raw }: Token): TextNode[] {
    return [element('p', this.inline(markdown.Lexer.lexInline(raw.trim(), markdown.defaults)))];
  }

  private inline(tokens: Token[]): TextNode[] {
    return tokens.flatMap((token, index) => this.span(token as MarkedToken, tokens[index - 1]?.raw ?? ''));
  }

  private span(token: MarkedToken, before: string): TextNode[] {
    switch (token.type) {
      case 'codespan':
        return this.mark('code', [token.text]);
      case 'em':
      case 'strong':
      case 'del':
        return isEmphasis(token, before) ? this.mark(token.type, this.inline(token.tokens)) : [token.raw];
      case 'link':
      case 'image':
        return this.link(token, before);
      case 'br':
        return [element('br', [])];
      case 'escape':
        // Before any other character, the backslash is likelier part of a path or a pattern.
        return [/[*_`]/.test(token.text) ? token.text : token.raw];
      default:
        return [token.raw.replace(/&(amp|lt|gt|quot);/g, (entity) => ENTITIES[entity]!)];
    }
  }

  private link({ raw, href, text, tokens }: Tokens.Link | Tokens.Image, before: string): TextNode[] {
    const isBare = !/^[[<!]/.test(raw);
    if (!isLinkTarget(href) || /[\p{L}\p{N}\]^]$/u.test(before)) return [raw];
    // A bare address becomes a link too, but does not make a text Markdown.
    if (!isBare) this.marks++;
    return [{ tag: 'a', href, children: isBare || !text ? [text || href] : this.inline(tokens) }];
  }
}

/** The nodes of a description in Markdown, or `undefined` for one that has no marks. */
export function readMarkdown(text: string): TextNode[] | undefined {
  if (text.length > LONGEST || !MAY_HAVE_MARKS.test(text)) return undefined;
  try {
    return new Reading().nodesOf(text);
  } catch {
    // Nested too deeply to read. It still shows, as typed.
    return undefined;
  }
}
