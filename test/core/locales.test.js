import { createRequire } from 'node:module';
import { expect } from 'chai';
import { validate } from 'dynamic-table-form/core';
import en from 'dynamic-table-form/locales/en';
import { localeTags } from '../../.tools/locales.mjs';

const require = createRequire(import.meta.url);
const tableOf = (tag) => require(`dynamic-table-form/locales/${tag}`);
const formsOf = (wording) => (typeof wording === 'string' ? [wording] : Object.values(wording));
const placeholdersOf = (text) => (text.match(/\{\w*\}/g) ?? []).sort();

const COUNTED = Object.keys(en).filter((name) => typeof en[name] !== 'string');
const LENGTHS = ['minLength', 'maxLength'];
const MATCHES = ['minMatches', 'maxMatches'];
/** The messages whose words are the same for every number, though their language has plural categories. */
const UNCHANGING = {
  da: [...LENGTHS, 'problems'],
  de: [...LENGTHS, 'problems'],
  nb: [...LENGTHS, 'problems'],
  sv: [...LENGTHS, 'problems'],
  hi: MATCHES,
  ur: MATCHES,
  fa: COUNTED,
  hu: COUNTED,
  tr: COUNTED,
};

/** The message for a text that is one character too short. */
async function tooShort(minLength, locale, translations) {
  const fields = [{ model: 'x', minLength }];
  const [{ message }] = await validate(fields, { x: 'x'.repeat(minLength - 1) }, { locale, translations });
  return message;
}

describe('the translation tables', () => {
  for (const tag of localeTags()) {
    describe(tag, () => {
      const table = tableOf(tag);

      it("has every message and no other, each with English's placeholders", () => {
        expect(table).to.have.all.keys(Object.keys(en));
        for (const [name, wording] of Object.entries(table)) {
          const expected = placeholdersOf(formsOf(en[name])[0]);
          for (const text of formsOf(wording)) expect(placeholdersOf(text), name).to.deep.equal(expected);
        }
      });

      it('has the plural categories of its language', () => {
        const { pluralCategories } = new Intl.PluralRules(tag).resolvedOptions();
        const changing = COUNTED.filter((name) => !UNCHANGING[tag]?.includes(name));
        const plurals = Object.keys(table).filter((name) => typeof table[name] !== 'string');
        expect(plurals).to.include.members(pluralCategories.length > 1 ? changing : []);
        for (const name of plurals) expect(table[name], name).to.have.all.keys(pluralCategories);
      });

      it('is the same by import, by require and as JSON', async () => {
        expect((await import(`dynamic-table-form/locales/${tag}`)).default).to.deep.equal(table);
        expect(require(`dynamic-table-form/locales/${tag}.json`)).to.deep.equal(table);
        expect(require(`dynamic-table-form/dist/locales/${tag}.json`)).to.deep.equal(table);
      });
    });
  }

  const counts = {
    pl: { 2: '2 znaki', 5: '5 znaków', 12: '12 znaków', 22: '22 znaki' },
    ru: { 2: '2 символов', 21: '21 символа' },
    uk: { 3: '3 символи', 11: '11 символів', 21: '21 символ' },
    cs: { 4: '4 znaky', 22: '22 znaků' },
    ro: { 19: '19 caractere', 20: '20 de caractere' },
    ar: { 2: 'حرفين (2)', 3: '3 أحرف', 11: '11 حرفًا', 100: '100 حرف' },
  };
  for (const [tag, endings] of Object.entries(counts)) {
    it(`count in ${tag}`, async () => {
      for (const [limit, ending] of Object.entries(endings)) {
        const message = await tooShort(Number(limit), tag, { [tag]: tableOf(tag) });
        expect(message.replace(/[\u2068\u2069]/g, '').slice(-ending.length)).to.equal(ending);
      }
    });
  }
});

describe('a locale with no table of its own', () => {
  const all = Object.fromEntries(localeTags().map((tag) => [tag, tableOf(tag)]));
  const served = {
    pt: ['pt-BR'],
    'pt-PT': ['pt-AO', 'pt_PT'],
    zh: ['zh-CN', 'zh-SG', 'zh-Hans', 'zh-Hans-HK'],
    'zh-Hant': ['zh-TW', 'zh-HK', 'zh-MO', 'zh-Hant-TW'],
    nb: ['no', 'no-NO', 'nb-NO', 'nn'],
    he: ['he-IL'],
  };
  for (const [tag, locales] of Object.entries(served)) {
    it(`gets ${tag} for ${locales.join(', ')}`, async () => {
      const expected = await tooShort(3, tag, { [tag]: all[tag] });
      for (const locale of locales) expect(await tooShort(3, locale, all), locale).to.equal(expected);
    });
  }

  it('gets the table of its language where the nearer one is not registered', async () => {
    expect(await tooShort(3, 'zh-TW', { zh: all.zh })).to.contain('字符');
    expect(await tooShort(3, 'pt-PT', { pt: all.pt })).to.contain('deve ter');
  });

  it('counts as the language that stands in does', async () => {
    expect(await tooShort(21, 'ru')).to.equal('X must have at least 21 characters');
    expect(await tooShort(3, 'kk', { kk: 'uk', uk: all.uk })).to.match(/3 символи$/);
  });

  it('counts in its own way with a table whose tag is no language', async () => {
    for (const alias of ['formal', 'my words'])
      expect(await tooShort(3, 'pl', { pl: alias, [alias]: all.pl })).to.match(/3 znaki$/);
  });
});
