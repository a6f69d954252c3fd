import { isRecord } from '../data/access.js';
import type { Rules } from '../definition/config.js';
import { asText } from '../definition/options.js';
import type { Issue, Kind } from './kind.js';

/** What a value tells of its file. An uploader may give any value, so each part may be missing. */
interface FileFacts {
  name?: string;
  type?: string;
  size?: number;
  url?: string;
}

export const DATA_URL = /^data:[^,]*;base64,/i;

const textOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);

function decoded(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

function nameInAddress(url: string | undefined): string | undefined {
  if (!url || /^data:/i.test(url)) return undefined;
  const path = url.split(/[?#]/, 1)[0]!;
  const last = /[^/]+$/.exec(path.slice(-255))?.[0];
  return last && decoded(last);
}

/** A data URL holds the file, and so outweighs what the value says of it. */
export function factsOf(value: unknown): FileFacts {
  const stated = isRecord(value) ? value : { url: /[/:]/.test(textOf(value) ?? '') ? value : undefined };
  const url = textOf(stated.url);
  const facts: FileFacts = { url, name: textOf(stated.name), type: textOf(stated.type) };
  if (typeof stated.size === 'number') facts.size = stated.size;
  const [head] = DATA_URL.exec(url ?? '') ?? [];
  if (!head) return facts;
  const digits = url!.length - head.length - /=*$/.exec(url!.slice(-2))![0].length;
  return { ...facts, size: Math.max(facts.size ?? 0, Math.floor((digits * 3) / 4)) };
}

/** RJSF writes a file's name as a parameter of its data URL. */
function nameInDataUrl(url: string | undefined): string | undefined {
  const [, name] = /^data:[^,]*?;name=([^;,]+)/i.exec(url?.slice(0, 4096) ?? '') ?? [];
  return name && decoded(name);
}

function nameOfFile(value: unknown): string {
  const { name, url } = factsOf(value);
  return name ?? nameInAddress(url) ?? nameInDataUrl(url) ?? (url ? '' : asText(value));
}

export function formatSize(bytes: number, locale: string, base = 1000): string {
  const units = ['byte', 'kilobyte', 'megabyte', 'gigabyte'];
  const level = Math.max(
    0,
    units.findLastIndex((_, power) => bytes >= base ** power),
  );
  return (bytes / base ** level).toLocaleString(locale, {
    style: 'unit',
    unit: units[level],
    unitDisplay: level ? 'short' : 'long',
    maximumFractionDigits: 1,
  });
}

/** A limit is a round number in one sort of kilobyte or the other, and should read as that. */
export function formatLimit(bytes: number, locale: string): string {
  return formatSize(bytes, locale, bytes % 1024 === 0 && bytes % 1e6 !== 0 ? 1024 : 1000);
}

/** Where the facts lack what an entry of `accept` is about, nothing speaks against the file. */
function isAccepted({ name, type }: FileFacts, accept: readonly string[]): boolean {
  const essence = type?.split(';')[0]!.trim().toLowerCase();
  return accept.some((entry) => {
    const wanted = entry.toLowerCase();
    if (!wanted.includes('/'))
      return name?.toLowerCase().endsWith(`.${wanted.replace(/^\*?\./, '')}`) ?? true;
    if (essence === undefined || wanted === '*/*') return true;
    return wanted.endsWith('/*') ? essence.startsWith(wanted.slice(0, -1)) : essence === wanted;
  });
}

/** What `accept` and `maxSize` have against a file. */
export function objectionTo(facts: FileFacts, { accept, maxSize }: Rules, locale: string): Issue | undefined {
  const params = { name: facts.name ?? nameInAddress(facts.url) ?? '—' };
  if (accept?.length && !isAccepted(facts, accept))
    return { rule: 'accept', wording: 'fileNotAccepted', limit: accept.join(', '), params };
  if (maxSize === undefined || (facts.size ?? 0) <= maxSize) return undefined;
  return { rule: 'maxSize', wording: 'fileOverLimit', limit: formatLimit(maxSize, locale), params };
}

export const file: Kind = {
  shape: 'leaf',
  isFile: true,
  check: (value, rules, locale) => objectionTo(factsOf(value), rules, locale),
  display: nameOfFile,
};
