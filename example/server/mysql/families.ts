import type { ColumnInfo } from './catalogue.js';

/** Types whose cells are alike. */
export type Family = 'integer' | 'decimal' | 'float' | 'date' | 'time' | 'bytes' | 'labels' | 'text';

const FAMILIES: [Family, RegExp][] = [
  ['bytes', /blob$|binary$|^geom|point$|linestring$|polygon$|^vector$/],
  ['integer', /int$|^(bit|year)$/],
  ['decimal', /^decimal$/],
  ['float', /^(float|double)$/],
  ['date', /^(date|datetime|timestamp)$/],
  ['time', /^time$/],
  ['labels', /^(enum|set)$/],
];

export function familyOf({ type }: ColumnInfo): Family {
  return FAMILIES.find(([, types]) => types.test(type))?.[0] ?? 'text';
}

/** Geometry, or a vector. */
export function isShape(info: ColumnInfo): boolean {
  return familyOf(info) === 'bytes' && !/blob$|binary$/.test(info.type);
}

export const DECIMAL = /^[+-]?(?:\d+|(?=\.\d))(?:\.(\d*))?$/;
export const DATE = /^\d{4}-\d\d-\d\d(?: (\d\d:\d\d(?::\d\d(?:\.(\d+))?)?))?$/;
export const TIME = /^-?\d{1,3}:\d\d(?::\d\d(?:\.(\d+))?)?$/;

/** The fewest digits that give the same FLOAT. */
export function shortestFloat(number: number): number {
  const float = Math.fround(number);
  for (let digits = 1; digits < 9; digits += 1) {
    const short = Number(float.toPrecision(digits));
    if (Math.fround(short) === float) return short;
  }
  return Number(float.toPrecision(9));
}
