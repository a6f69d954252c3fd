import { isBlank } from '../../core/data/access.js';
import { Refusal } from '../editing/refusal.js';
import { WORDS, type Say } from '../words.js';
import { plain, WHEN_FINISHED, type Editor } from './editor.js';

/** Largest first. */
const UNITS = Object.entries({ GB: 1e9, GiB: 2 ** 30, MB: 1e6, MiB: 2 ** 20, kB: 1e3, KiB: 2 ** 10 });

function formatBytes(bytes: number): string {
  const unit = UNITS.find(([, size]) => bytes >= size && (bytes * 10) % size === 0);
  return unit ? `${bytes / unit[1]} ${unit[0]}` : String(bytes);
}

/** A bare whole number is bytes. "1,500 kB" is not read, since its comma could be either mark. */
function parseBytes(text: string): number | undefined {
  if (/^\d+$/.test(text)) return Number(text);
  const [, amount, name] = /^(\d+(?:[.,]\d\d?)?)\s*([a-z]+)$/i.exec(text) ?? [];
  const unit = UNITS.find(([known]) => known.toLowerCase() === name?.toLowerCase());
  return unit && Math.round(Number(amount!.replace(',', '.')) * unit[1]);
}

/** A number of bytes, which is shown and typed with a unit. */
export function sizeEditor(say: Say): Editor {
  const config = { type: 'string', description: WORDS.sizeForm, ngModelOptions: WHEN_FINISHED };
  function write(text: unknown): number | undefined {
    if (isBlank(text)) return undefined;
    const bytes = parseBytes(String(text).trim());
    if (bytes === undefined) throw new Refusal(say(WORDS.notASize));
    return bytes;
  }
  return { ...plain(config, (bytes) => formatBytes(Number(bytes))), write };
}
