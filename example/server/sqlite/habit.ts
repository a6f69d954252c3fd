import { isUtf8 } from 'node:buffer';
import type { Holding } from '../../shared/api.js';
import { type Cell, isNumeric, isText, readInteger } from '../cell.js';
import type { ColumnFormat, Habit } from '../column.js';
import { type Clock, clockOf, completeMoment, spellMoment } from './clocks.js';
import type { ColumnSample } from './column-sample.js';
import { readFlag, spellFlag } from './flags.js';
import { spellUuid } from './uuids.js';
import { numberCell, toValue } from './values.js';

const ISO_SHAPE = /^(\d{4,6}-\d\d-\d\d)?[T ]?(\d\d:\d\d(:\d\d(\.\d+)?)? ?(Z|[+-][\d:]+)?)?$/i;
const FILE_TYPES = /^(binary|image)$/;

export function isTemporal({ editedAs }: ColumnFormat): boolean {
  return /^(date|datetime|time)$/.test(editedAs);
}

export function mostly(cells: readonly Cell[], test: (cell: Cell) => boolean): boolean {
  return cells.filter(test).length * 2 > cells.length;
}

export function isBlob(cell: Cell): cell is Uint8Array {
  return cell instanceof Uint8Array;
}

/** Text for a time or a flag that its field cannot read, such as `14/11/2023` or `ja`. */
function isOwnNotation(cell: Cell, format: ColumnFormat): boolean {
  if (typeof cell !== 'string') return false;
  if (format.editedAs === 'boolean') return cell !== '' && readFlag(cell) === undefined;
  return isTemporal(format) && /\d/.test(cell) && !ISO_SHAPE.test(cell);
}

function plainText(bytes: Uint8Array): string | undefined {
  const text = isUtf8(bytes) ? Buffer.from(bytes).toString() : undefined;
  return text === undefined || /[^\P{Cc}\t\r\n]/u.test(text) ? undefined : text;
}

/** The clock that reads a cell: the column's, or else the one that its own size suggests. */
export function clockFor(
  cell: bigint | number,
  models: readonly Cell[],
  format: ColumnFormat,
): Clock | undefined {
  if (format.editedAs === 'time' || !Number.isFinite(Number(cell))) return undefined;
  const isDate = format.editedAs === 'date';
  const clocks = models.some(isNumeric) ? [clockOf([...models, cell], isDate)] : [];
  if (clocks.length === 0 || clocks[0]) clocks.push(clockOf([cell], isDate));
  return clocks.find((clock) => clock && spellMoment(clock.toMoment(cell), isDate) !== undefined);
}

export class SqliteHabit implements Habit {
  constructor(
    private readonly sample: ColumnSample,
    private readonly isUuid: boolean,
  ) {}

  // A look-up's value has to match its options, which are not converted.
  toShown(cell: Cell, format: ColumnFormat): unknown {
    const readable = format.lookup ? undefined : this.readable(cell, format);
    return readable ?? toValue(cell, format);
  }

  complete(value: unknown, format: ColumnFormat): unknown {
    if (typeof value !== 'string' || !isTemporal(format)) return value;
    if (format.editedAs === 'time') {
      const hasSeconds = mostly(this.sample.glance(), (cell) => /^\d\d:\d\d:\d\d/.test(String(cell)));
      return hasSeconds ? value.replace(/^\d\d:\d\d$/, '$&:00') : value;
    }
    const model = this.sample.search().findLast((cell) => typeof cell === 'string');
    return model === undefined ? value : completeMoment(value, model);
  }

  holding(cell: Cell, format: ColumnFormat): Holding | undefined {
    if (format.lookup) return undefined;
    if (cell === null) {
      const cells = this.sample.glance();
      const holding = this.holding(cells.at(-1) ?? '', format);
      return holding && mostly(cells, (one) => this.holding(one, format) === holding) ? holding : undefined;
    }
    if (this.readable(cell, format) !== undefined) return isBlob(cell) && !this.isUuid ? 'utf8' : undefined;
    if (FILE_TYPES.test(format.editedAs)) {
      if (isNumeric(cell)) return 'number';
      return isText(cell) && format.declaredAs === 'binary' ? 'text' : undefined;
    }
    if (isBlob(cell)) return format.declaredAs === 'binary' ? undefined : 'binary';
    if (isOwnNotation(cell, format)) return this.hasOwnNotation(format) ? 'text' : undefined;
    return isNumeric(cell) && isTemporal(format) ? 'number' : undefined;
  }

  ownCell(value: unknown, format: ColumnFormat, stored: Cell = null): Cell | undefined {
    let cell: Cell | undefined;
    if (typeof value === 'number') cell = numberCell(value);
    else if (typeof value === 'string') cell = readInteger(value) ?? value;
    if (cell === undefined) return undefined;
    if (isOwnNotation(cell, format)) return this.hasOwnNotation(format) ? cell : undefined;

    if (isTemporal(format) && isNumeric(cell)) {
      return isNumeric(stored) || this.sample.search().some(isNumeric) ? cell : undefined;
    }
    if (format.editedAs !== 'boolean' || readFlag(cell) === undefined) return undefined;
    const models = [stored, ...this.sample.search()];
    if (typeof cell === 'bigint') return mostly(models.slice(1), isText) ? undefined : cell;
    const flag = readFlag(cell) ?? false;
    return [models.slice(0, 1), models].some((some) => spellFlag(flag, some) === cell) ? cell : undefined;
  }

  note(format: ColumnFormat): string | undefined {
    if (format.lookup || !/^date(time)?$/.test(format.editedAs)) return undefined;
    const cells = this.sample.glance();
    const clock = mostly(cells, isNumeric) ? clockOf(cells, format.editedAs === 'date') : undefined;
    return clock && `Stored as ${clock.name}${clock.isUtc ? ', and shown in UTC' : ''}.`;
  }

  // One such cell among others is a mistake, and is flagged. One word alone does not make a notation either.
  private hasOwnNotation(format: ColumnFormat): boolean {
    const cells = this.sample.glance();
    return mostly(cells, (cell) => isOwnNotation(cell, format)) && (isTemporal(format) || cells.length > 1);
  }

  private readable(cell: Cell, format: ColumnFormat): unknown {
    if (format.editedAs === 'boolean') return readFlag(cell);
    if (isBlob(cell)) {
      if (format.declaredAs === 'binary' || !/^(string|text|json)$/.test(format.editedAs)) return undefined;
      return this.isUuid ? spellUuid(cell) : plainText(cell);
    }
    if (!isNumeric(cell) || !isTemporal(format)) return undefined;
    const clock = clockFor(cell, this.sample.glance(), format);
    return clock && spellMoment(clock.toMoment(cell), format.editedAs === 'date');
  }
}
