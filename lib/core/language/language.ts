import { isRecord, own, type Bag } from '../data/access.js';
import type { Translations, Wording } from '../definition/config.js';
import { asText } from '../definition/options.js';
import { de } from './de.js';
import { en } from './en.js';
import { es } from './es.js';
import { fr } from './fr.js';

/** Where a tag leads that does not begin with the tag of its table. */
const ALIASES: Translations = {
  'zh-CN': 'zh-Hans',
  'zh-SG': 'zh-Hans',
  'zh-TW': 'zh-Hant',
  'zh-HK': 'zh-Hant',
  'zh-MO': 'zh-Hant',
  'pt-AO': 'pt-PT',
  'pt-MZ': 'pt-PT',
  no: 'nb',
  nb: 'no',
  nn: 'no',
};

const BUILT_IN: Translations = { en, de, es, fr, ...ALIASES };

interface Table {
  readonly texts: Bag;
  /** The tag that led to it. English that stands in for Russian must not count in the Russian way. */
  readonly locale: string;
}

function canonical(locale: string): string | undefined {
  // The first use of Intl loads locale data, which a form of plain text need not wait for.
  if (/^[a-z]{2}(-[A-Z]{2})?$/.test(locale)) return locale;
  try {
    return Intl.getCanonicalLocales(locale.replaceAll('_', '-'))[0];
  } catch {
    return undefined;
  }
}

/** The words for one locale. `de-CH` falls back to `de`, and then to English. */
export class Language {
  readonly locale: string;
  /** The locale of the best table. It is `undefined` where English only stands in. */
  readonly wordedIn: string | undefined;
  /** Best first. */
  private readonly tables: Table[] = [];
  private readonly worded = new WeakMap<object, unknown>();

  constructor(locale: string | undefined, layers: readonly (Translations | undefined)[]) {
    this.locale = canonical(locale ?? 'en') ?? 'en';
    const tags = new Set<string>();
    const visit = (wanted: string): void => {
      for (const parts = wanted.toLowerCase().split(/[-_]/); parts.length; parts.pop()) {
        const tag = parts.join('-');
        if (tags.has(tag)) continue;
        tags.add(tag);
        for (const [name, table] of [...layers, BUILT_IN].flatMap((layer) => Object.entries(layer ?? {}))) {
          if (name.toLowerCase().replaceAll('_', '-') !== tag) continue;
          if (isRecord(table)) this.tables.push({ texts: table, locale: canonical(wanted) ?? this.locale });
          else visit(asText(table));
        }
      }
    };
    visit(this.locale);
    this.wordedIn = this.tables[0]?.locale;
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
    if (!isRecord(wording)) return this.fill(asText(wording), params);
    // An alias may name a table by a tag that is no language.
    const rules = new Intl.PluralRules([this.tableWith(name)!.locale, this.locale]);
    const form = rules.select(Number(asText(params.limit)));
    return this.fill(asText(own(wording, form) ?? own(wording, 'other')), params);
  }

  fill(text: string, params: Bag): string {
    if (!text.includes('{')) return text;
    return text.replace(/\{(\w+)\}/g, (whole, name: string) =>
      Object.hasOwn(params, name) ? asText(params[name]) : whole,
    );
  }

  private find(name: string): Wording | undefined {
    return this.tableWith(name)?.texts[name] as Wording | undefined;
  }

  private tableWith(name: string): Table | undefined {
    return this.tables.find(({ texts }) => Object.hasOwn(texts, name));
  }
}
