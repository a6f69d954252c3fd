import { isRecord, own, type Bag } from '../data/access.js';
import type { Translations, Wording } from '../definition/config.js';
import { asText } from '../definition/options.js';
import { de } from './de.js';
import { en } from './en.js';
import { es } from './es.js';
import { fr } from './fr.js';

const BUILT_IN: Translations = { en, de, es, fr };

function canonical(locale = 'en'): string {
  // The first use of Intl loads locale data, which a form of plain text need not wait for.
  if (/^[a-z]{2}(-[A-Z]{2})?$/.test(locale)) return locale;
  try {
    return Intl.getCanonicalLocales(locale.replaceAll('_', '-'))[0] ?? 'en';
  } catch {
    return 'en';
  }
}

/** The words for one locale. `de-CH` falls back to `de`, and then to English. */
export class Language {
  readonly locale: string;
  /** Best first. */
  private readonly tables: Bag[] = [];
  private readonly worded = new WeakMap<object, unknown>();

  constructor(locale: string | undefined, layers: readonly (Translations | undefined)[]) {
    this.locale = canonical(locale);
    const tags = new Set<string>();
    const visit = (wanted: string): void => {
      for (const parts = wanted.toLowerCase().split(/[-_]/); parts.length; parts.pop()) {
        const tag = parts.join('-');
        if (tags.has(tag)) continue;
        tags.add(tag);
        for (const [name, table] of [...layers, BUILT_IN].flatMap((layer) => Object.entries(layer ?? {}))) {
          if (name.toLowerCase().replaceAll('_', '-') !== tag) continue;
          if (isRecord(table)) this.tables.push(table);
          else visit(asText(table));
        }
      }
    };
    visit(this.locale);
    visit('en');
  }

  /** Keeps what was worded from `source`, so that a watcher gets the same object each time. */
  remember<T>(source: object, word: () => T): T {
    if (!this.worded.has(source)) this.worded.set(source, word());
    return this.worded.get(source) as T;
  }

  knows(name: string): boolean {
    return this.find(name) !== undefined;
  }

  /** A caption or other literal text, in this language if there is a translation. */
  translate(text: string): string {
    // A caption such as "min" is not the message of that name.
    const translation = Object.hasOwn(en, text) ? text : this.find(text);
    return typeof translation === 'string' ? translation : text;
  }

  /** The message of this name. Its plural form follows `limit`. */
  say(name: string, params: Bag = {}): string {
    const wording = this.find(name) ?? name;
    const form = isRecord(wording) && new Intl.PluralRules(this.locale).select(Number(asText(params.limit)));
    return this.fill(asText(form ? (own(wording, form) ?? own(wording, 'other')) : wording), params);
  }

  fill(text: string, params: Bag): string {
    if (!text.includes('{')) return text;
    return text.replace(/\{(\w+)\}/g, (whole, name: string) =>
      Object.hasOwn(params, name) ? asText(params[name]) : whole,
    );
  }

  private find(name: string): Wording | undefined {
    for (const table of this.tables) if (Object.hasOwn(table, name)) return table[name] as Wording;
    return undefined;
  }
}
