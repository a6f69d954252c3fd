import type { Documents } from '../documents/documents.js';

const TIME = String.raw`^([01]\d|2[0-3]):[0-5]\d:([0-5]\d|60)(\.\d+)?([Zz]|[+-]\d\d(:?\d\d)?)?$`;

/** RJSF saves a `time` with no zone, and its validator accepts that, where the standard and ours do not. */
export function admitZonelessTimes(documents: Documents): void {
  for (const schema of documents.reachable()) {
    if (schema.format !== 'time' || schema.pattern !== undefined) continue;
    delete schema.format;
    schema.pattern = TIME;
  }
}
