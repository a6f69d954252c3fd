import type { FieldConfig, Option, OptionsFrom } from '../../core/index.js';
import {
  select,
  type Column,
  type Dialect,
  type ForeignKey,
  type SqlDatabase,
  type SqlTable,
} from './dialect.js';
import { holdsText, holdsWholeNumber } from './field-types.js';

/** What a foreign key of one column points at. It is the field's `references`. */
export interface SqlReference {
  /** A name from `listTables`. */
  table: string;
  column: string;
  /** The columns whose text names a row there. */
  caption: string[];
  /** The field type that the column would have without its foreign key. */
  type: string;
}

export interface SqlFormOptions {
  /** Where the look-up in `column` finds its options. Without this, those of a small table are put in the form itself. */
  optionsFrom?(reference: SqlReference, column: string): OptionsFrom;
}

/** A database, with the tables that it has. */
interface Catalogue {
  db: SqlDatabase;
  dialect: Dialect;
  all: readonly SqlTable[];
}

/** The foreign key that a column is part of, and the column that it points at. */
interface Link {
  key: ForeignKey;
  to: string;
}

/** The most options that are put in a form. */
const MOST_OPTIONS = 1000;

/** A caption is shown to everyone who can edit a row that refers to it. */
const SECRET = /pass|pwd?|secret|token|hash|salt|digest|key|pin|otp|cred|auth|session|ssn|card|iban|id$/i;

export async function readableColumns({ db, dialect, all }: Catalogue, table: SqlTable): Promise<Column[]> {
  const { columns } = await dialect.describe(db, table, all);
  return columns.filter(({ unreadable }) => !unreadable);
}

/** The columns that a person would know a row by, or else `key`. */
export function captionColumns(columns: readonly Column[], key?: string): string[] {
  const texts = columns.filter(({ name, type }) => holdsText(type) && !type.pattern && name !== key);
  const named = (pattern: RegExp): string | undefined =>
    texts.find(({ name }) => pattern.test(name.replace(/[\s_]/g, '')))?.name;
  const first = named(/^(first|given)name$/i);
  const last = named(/^(last|family|sur)name$/i);
  const plain = named(/^(name|title|label|caption)$/i);
  if (first && last && !named(/^name$/i)) return [first, last];
  const harmless = texts.filter(({ name }) => !SECRET.test(name));
  const likely = named(/(name|title)$/i) ?? named(/^(email|login|code|slug)$/i);
  const best = plain ?? likely ?? (harmless.find(({ nullable }) => !nullable) ?? harmless[0])?.name;
  return [best ?? key].filter((name) => name !== undefined);
}

/** A key as the referring column spells it, which may be an integer of another size. */
function optionValue(key: unknown, type: string, { bigintsAsText }: Dialect): unknown {
  if (!holdsWholeNumber({ type }) && typeof key !== 'bigint') return key;
  const isSmall = /^-?\d+$/.test(String(key)) && Number.isSafeInteger(Number(key));
  const isAlwaysText = type === 'bigint' && bigintsAsText;
  return isSmall && !isAlwaysText ? Number(key) : String(key);
}

async function readOptions(
  { db, dialect }: Catalogue,
  target: SqlTable,
  { column, caption, type }: SqlReference,
): Promise<Option[]> {
  const { quoteName } = dialect;
  const parts = caption.map((name, index) => `${quoteName(name)} AS c${index}`).join(', ');
  const source = `${quoteName(target.schema)}.${quoteName(target.table)}`;
  const key = quoteName(column);
  const sql = `SELECT ${key} AS k, ${parts} FROM ${source} WHERE ${key} IS NOT NULL LIMIT ${MOST_OPTIONS + 1}`;
  return (await select<Record<string, unknown>>(db, sql)).map(({ k, ...names }) => {
    const value = optionValue(k, type, dialect);
    return { caption: Object.values(names).join(' ').trim() || String(value), value };
  });
}

/** Makes a column's field a look-up. With too many rows to list and nowhere to ask, it keeps its own type. */
async function toLookup(
  field: FieldConfig,
  references: SqlReference,
  target: SqlTable,
  catalogue: Catalogue,
  { optionsFrom }: SqlFormOptions,
): Promise<FieldConfig> {
  const { model, readOnly, nullable, required, description, default: initial } = field;
  const kept = Object.entries({ model, readOnly, nullable, required, description, default: initial });
  const lookup = {
    ...Object.fromEntries(kept.filter(([, value]) => value !== undefined)),
    type: 'lookup',
    references,
  };
  if (optionsFrom) return { ...lookup, optionsFrom: optionsFrom(references, String(model?.[0])) };
  const options = await readOptions(catalogue, target, references);
  const listable = options.length <= MOST_OPTIONS && options.every(({ value }) => typeof value !== 'object');
  return listable
    ? { ...lookup, options: options.sort((a, b) => a.caption.localeCompare(b.caption)) }
    : { ...field, references };
}

/** Of the keys that a column is part of, one that it makes alone comes first. */
export function linkOf(keys: readonly ForeignKey[], isColumn: (name: string) => boolean): Link | undefined {
  const links = keys.flatMap((key) =>
    key.columns.filter(([from]) => isColumn(from)).map(([, to]) => ({ key, to })),
  );
  return links.find(({ key }) => key.columns.length === 1) ?? links[0];
}

/** A column that is a whole foreign key becomes a look-up, if the connection may read what it points at. */
export async function withLink(
  field: FieldConfig,
  column: Column,
  { key, to }: Link,
  catalogue: Catalogue,
  options: SqlFormOptions,
): Promise<FieldConfig> {
  const target = { table: key.table.name, column: to };
  if (key.columns.length > 1) return { ...field, references: { ...target, composite: key.id } };

  const readable = await readableColumns(catalogue, key.table);
  if (!readable.some(({ name }) => name === to)) return field;
  const reference = { ...target, caption: captionColumns(readable, to), type: String(column.type.type) };
  return toLookup(field, reference, key.table, catalogue, options);
}
