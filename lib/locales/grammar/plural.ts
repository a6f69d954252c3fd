import type { Wording } from '../../core/definition/config.js';
import type { Messages } from '../../core/language/en.js';

export type Forms = Exclude<Wording, string>;

export function mapForms(forms: Forms, change: (text: string) => string): Forms {
  return Object.fromEntries(Object.entries(forms).map(([category, text]) => [category, change(text)]));
}

export function mapMessages(table: Messages, change: (wording: Wording) => Wording): Messages {
  const entries = Object.entries(table).map(([name, wording]) => [name, change(wording)]);
  return Object.fromEntries(entries) as Messages;
}

/** A sentence in each plural form, with that form of the noun in place of `{noun}`. */
export function plural(sentence: string, noun: Forms): Forms {
  return mapForms(noun, (form) => sentence.replace('{noun}', form));
}

/** The Romance languages have a form `many` for whole millions. After digits it is the same as `other`. */
export function withMillions(table: Messages): Messages {
  return mapMessages(table, (wording) =>
    typeof wording === 'string' ? wording : { ...wording, many: wording.other },
  );
}
