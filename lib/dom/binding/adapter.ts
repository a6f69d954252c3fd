import { clone } from '../../core/data/compare.js';
import { asText } from '../../core/definition/options.js';
import type { Parsed } from '../../core/kinds/kind.js';
import type { Site } from '../drawing/stage.js';
import { fromBoxText } from './box-text.js';

/** How one control gives and takes a value. */
export interface Adapter {
  /** It is typed into, so that a run of changes is one step to undo. */
  readonly isTyped?: boolean;
  /** What it holds, which differs after any change by the person. */
  viewValue(): unknown;
  /** Puts in what `viewValue` would give. */
  setViewValue(value: unknown): void;
  read(): Parsed;
  show(value: unknown): void;
  /** It must be shown its value again, though that is the same. */
  isOutdated?(): boolean;
}

export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** The value that a control's own `value` attribute stands for. */
export function valueNamed(site: Site, text: string): unknown {
  const option = site.field.options.find(({ value }) => asText(value) === text);
  if (option) return clone(option.value);
  if (site.node.spec.kind.blank === false && /^(true|false)$/.test(text)) return text === 'true';
  const { value = text } = fromBoxText(site, site.node.spec.kind.numeric ? 'number' : 'line', text);
  return value;
}
