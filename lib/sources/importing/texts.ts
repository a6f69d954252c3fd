import type { Draft } from './draft.js';
import { readHtml } from './html.js';
import type { Properties } from './properties.js';
import { writeDynamic } from './remedies.js';
import { hasPlaceholders, translateText } from './script/translate.js';
import type { Names } from './script/values.js';

type TextName =
  'caption' | 'description' | 'placeholder' | 'prefix' | 'suffix' | 'addCaption' | 'removeCaption';

/** Copies a text that may hold HTML. With `names`, it may hold `{{ expressions }}` too. */
export function copyText(from: Properties, key: string, draft: Draft, name: TextName, names?: Names): void {
  const html = from.text(key);
  if (html === undefined) return;
  const { text, formatted, lost } = readHtml(html);
  if (lost.length) {
    const tags = lost.map((tag) => `<${tag}>`).join(', ');
    from.leaveOut(
      key,
      `Its text is kept, without ${tags}. Put other markup in a template, and name that in "template".`,
    );
  }
  if (!text) return;
  const isDynamic =
    !!names &&
    hasPlaceholders(text) &&
    from.attempt(key, writeDynamic(name), () => draft.derive(name, translateText(text, names)));
  if (!isDynamic)
    draft.set({ [name]: text, formattedDescription: name === 'description' ? formatted : undefined });
}
