// Lists, objects and columns, which both libraries have under other names.
import type { FieldConfig } from '../../core/definition/config.js';

const GRID_WIDTH = 12;

export function listOfItems({ type, ...item }: FieldConfig): FieldConfig {
  return { type: type ? `array<${type}>` : 'array', ...(Object.keys(item).length && { item }) };
}

/** The rules inside an absent object do not apply unless it is required, and theirs always do. */
export function holdsRequired(fields: readonly FieldConfig[]): boolean {
  return fields.some((field) => {
    if (field.hidden || field.visibleWhen !== undefined || field.readOnly) return false;
    return field.model === undefined ? holdsRequired(field.fields ?? []) : !!field.required;
  });
}

/** A text with nothing to show, such as a rule between two groups, or a group with nothing in it. */
export function showsNothing({ type, model, fields, caption, description, dynamic }: FieldConfig): boolean {
  const isEmptyGroup = model === undefined && fields?.length === 0 && (!type || type === 'fieldset');
  return (type === 'help' || isEmptyGroup) && !caption && !description && !dynamic;
}

function groupOf(fields: readonly FieldConfig[]): FieldConfig {
  return fields.length === 1 ? fields[0]! : { fields };
}

/** Puts the fields of a group that says nothing of its own in its place. */
export function ungrouped(fields: readonly FieldConfig[]): FieldConfig[] {
  return fields.flatMap((field) => (Object.keys(field).length === 1 && field.fields) || field);
}

interface Cell {
  /** In twelfths of a line. */
  width: number;
  fields: readonly FieldConfig[];
}

/** A `columns` for each line of a grid. `isEven` tells whether the cells of each line were equally wide, as ours are. */
export function linesOf(cells: readonly Cell[]): { lines: FieldConfig[]; isEven: boolean } {
  const lines: Cell[][] = [];
  let room = 0;
  for (const cell of cells) {
    if (cell.width > room || !lines.length) {
      lines.push([]);
      room = GRID_WIDTH;
    }
    room -= cell.width;
    if (cell.fields.length) lines.at(-1)!.push(cell);
  }
  const toFields = (line: readonly Cell[]): readonly FieldConfig[] =>
    line.length > 1
      ? [{ type: 'columns', fields: line.map(({ fields }) => groupOf(fields)) }]
      : (line[0]?.fields ?? []);
  return {
    lines: lines.flatMap(toFields),
    isEven: lines.every((line) => line.every(({ width }) => width === line[0]!.width)),
  };
}

export const UNEVEN_COLUMNS =
  'Columns share their line equally. Give one a "class", and set its flex-grow in your CSS.';
