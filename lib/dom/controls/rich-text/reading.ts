import { toFragment } from './sanitise.js';

/** Sanitised HTML to read. */
export function renderHtml(html: string): DocumentFragment {
  const fragment = toFragment(html);
  for (const link of fragment.querySelectorAll('a')) link.rel = 'noopener noreferrer';
  return fragment;
}
