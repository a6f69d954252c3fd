import type { FieldConfig, Rules } from '../definition/config.js';
import type { Temporal } from './moment.js';

/** How a field holds others. A `collection` is a caller's own, and is a list or a map as its data is. */
export type Shape = 'leaf' | 'none' | 'object' | 'variant' | 'tuple' | 'list' | 'map' | 'collection';

/** Something wrong with a value, before it is put into words. */
export interface Issue {
  rule: string;
  /** The message's name, when it is not the rule's. */
  wording?: string;
  limit?: unknown;
  /** What its message can name besides. */
  params?: Record<string, unknown>;
  /** A message from the config, which comes before all others. */
  template?: string;
  /** What someone else gave as the cause, which follows the message. */
  reason?: string;
  /** A ready-made text. */
  message?: string;
  /** Whether the message shows the value, because the control may not be able to. */
  showsValue?: boolean;
  /** The JSON Pointer that it is about, when that has no field of its own. */
  path?: string;
}

export interface Parsed {
  value?: unknown;
  problem?: Issue;
}

export interface TextContext {
  locale: string;
  config: FieldConfig;
  /** An earlier value, whose style the new one keeps: its precision, offset or line ends. */
  like: unknown;
  /** The value when the record was opened or last saved. */
  stored?: unknown;
}

/** What the core knows about a type: its values, and their text in a box. */
export interface Kind {
  shape: Shape;
  builtIn?: boolean;
  /** How many types it takes between `<` and `>`. */
  arity?: number;
  /** Its empty value is `''`. */
  text?: boolean;
  /** The value of a new item. */
  blank?: unknown;
  numeric?: boolean;
  temporal?: Temporal;
  /** Its options are the only values allowed, unless the config says otherwise. */
  limited?: boolean;
  /** Its pages are checked one by one. */
  sequential?: boolean;
  /** It asks its source for a page of options at a time. */
  searches?: boolean;
  /** Its value stands for a file. A caller's template or named type of this name comes first. */
  isFile?: boolean;
  /** The name of the message for a value that it does not accept. */
  wording?: string;
  accepts?(value: unknown, config: FieldConfig): boolean;
  check?(value: unknown, rules: Rules, locale: string): Issue | undefined;
  /** Negative, zero or positive as the value is below, at or above a limit; NaN when they cannot be compared. */
  compare?(value: unknown, limit: unknown, config: TextContext['config']): number;
  /** What is equal for values that mean the same, however they are spelled. */
  meaning?(value: unknown, config: TextContext['config']): unknown;
  parse?(text: string, context: TextContext): Parsed;
  /** The text in a box, for a value that it accepts. */
  format?(value: unknown, context: TextContext): string;
  /** The text to read, for a value that it accepts. */
  display?(value: unknown, context: TextContext): string;
}

export function unparsable(wording: string, limit?: unknown): Parsed {
  return { problem: { rule: 'parse', wording, limit } };
}
