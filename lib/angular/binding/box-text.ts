import { isBlank } from '../../core/data/access.js';
import { clone } from '../../core/data/compare.js';
import { asText } from '../../core/definition/options.js';
import { toDecimal } from '../../core/kinds/decimal.js';
import type { Kind, Parsed, TextContext } from '../../core/kinds/kind.js';
import { date, datetime, time } from '../../core/kinds/temporal.js';
import { LINE_END, withLineEndsOf } from '../../core/kinds/text.js';
import type { FieldNode } from '../../core/state/node.js';

/** What a native control holds: one line of text, several, a number, or a date or time in the browser's format. */
export type Box = 'line' | 'lines' | 'number' | 'date' | 'time' | 'datetime-local' | 'period';

const TEMPORAL: Partial<Record<Box, Kind>> = { date, time, 'datetime-local': datetime };
/** A one-line box drops line ends, so it shows this in their place. */
const RETURN = '⏎';

export function boxOf(element: Element, type = 'text'): Box | undefined {
  if (element.localName === 'textarea') return 'lines';
  type = type.toLowerCase();
  if (element.localName !== 'input' || /^(checkbox|radio|file|hidden|button|submit|reset)$/.test(type))
    return undefined;
  if (type === 'number' || type === 'range') return 'number';
  if (type === 'month' || type === 'week') return 'period';
  return Object.hasOwn(TEMPORAL, type) ? (type as Box) : 'line';
}

const isText = (box: Box): boolean => box === 'line' || box === 'lines';

function codecOf({ spec: { kind } }: FieldNode, box: Box): Kind | undefined {
  return TEMPORAL[box] ?? ((isText(box) ? kind.parse : box === 'number' && kind.numeric) ? kind : undefined);
}

function contextOf(node: FieldNode, box: Box): TextContext {
  // Whatever a native number box shows, its value has a point and no thousands marks.
  const locale = isText(box) ? node.form.language.locale : 'en';
  return { locale, config: node.spec.rules, like: isBlank(node.value) ? node.base : node.value };
}

/** The text that a box shows for a value. One of the wrong kind is shown as it is, where the box can. */
export function toBoxText(node: FieldNode, box: Box, value: unknown): string {
  if (isBlank(value)) return '';
  const codec = codecOf(node, box);
  if (codec && codec.accepts?.(value, node.spec.rules) !== false)
    return codec.format!(value, contextOf(node, box));
  if (!isText(box)) return (box === 'number' ? toDecimal(value) : box === 'period') ? asText(value) : '';
  return box === 'line' ? asText(value).replace(LINE_END, RETURN) : asText(value);
}

/** The value for the text in a box. `parsed` is what AngularJS and the caller's parsers made of it. */
export function fromBoxText(node: FieldNode, box: Box, text: string, parsed: unknown): Parsed {
  // A caller's parser that gives something of its own has the last word.
  if (isText(box) && typeof parsed === 'string') text = parsed;
  else if (box === 'number' ? parsed !== parseFloat(text) : !(parsed instanceof Date))
    return { value: parsed };

  const { base, spec } = node;
  // The old text is the old value exactly, whatever the box could not show of it.
  if (text && text === toBoxText(node, box, base)) return { value: clone(base) };
  const context = contextOf(node, box);
  const codec = codecOf(node, box);
  if (codec) return text.trim() ? codec.parse!(text, context) : { value: '' };
  if (!isText(box)) {
    const storesText =
      box === 'period' ? !(context.like instanceof Date) : spec.kind.text || typeof context.like === 'string';
    return { value: storesText ? text : parsed };
  }
  const like = [node.value, base].find((earlier) => typeof earlier === 'string' && /[\r\n]/.test(earlier));
  return { value: like ? withLineEndsOf(like, box === 'line' ? text.replaceAll(RETURN, '\n') : text) : text };
}

/** A date picker gives a `Date`; the field stores ISO text unless the data had a `Date` there. */
export function fromControlValue(node: FieldNode, value: unknown): Parsed {
  const { kind } = node.spec;
  const context = contextOf(node, 'line');
  const converts =
    value instanceof Date && !(context.like instanceof Date) && kind.display && kind.accepts?.(value, {});
  return converts ? kind.parse!(kind.format!(value, context), context) : { value };
}
