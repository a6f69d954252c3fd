import { isRecord } from '../../core/data/access.js';
import { LIMITS } from '../../core/faults.js';
import type { Site } from './stage.js';

const TAGS = /^(p|code|pre|strong|em|del|a|ul|ol|li|br|blockquote)$/;

function isSafeLink(href: unknown): href is string {
  if (typeof href !== 'string' || !URL.canParse(href, 'https://page/')) return false;
  return /^(https?|mailto):$/.test(new URL(href, 'https://page/').protocol);
}

/** Draws a `formattedDescription`. It is config, so what is not on the list is drawn as its text alone. */
function drawFormatted(parts: unknown, depth = 0): (Node | string)[] {
  if (!Array.isArray(parts) || depth > LIMITS.nesting) return [];
  return parts.flatMap((part: unknown) => {
    if (!isRecord(part)) return typeof part === 'string' ? part : [];
    const { tag, href } = part;
    const children = drawFormatted(part.children, depth + 1);
    if (typeof tag !== 'string' || !TAGS.test(tag) || (tag === 'a' && !isSafeLink(href))) return children;
    const element = document.createElement(tag);
    if (tag === 'a') Object.assign(element, { href, rel: 'noopener noreferrer' });
    element.append(...children);
    return element;
  });
}

/** A description as text, as its `formattedDescription`, or by the app's renderer. One that holds data stays text. */
export function drawDescription({ node, stage }: Site, text: string): Node | string {
  if (node.isDynamic('description')) return text;
  const { description, formattedDescription } = node.spec.rules;
  const isForRenderer = stage.rendersText && /<\/?[a-z][^>]*>/i.test(text);
  if (text !== description || isForRenderer || !formattedDescription) return stage.renderText(text);
  const fragment = document.createDocumentFragment();
  fragment.append(...drawFormatted(formattedDescription));
  return fragment;
}
