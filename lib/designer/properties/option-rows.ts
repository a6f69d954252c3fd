import { isBlank, isRecord, own, put, type Bag } from '../../core/data/access.js';
import { equal } from '../../core/data/compare.js';
import type { FieldConfig } from '../../core/definition/config.js';
import { spellsNumber } from '../../core/definition/loose-values.js';
import { asText } from '../../core/definition/options.js';
import { decoded, encodedLike, keyOf, propertyOf, withProperty } from '../../versions/written/access.js';
import { settingOf } from '../../versions/written/occurrences.js';
import { followOptionValues } from '../editing/option-values.js';
import { Refusal } from '../editing/refusal.js';
import type { State } from '../model/state.js';
import type { ValueChange } from '../model/stored.js';
import { quoted, WORDS } from '../words.js';
import { WHEN_FINISHED, type Editor } from './editor.js';

type Row = Record<string, string | null | undefined>;

/** What a row stood for when it was last read or written. */
interface Origin {
  /** The entry of a list, or what a map has under the value. */
  about: unknown;
  value: unknown;
  isStored: boolean;
}

const OWN_KEYS = /^(value|caption|label|name|\$\$hashKey)$/i;

const ASKED_KEY = /\$option\.([\p{L}\p{N}\p{M}_$]+)/gu;

const isPlain = (value: unknown): boolean => typeof value !== 'object' && typeof value !== 'function';

function entriesOf(written: unknown): [value: unknown, about: unknown][] {
  const options = decoded(written);
  if (isRecord(options)) return Object.entries(options);
  return Array.isArray(options)
    ? options.map((entry) => [isRecord(entry) ? propertyOf(entry, 'value') : entry, entry])
    : [];
}

const captionKey = (about: Bag): string =>
  ['caption', 'label', 'name'].find((key) => keyOf(about, key) !== undefined) ?? 'caption';

/** Text that spells a number exactly is one, where numbers are wanted. */
const typed = (text: string, wantsNumber: boolean): unknown =>
  wantsNumber && spellsNumber(text) ? Number(text) : text;

/** Edits `options` as rows, and writes them back in the form that they had: a list, bare values or a map. */
export class OptionRows implements Editor {
  readonly #origins = new WeakMap<Row, Origin>();
  /** The columns that held text when they were shown. What was last written cannot tell: "2." is on the way to 2.5. */
  readonly #textKeys = new Set<string>();
  #changes: { change: ValueChange; isStored: boolean }[] = [];

  constructor(private readonly current: () => State) {}

  /** Options whose values are objects, or that have none, are left to JSON. */
  static canEdit(written: unknown): boolean {
    const isContainer = isBlank(written) || typeof decoded(written) === 'object';
    return isContainer && entriesOf(written).every(([value]) => !isBlank(value) && isPlain(value));
  }

  get config(): FieldConfig {
    const value = {
      model: 'value',
      caption: WORDS.optionValue,
      ngModelOptions: WHEN_FINISHED,
      dynamic: { placeholder: 'caption' },
    };
    const fields = [
      { model: 'caption', caption: WORDS.optionCaption },
      value,
      ...this.#extraKeys().map((key) => ({ model: [key] })),
    ];
    return {
      type: 'table',
      class: this.#isSorted ? 'dtf-designer-options dtf-designer-sorted' : 'dtf-designer-options',
      addCaption: WORDS.addOption,
      description: undefined,
      fields,
    };
  }

  show(written: unknown): Row[] {
    const { stored, item } = this.current();
    return entriesOf(written).map(([value, about]) => {
      const caption = asText((isRecord(about) ? propertyOf(about, captionKey(about)) : about) ?? value);
      const isStored = stored.hasValue(item.field!.path, value);
      // A new option is stored as its text, until the person gives it a value of its own.
      const followsText = !isStored && caption.trim() === asText(value);
      const row: Row = { caption, value: followsText ? undefined : asText(value) };
      for (const [key, part] of isRecord(about) ? Object.entries(about) : [])
        if (!OWN_KEYS.test(key) && isPlain(part)) {
          put(row, key, asText(part));
          if (typeof part === 'string') this.#textKeys.add(key);
        }
      this.#origins.set(row, { about, value, isStored });
      return row;
    });
  }

  write(shown: unknown, written: unknown): unknown {
    const old = entriesOf(written);
    const wantsRecords = old.some(([, about]) => isRecord(about));
    const all = (shown ?? []) as Row[];
    for (const row of all) this.#pinStoredValue(row);
    const rows = all.filter((row) => row?.value || row?.caption?.trim());
    const values = old.map(([value]) => value);
    const isMap = isRecord(decoded(written));
    // A new option is stored as its text for a while, which must not turn the list into one of texts.
    const wantsNumbers = values.some((value) => typeof value === 'number') && !values.some(spellsNumber);
    const origins = rows.map((row): Origin => {
      const origin = this.#origins.get(row);
      const text = row.value || row.caption!.trim();
      const value = origin && asText(origin.value) === text ? origin.value : typed(text, wantsNumbers);
      const about = this.#describe(row, value, origin?.about ?? (wantsRecords ? {} : undefined), isMap);
      return { about, value, isStored: !!origin?.isStored };
    });
    this.#refuseRepeats(origins);
    this.#refuseMerging(origins, rows);
    this.#changes = rows.flatMap((row, index) => {
      const before = this.#origins.get(row);
      const now = origins[index]!;
      this.#origins.set(row, now);
      return before && before.value !== now.value
        ? { change: [before.value, now.value] as const, isStored: now.isStored }
        : [];
    });
    if (!rows.length) return undefined;
    const entries = origins.map(({ value, about }) => (isMap ? [value, about] : about));
    return encodedLike(written, isMap ? Object.fromEntries(entries as [string, unknown][]) : entries);
  }

  follow(state: State): State {
    const changesOf = (some: { change: ValueChange }[]): ValueChange[] => some.map(({ change }) => change);
    const changes = this.#changes.splice(0);
    return followOptionValues(
      state,
      changesOf(changes),
      changesOf(changes.filter(({ isStored }) => isStored)),
    );
  }

  /** An object sorts its whole-number keys, whatever order they are written in. */
  get #isSorted(): boolean {
    const options = decoded(settingOf(this.current().item.field!, 'options'));
    return isRecord(options) && Object.keys(options).some((key) => /^(0|[1-9]\d*)$/.test(key));
  }

  /** Left empty, it would follow the text, with a migration for each letter. */
  #pinStoredValue(row: Row): void {
    const origin = this.#origins.get(row);
    if (origin?.isStored && !row.value) row.value = row.caption?.trim() || asText(origin.value);
  }

  /** The keys that options have, or that `fillOnPick` asks of them. */
  #extraKeys(): string[] {
    const field = this.current().item.field!;
    const abouts = entriesOf(settingOf(field, 'options'))
      .map(([, about]) => about)
      .filter(isRecord);
    const fills = JSON.stringify(settingOf(field, 'fillOnPick') ?? '');
    const asked = [...fills.matchAll(ASKED_KEY)].map(([, key]) => key!);
    const keys = new Set([...abouts.flatMap((about) => Object.keys(about)), ...asked]);
    return [...keys].filter(
      (key) =>
        !OWN_KEYS.test(key) && abouts.every((about) => own(about, key) == null || isPlain(own(about, key))),
    );
  }

  /** Changes only what the row has changed. */
  #describe(row: Row, value: unknown, old: unknown, isMap: boolean): unknown {
    const caption = row.caption?.trim() ? row.caption : asText(value);
    const extras = this.#extraKeys().filter((key) => asText(own(row, key)) !== asText(own(old, key)));
    if (!isRecord(old) && !extras.length) {
      if (isMap) return asText(old) === caption ? old : caption;
      if (caption.trim() === asText(value)) return value;
    }
    let about: unknown = isRecord(old) ? old : {};
    if (!isMap && !equal(propertyOf(about, 'value'), value)) about = withProperty(about, 'value', value);
    const key = captionKey(about as Bag);
    if (asText(propertyOf(about, key) ?? value) !== caption) about = withProperty(about, key, caption);
    for (const extra of extras) {
      const text = asText(own(row, extra));
      about = withProperty(about, extra, text ? typed(text, !this.#textKeys.has(extra)) : undefined);
    }
    return about;
  }

  /** A stored option must not take the value of a removed one, which records may still hold. */
  #refuseMerging(origins: readonly Origin[], rows: readonly Row[]): void {
    const { stored, item, page } = this.current();
    const before = rows.map((row) => this.#origins.get(row)?.value);
    for (const { value, isStored } of origins) {
      if (isStored && !before.includes(value) && stored.hasValue(item.field!.path, value))
        throw new Refusal(page.say(WORDS.valueInUse, { value: quoted(asText(value)) }));
    }
  }

  /** Two options that became one could not be told apart again, in the records either. */
  #refuseRepeats(origins: readonly Origin[]): void {
    const seen = new Set<unknown>();
    for (const { value } of origins) {
      if (seen.has(value))
        throw new Refusal(this.current().page.say(WORDS.repeatedOption, { value: quoted(asText(value)) }));
      seen.add(value);
    }
  }
}
