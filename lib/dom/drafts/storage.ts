// The browser's storage may be full, blocked or written to by anyone. None of that may break a form.
import { parseDraft, type Draft } from '../../core/drafts/draft.js';

const nameOf = (key: string): string => `dtf-draft:${key}`;

export function loadDraft(key: string): Draft | undefined {
  try {
    const text = localStorage.getItem(nameOf(key));
    return text ? parseDraft(text) : undefined;
  } catch {
    return undefined;
  }
}

/** With no draft, removes the one that is there. */
export function storeDraft(key: string, draft: Draft | undefined): void {
  try {
    if (draft) localStorage.setItem(nameOf(key), JSON.stringify(draft));
    else localStorage.removeItem(nameOf(key));
  } catch {
    // The draft before this one stays, which is better than none.
  }
}
