import { asText } from '../../definition/options.js';
import { checkLength } from '../operations.js';
import { whole, type Helper } from '../terms.js';

/** A helper whose arguments are all read as text. A missing one is empty. */
function ofTexts(gives: Helper['gives'], work: (...texts: string[]) => unknown): Helper {
  return {
    gives,
    run: (environment, ...args) => work(...args.map((arg) => asText(whole(arg)(environment)))),
  };
}

/** Counts characters as `length` does, so that an emoji is never cut in two. */
function substring(text = '', start = '', end = ''): string {
  const characters = [...text];
  const position = (given: string): number => Math.max(0, Number(given) || 0);
  return characters.slice(position(start), end ? position(end) : undefined).join('');
}

function replace(text = '', sought = '', replacement = ''): string {
  if (!sought) return text;
  const parts = text.split(sought);
  checkLength((parts.length - 1) * (replacement.length - sought.length));
  return parts.join(replacement);
}

export const TEXT_HELPERS: Record<string, Helper> = {
  trim: ofTexts('text', (text = '') => text.trim()),
  upper: ofTexts('text', (text = '') => text.toUpperCase()),
  lower: ofTexts('text', (text = '') => text.toLowerCase()),
  substring: ofTexts('text', substring),
  replace: ofTexts('text', replace),
  // As with `includes`, nothing is found while there is nothing to look for.
  startsWith: ofTexts(undefined, (text = '', part = '') => !!part && text.startsWith(part)),
  endsWith: ofTexts(undefined, (text = '', part = '') => !!part && text.endsWith(part)),
};
