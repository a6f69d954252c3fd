import type { Messages } from '../../core/language/en.js';
import { mapForms, mapMessages } from './plural.js';

const FIRST_STRONG_ISOLATE = '\u2068';
const POP_ISOLATE = '\u2069';

/** Gives a text a direction of its own. In a right-to-left sentence, `-5` would otherwise read `5-`. */
export function isolate(text: string): string {
  return FIRST_STRONG_ISOLATE + text + POP_ISOLATE;
}

/** For a right-to-left table, since a caption, a limit or a file's name may run either way. */
export function withIsolatedPlaceholders(table: Messages): Messages {
  const isolateAll = (text: string): string => text.replace(/\{\w+\}/g, isolate);
  return mapMessages(table, (wording) =>
    typeof wording === 'string' ? isolateAll(wording) : mapForms(wording, isolateAll),
  );
}
