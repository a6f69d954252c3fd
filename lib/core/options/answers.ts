import { bodyOf, isBlank, isRecord, keysOf, own, read, type Bag } from '../data/access.js';
import { toKeys } from '../data/paths.js';
import type { Option, OptionsFrom } from '../definition/config.js';
import { asText, copyOption, entryOfOption, toOption, toOptions } from '../definition/options.js';

/** What a source's answer holds. */
export interface Answer {
  options: readonly Option[];
  /** What to send as `after`, or the address of the next page. */
  next?: unknown;
  nextIsLink?: boolean;
}

/** The keys under which servers put their rows. */
const WRAPPERS = ['options', 'results', 'data', 'items', 'value', 'content', 'member', 'hydra:member'];
/** Where those that page by links put the next one. */
const LINKS = [
  ['next'],
  ['links', 'next'],
  ['links', 'next', 'href'],
  ['next_page_url'],
  ['@odata.nextLink'],
  ['view', 'next'],
  ['hydra:view', 'hydra:next'],
];
/** Keys that speak of a request, and so show that an object is no map of options. */
const ENVELOPE = /^(errors?|detail|message|status|success|count|total|next|previous|data|results|items)$/;
const CAPTIONS = ['caption', 'label', 'name', 'title', 'text'];

const at = (holder: unknown, path: string): unknown => own(holder, path) ?? read(holder, toKeys(path));

function captionIn(entry: unknown): unknown {
  return CAPTIONS.map((key) => own(entry, key)).find((text) => !isBlank(text) && typeof text !== 'object');
}

/** A map from value to caption, such as `{ FR: 'France' }` or `{ g: { name: 'Grams' } }`. */
function isMapOfCaptions(body: Bag): boolean {
  const keys = keysOf(body);
  const isCaption = (about: unknown): boolean =>
    isRecord(about) ? captionIn(copyOption(about)) !== undefined : !Array.isArray(about);
  if (!keys.every((key) => isCaption(body[key]))) return false;
  // A map may well have "status" among its values, but then its captions are all text and some key is another.
  const aboutRequest = keys.filter((key) => ENVELOPE.test(key));
  if (!aboutRequest.length) return true;
  const isProblem = typeof body.status === 'number' || typeof body.success === 'boolean';
  return !isProblem && aboutRequest.length < keys.length && aboutRequest.every((key) => !isBlank(body[key]));
}

/** `byId`: a record with no `value` stands for its `id`, not for itself. */
function fromEntry(entry: unknown, from: OptionsFrom, byId: boolean): Option | undefined {
  const about = copyOption(entry);
  if (!isRecord(about)) return toOption(entry, about);
  let value: unknown = entry;
  if (typeof from.value === 'string') value = at(entry, from.value);
  else if ('value' in about) value = about.value;
  else if (byId) value = about.id ?? about._id ?? about.Id ?? about.ID;
  if (value === undefined) return undefined;
  // JSON:API keeps all but the id under "attributes", and .NET spells its keys with capitals.
  const caption =
    typeof from.caption === 'string'
      ? at(entry, from.caption)
      : (captionIn(about) ?? captionIn(about.attributes) ?? about.Name ?? about.Title ?? about.Text);
  return toOption(value, { caption, group: about.group }, about);
}

function renamed(option: Option, { map, separator }: OptionsFrom): Option {
  const about = own(map, asText(option.value));
  if (about !== undefined) return toOption(option.value, about, entryOfOption(option));
  const split = typeof separator === 'string' && separator ? option.caption.indexOf(separator) : -1;
  if (split < 1) return option;
  const group = option.caption.slice(0, split);
  const caption = option.caption.slice(split + separator!.length);
  return toOption(option.value, { group, caption }, entryOfOption(option));
}

function findRows(body: unknown, from: OptionsFrom): { rows: unknown; wrapper?: string } {
  if (typeof from.list === 'string') return { rows: at(body, from.list), wrapper: from.list };
  const wrapper = WRAPPERS.find((key) => Array.isArray(own(body, key)));
  return wrapper ? { rows: own(body, wrapper), wrapper } : { rows: body };
}

function findNext(body: unknown, wrapper: string | undefined): Omit<Answer, 'options'> {
  if (!wrapper) return {};
  const link = LINKS.map((keys) => read(body, keys)).find(
    (text) => typeof text === 'string' && /^(https?:|[/?])/.test(text),
  );
  if (link && wrapper !== 'options') return { next: link, nextIsLink: true };
  return { next: own(body, 'next') ?? undefined };
}

/** Finds the options in a source's answer. Gives nothing for an answer that could only be guessed at. */
export function readAnswer(answer: unknown, from: OptionsFrom): Answer | undefined {
  const body = bodyOf(answer);
  const { rows, wrapper } = findRows(body, from);
  let options: (Option | undefined)[];
  if (Array.isArray(rows)) {
    // Stored configs rely on a bare list, and the library's own wrapper, giving whole records.
    const byId = wrapper !== undefined && wrapper !== 'options';
    options = rows.filter((entry) => entry !== undefined).map((entry) => fromEntry(entry, from, byId));
  } else if (isRecord(rows) && isMapOfCaptions(rows)) options = toOptions(rows);
  else return undefined;
  if (!options.every((option) => option !== undefined)) return undefined;
  return { options: options.map((option) => renamed(option, from)), ...findNext(body, wrapper) };
}
