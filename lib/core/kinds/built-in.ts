import { isRecord } from '../data/access.js';
import type { FieldConfig } from '../definition/config.js';
import { duration } from './duration.js';
import { file } from './file.js';
import { json } from './json.js';
import type { Kind } from './kind.js';
import { bigint, decimal, integer, number } from './numbers.js';
import { date, datetime, time } from './temporal.js';
import { binary, color, email, string, url } from './text.js';

const choice: Kind = { shape: 'leaf', limited: true };
const list: Kind = { shape: 'list', arity: 1, blank: [], accepts: Array.isArray, wording: 'list' };
const tuple: Kind = { ...list, shape: 'tuple', arity: Infinity };
const none: Kind = { shape: 'none' };
export const OBJECT: Kind = { shape: 'object', blank: {}, accepts: isRecord };

const kinds: Record<string, Kind> = {
  string,
  text: string,
  password: string,
  html: string,
  email,
  url,
  color,
  integer,
  number,
  decimal,
  bigint,
  range: number,
  rating: number,
  boolean: { shape: 'leaf', blank: false, accepts: (value) => typeof value === 'boolean' },
  null: { shape: 'leaf', accepts: (value) => value === null },
  date,
  time,
  datetime,
  duration,
  choice,
  radio: choice,
  choices: { ...list, ...choice, arity: 0 },
  lookup: { ...choice, searches: true },
  json,
  binary,
  image: binary,
  file,
  object: OBJECT,
  variant: { shape: 'variant' },
  array: list,
  table: list,
  tabarray: list,
  map: { ...OBJECT, shape: 'map', arity: 1 },
  tuple,
  fieldset: OBJECT,
  section: OBJECT,
  columns: OBJECT,
  tabs: OBJECT,
  steps: { ...OBJECT, sequential: true },
  help: none,
  button: none,
  submit: none,
  errors: none,
};

export const KINDS: ReadonlyMap<string, Kind> = new Map(
  Object.entries(kinds).map(([name, kind]) => [name, { ...kind, builtIn: true }]),
);

/** The kinds of types that only a caller's template defines. Nothing is assumed about a leaf's value. */
export const CUSTOM = {
  leaf: { shape: 'leaf' },
  object: OBJECT,
  tuple,
  collection: { ...list, shape: 'collection', accepts: (value) => Array.isArray(value) || isRecord(value) },
} satisfies Record<string, Kind>;

/** Built-in types that are ordinary named types. */
export const BUILT_IN_TYPES: Record<string, FieldConfig> = {
  any: {
    type: 'variant',
    fields: [
      { caption: 'Text', type: 'string' },
      { caption: 'Number', type: 'number', default: 0 },
      { caption: 'Yes or no', type: 'boolean' },
      { caption: 'List', type: 'array<any>' },
      { caption: 'Named values', type: 'map<any>' },
      { caption: 'Null', type: 'null' },
    ],
  },
};
