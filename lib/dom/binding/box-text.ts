import { isBlank } from '../../core/data/access.js';
import { clone, commonEnds } from '../../core/data/compare.js';
import { asText } from '../../core/definition/options.js';
import { toDecimal } from '../../core/kinds/decimal.js';
import type { Kind, Parsed, TextContext } from '../../core/kinds/kind.js';
import { date, datetime, time } from '../../core/kinds/temporal.js';
import { LINE_END, withLineEndsOf } from '../../core/kinds/text.js';
import type { Site } from '../drawing/stage.js';

/** What a native control holds: one line of text, several, a number, or a date or time in the browser's format. */
export type Box = 'line' | 'lines' | 'number' | 'date' | 'time' | 'datetime-local' | 'period';

const TEMPORAL: Partial<Record<Box, Kind>> = { date, time, 'datetime-local': datetime };
/** A one-line box drops line ends, so it shows this in their place. */
const RETURN = '⏎';

export function boxOf(element: Element, givenType = 'text'): Box | undefined {
  const { localName } = element;
  if (localName !== 'input') return localName === 'textarea' ? 'lines' : undefined;
  if (givenType === 'text') return 'line';
  const type = givenType.toLowerCase();
  if (/^(checkbox|radio|file|hidden|button|submit|reset)$/.test(type)) return undefined;
  if (type === 'number' || type === 'range') return 'number';
  if (type === 'month' || type === 'week') return 'period';
  return Object.hasOwn(TEMPORAL, type) ? (type as Box) : 'line';
}

export const isTextBox = (box: Box): boolean => box === 'line' || box === 'lines';

/** The browser holds text back that it cannot read, such as half a date. */
export function hasBadInput(control: HTMLElement): boolean {
  // `validity` is slow to read. A native control with such text has no value, and a select never has any.
  if (control instanceof HTMLSelectElement) return false;
  if (control instanceof HTMLInputElement && control.value) return false;
  return !!(control as Partial<HTMLInputElement>).validity?.badInput;
}

/** The kind that reads and writes the text of a box. Plain text has none. */
function codecOf(kind: Kind, box: Box): Kind | undefined {
  const isOwn = isTextBox(box) ? !!kind.parse : box === 'number' && !!kind.numeric;
  return TEMPORAL[box] ?? (isOwn ? kind : undefined);
}

export function textContextOf({ node, stage }: Site, box: Box = 'line'): TextContext {
  const { record, language } = stage.form.state;
  const { value } = node.place;
  const stored = record.baseOf(node);
  // Whatever a native number box shows, its value has a point and no thousands marks.
  const locale = isTextBox(box) ? language.locale : 'en';
  return { locale, config: node.spec.rules, like: isBlank(value) ? stored : value, stored };
}

/** The text that a box shows for a value. One of the wrong kind is shown as it is, where the box can. */
export function toBoxText(site: Site, box: Box, value: unknown): string {
  if (isBlank(value)) return '';
  const { kind, rules } = site.node.spec;
  const codec = codecOf(kind, box);
  if (codec && codec.accepts?.(value, rules) !== false) return codec.format!(value, textContextOf(site, box));
  if (isTextBox(box)) return box === 'line' ? asText(value).replace(LINE_END, RETURN) : asText(value);
  const fits = box === 'number' ? !!toDecimal(value) : box === 'period';
  return fits ? asText(value) : '';
}

/** Turns the marks in a one-line box back into line ends, except those that were that character all along. */
function withLineEnds(text: string, before: string): string {
  const old = [...before.replace(LINE_END, '\n')];
  const typed = [...text];
  const [head, tail] = commonEnds(old, typed, (was, is) => was === is || (was === '\n' && is === RETURN));
  const edited = typed.slice(head, typed.length - tail).join('');
  const replaced = old.slice(head, old.length - tail).filter((one) => one === '\n' || one === RETURN);
  const middle = edited.replaceAll(RETURN, () => replaced.shift() ?? '\n');
  return [...old.slice(0, head), middle, ...old.slice(old.length - tail)].join('');
}

/** The value for the text in a box. */
export function fromBoxText(site: Site, box: Box, text: string): Parsed {
  const { kind } = site.node.spec;
  const context = textContextOf(site, box);
  const { stored, like } = context;
  // The old text is the old value exactly, whatever the box could not show of it.
  if (text && text === toBoxText(site, box, stored)) return { value: clone(stored) };
  const codec = codecOf(kind, box);
  if (codec) return text.trim() ? codec.parse!(text, context) : { value: '' };
  if (box === 'number')
    return { value: kind.text || typeof like === 'string' || !text ? text : Number(text) };
  const model = [site.node.place.value, stored].find((one) => typeof one === 'string' && /[\r\n]/.test(one));
  if (typeof model !== 'string') return { value: text };
  return { value: withLineEndsOf(model, box === 'line' ? withLineEnds(text, model) : text) };
}
