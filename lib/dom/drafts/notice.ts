import type { Language } from '../../core/language/language.js';
import { create, createButton, withAttributes } from '../elements.js';

interface Offer {
  time: number;
  /** The record has changed since the draft was made. */
  isOutdated: boolean;
  restore(): void;
  discard(): void;
}

export function draftNotice({ time, isOutdated, restore, discard }: Offer, language: Language): HTMLElement {
  const when = new Date(time).toLocaleString(language.locale, { dateStyle: 'medium', timeStyle: 'short' });
  const sentences = [language.say('draftFound', { time: when })];
  if (isOutdated) sentences.push(language.say('draftOutdated'));
  const buttons = [
    createButton('dtf-button dtf-primary', language.say('restoreDraft'), restore),
    createButton('dtf-button', language.say('discardDraft'), discard),
  ];
  return create(
    'div',
    isOutdated ? 'dtf-draft dtf-outdated' : 'dtf-draft',
    withAttributes(create('span', '', sentences.join(' ')), { role: 'status' }),
    create('span', 'dtf-bar', ...buttons),
  );
}
