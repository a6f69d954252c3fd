import { isRecord } from '../../../core/data/access.js';
import type { Documents } from '../documents/documents.js';
import { inParts, inPlace } from '../schema.js';

const TIME = String.raw`^([01]\d|2[0-3]):[0-5]\d:([0-5]\d|60)(\.\d+)?([Zz]|[+-]\d\d(:?\d\d)?)?$`;

/** RJSF saves a `time` with no zone, and its validator accepts that, where the standard and ours do not. */
export function admitZonelessTimes(documents: Documents): void {
  const reached = new Set([documents.root].filter(isRecord));
  for (const schema of reached) {
    const next = [...inPlace(schema), ...inParts(schema), documents.target(schema)];
    for (const part of next.filter(isRecord)) reached.add(part);
    if (schema.format !== 'time' || schema.pattern !== undefined) continue;
    delete schema.format;
    schema.pattern = TIME;
  }
}
