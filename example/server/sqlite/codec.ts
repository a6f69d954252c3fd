/** Any column may hold any class of cell. A value is written like the cell that it replaces, or else like the others. */
import {
  type Cell,
  fromBase64,
  fromLooseBase64,
  isNumeric,
  isSameCell,
  isText,
  readInteger,
} from '../cell.js';
import type { Codec, ColumnFormat } from '../column.js';
import { writeDocument } from '../json-document.js';
import { invalidColumns, Refusal } from '../refusal.js';
import { clockOf, readMoment } from './clocks.js';
import type { ColumnSample } from './column-sample.js';
import { readFlag, spellFlag } from './flags.js';
import { clockFor, isBlob, isTemporal, mostly, SqliteHabit } from './habit.js';
import { readUuid } from './uuids.js';
import { exactNumber, floatingNumber, numberCell, toValue } from './values.js';

/** What a new cell is modelled on. */
interface Models {
  stored: Cell;
  others(): Cell[];
  isUuid: boolean;
}

export function sqliteCodec(sample: ColumnSample, declaredType: string): Codec {
  const isUuid = /uuid|guid/i.test(declaredType);
  const modelsFor = (stored: Cell, format: ColumnFormat): Models => {
    // Only these are worth a search of the whole table, where the first rows are all NULL.
    const hasManyForms = isUuid || isTemporal(format) || format.editedAs === 'boolean';
    return { stored, isUuid, others: () => (hasManyForms ? sample.search() : sample.glance()) };
  };
  return {
    toValue,
    toCell: (value, format, stored = null) => toCell(value, format, modelsFor(stored, format)),
    spellings: (value, format) => spellings(value, format, modelsFor(null, format)),
    adopt,
    habit: new SqliteHabit(sample, isUuid),
  };
}

function toCell(value: unknown, format: ColumnFormat, models: Models): Cell {
  const { stored } = models;
  if (value === null) return null;
  if (format.isDocument || typeof value === 'object') {
    return writeDocument(value, isText(stored) ? String(stored) : undefined);
  }
  if (typeof value === 'boolean') return flagCell(value, format, models);
  if (typeof value !== 'number') return textCell(String(value), format, models);
  // Only a column with no type keeps 2.0 apart from 2.
  const staysReal = format.declaredAs === 'any' && isLike(models, (cell) => typeof cell === 'number');
  return staysReal ? value : numberCell(value);
}

function isLike({ stored, others }: Models, test: (cell: Cell) => boolean): boolean {
  return stored === null ? mostly(others(), test) : test(stored);
}

function flagCell(flag: boolean, format: ColumnFormat, { stored, others }: Models): Cell {
  if (format.editedAs !== 'boolean') return spellFlag(flag, []);
  // A stored 0 does not say whether true is 1 or -1.
  const isTelling = readFlag(stored) !== undefined && stored !== 0n;
  return spellFlag(flag, isTelling ? [stored] : others());
}

function textCell(text: string, format: ColumnFormat, models: Models): Cell {
  const { name, declaredAs } = format;
  if (declaredAs === 'binary') return binaryCell(text, name, models);
  const count = /^date(time)?$/.test(format.editedAs) ? countCell(text, format, models) : undefined;
  if (count !== undefined) return count;
  const bytes = bytesCell(text, models);
  if (bytes) return bytes;
  switch (declaredAs) {
    case 'datetime': {
      // SQLite compares times as text, so the separator matters.
      const hasT = isLike(models, (cell) => typeof cell === 'string' && cell[10] === 'T');
      return text.replace(/^(\d{4}-\d\d-\d\d)[T ]/, hasT ? '$1T' : '$1 ');
    }
    case 'integer':
    case 'bigint':
    case 'decimal':
      return exactNumber(text, name);
    case 'number':
      return floatingNumber(text, name);
    case 'any': {
      // An integer that is too long for JSON travels as text.
      const integer = Number.isSafeInteger(Number(text)) ? undefined : readInteger(text);
      return integer !== undefined && isLike(models, isNumeric) ? integer : text;
    }
    default:
      return text;
  }
}

function binaryCell(text: string, column: string, models: Models): Cell {
  const bytes = fromBase64(text) ?? (isLike(models, isText) ? text : fromLooseBase64(text));
  if (bytes === undefined) throw invalidColumns([column], 'Binary data must be sent as base64.');
  return bytes;
}

/** In a column of another type, text stands for bytes only where the column holds those as a rule. */
function bytesCell(text: string, models: Models): Uint8Array | undefined {
  const uuid = models.isUuid ? readUuid(text) : undefined;
  if (uuid) return isLike(models, isBlob) ? uuid : undefined;
  const bytes = text ? fromBase64(text) : undefined;
  return bytes && !isText(models.stored) && mostly(models.others(), isBlob) ? bytes : undefined;
}

function countCell(text: string, format: ColumnFormat, { stored, others }: Models): Cell | undefined {
  const moment = readMoment(text);
  if (moment === undefined) return undefined;
  let clock = isNumeric(stored) ? clockFor(stored, others(), format) : undefined;
  const isTextAlready = typeof stored === 'string' && readMoment(stored) !== undefined;
  if (!clock && !isTextAlready && mostly(others(), isNumeric)) {
    clock = clockOf(others(), format.editedAs === 'date');
    if (!clock)
      throw invalidColumns([format.name], 'This column holds numbers in an unknown unit. Send a number.');
  }
  const count = clock?.toCount(moment);
  if (clock && count === undefined) {
    throw invalidColumns(
      [format.name],
      `This column holds ${clock.name}, which cannot keep so exact a time.`,
    );
  }
  return count;
}

// A value travels without its class, so a filter or a foreign key tries each one that it may have had.
function spellings(value: unknown, format: ColumnFormat, models: Models): Cell[] {
  const cells = [likeliestCell(value, format, models)];
  if (typeof value === 'boolean') cells.push(spellFlag(value, []));
  if (typeof value === 'string') {
    const integer = Number.isSafeInteger(Number(value)) ? undefined : readInteger(value);
    const others = [
      value,
      readUuid(value),
      value ? fromBase64(value) : undefined,
      Buffer.from(value),
      integer,
    ];
    cells.push(...others.filter((cell) => cell !== undefined));
  }
  return cells.filter((cell, index) => cells.findIndex((one) => isSameCell(one, cell)) === index);
}

function likeliestCell(value: unknown, format: ColumnFormat, models: Models): Cell {
  try {
    return toCell(value, format, models);
  } catch (error) {
    // What may not be written can still be looked for.
    if (error instanceof Refusal) return String(value);
    throw error;
  }
}

function adopt(cell: Cell, { declaredAs }: ColumnFormat): Cell {
  const becomesInteger = /^(integer|bigint)$/.test(declaredAs) && typeof cell === 'string';
  return becomesInteger && /^-?\d{1,18}$/.test(cell) ? BigInt(cell) : cell;
}
