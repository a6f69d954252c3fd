import createPurifier, { type Config } from 'dompurify';

/** A web, mail or phone address, or a relative one: no colon before the first `/`, `?` or `#`. */
export const SAFE_LINK = /^(?:(?:https?|mailto|tel):|[^:/?#]*(?:[/?#]|$))/i;

const INERT_ATTRIBUTES = ['dir', 'lang', 'start', 'colspan', 'rowspan'];

// Nothing here loads a resource, takes input, or carries an id, a class or a style.
const ALLOWED: Config = {
  ALLOWED_TAGS: [
    ...['p', 'div', 'br', 'hr', 'blockquote', 'pre', 'h1', 'h2', 'h3', 'h4', 'h5', 'h6', 'ul', 'ol', 'li'],
    ...['a', 'b', 'strong', 'i', 'em', 'u', 's', 'sub', 'sup', 'code'],
    ...['table', 'thead', 'tbody', 'tfoot', 'tr', 'th', 'td'],
  ],
  ALLOWED_ATTR: ['href', 'title', ...INERT_ATTRIBUTES],
  ADD_URI_SAFE_ATTR: INERT_ATTRIBUTES,
  ALLOWED_URI_REGEXP: SAFE_LINK,
  ALLOW_ARIA_ATTR: false,
  ALLOW_DATA_ATTR: false,
};

// An instance of our own, which the app's hooks and settings for DOMPurify cannot loosen.
const purifier = createPurifier(window);

/**
 * A strict policy reports styles even while they are parsed to be dropped, and pasted text is full of them. So
 * they first get other names that are dropped too. Safety does not rest on this.
 */
function withoutStyles(html: string): string {
  return html.replace(/<\/?[a-z][^<>]*>/gi, (tag) =>
    tag.replace(/^(<\/?)style(?=[\s>])/i, '$1template').replace(/\sstyle(?=\s*=)/gi, ' data-style'),
  );
}

/** The allowed part of some HTML, as nodes, so that it is never parsed a second time. */
export function toFragment(html: string): DocumentFragment {
  const fragment = purifier.sanitize(withoutStyles(html), { ...ALLOWED, RETURN_DOM_FRAGMENT: true });
  return fragment ? document.importNode(fragment, true) : document.createDocumentFragment();
}

/** The allowed part of an element's content, as text to store. Content with nothing to see is `''`. */
export function toHtml(element: HTMLElement): string {
  // The editor holds the caret in an empty format with a zero-width space.
  const isBlank = !/[^\s\u200b]/.test(element.textContent ?? '') && !element.querySelector('hr,table,li');
  return isBlank ? '' : purifier.sanitize(withoutStyles(element.innerHTML.replaceAll('\u200b', '')), ALLOWED);
}

/** A value of the wrong type is still shown. */
export function asMarkup(value: unknown): string {
  return typeof value === 'object' && value ? JSON.stringify(value) : String(value ?? '');
}
