/** The stable reason for a fault. */
export type FaultCode =
  | 'bad-definition'
  | 'bad-field'
  | 'bad-model'
  | 'bad-type'
  | 'bad-property'
  | 'bad-expression'
  | 'bad-template'
  | 'bad-migration'
  | 'bad-rename'
  | 'unknown-type'
  | 'unknown-form'
  | 'unknown-validator'
  | 'unknown-action'
  | 'unknown-source'
  | 'unknown-uploader'
  | 'forbidden-url'
  | 'cycle'
  | 'limit';

/** A mistake in a form definition, as opposed to one in the data. */
export interface Fault {
  code: FaultCode;
  /** Where the field is in the definition, such as `fields[2].item`. Empty for the whole definition. */
  field: string;
  message: string;
}

/** Thrown by the parsers, which know what is wrong but not in which field. */
export class FaultError extends Error {
  constructor(
    readonly code: FaultCode,
    readonly detail: string,
    /** For a syntax error: its place in the text, counted from 0. */
    readonly position?: number,
  ) {
    super(`[dynamic-form:${code}] ${detail}`);
  }
}

export const LIMITS = {
  fields: 20_000,
  nesting: 64,
  dataDepth: 256,
  text: 2000,
  indexGap: 10_000,
  listSteps: 250_000,
  madeText: 1_000_000,
};

export function pastLimit(what: string, limit: number, unit: string): FaultError {
  return new FaultError('limit', `${what} is past the limit of ${limit} ${unit}.`);
}

export function farIndex(index: number): FaultError {
  return pastLimit(`The index ${index}`, LIMITS.indexGap, 'after the end of its array');
}

/** A value as it appears in a message: quoted, short, and safe for cycles and big integers. */
export function quote(value: unknown, longest = 80): string {
  let text: string;
  try {
    text = JSON.stringify(value) ?? typeof value;
  } catch {
    text = typeof value === 'bigint' ? String(value) : typeof value;
  }
  return text.length > longest ? `${text.slice(0, longest)}…` : text;
}

export function syntaxFault(code: FaultCode, source: string, at: number, remedy: string): FaultError {
  const found = at < source.length ? `has ${quote(source[at])}` : 'ends';
  return new FaultError(code, `${quote(source)} ${found} at position ${at + 1}. ${remedy}`, at);
}

/** The text of anything that was thrown or rejected with, an `$http` response included. */
export function reasonOf(error: unknown): string {
  if (typeof error === 'string') return error;
  const { message, data, status, statusText } = Object(error) as Record<string, unknown>;
  const body = Object(data) as Record<string, unknown>;
  const text = [message, body.message, body.error].find((part) => part && typeof part === 'string');
  return (text as string) ?? (Number(status) > 0 ? `${status} ${statusText ?? ''}`.trim() : '');
}

/** Gives a thrown error its place in the definition. */
export function toFault(error: unknown, field: string, caption?: unknown): Fault {
  const known = error instanceof FaultError;
  const likeliest = field ? 'bad-expression' : 'bad-definition';
  const code = known ? error.code : likeliest;
  const name = caption && typeof caption === 'string' ? `${quote(caption)} (${field})` : field;
  const detail = known ? error.detail : reasonOf(error);
  return { code, field, message: `[dynamic-form:${code}] ${field && `Field ${name}: `}${detail}` };
}

/** A mistake is the form's to report. For whoever only looks at a definition, the rest of it still counts. */
export function unlessFaulty<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** The known name that is at most two edits away, or `''`. */
export function nearestName(name: string, known: Iterable<string>): string {
  let best = '';
  let fewest = 3;
  for (const candidate of name.length > 64 ? [] : known) {
    const letters = [...candidate.toLowerCase()];
    let row = Array.from({ length: letters.length + 1 }, (_, index) => index);
    for (const typed of name.toLowerCase()) {
      const next = [row[0]! + 1];
      letters.forEach((letter, i) => {
        next.push(Math.min(next[i]! + 1, row[i + 1]! + 1, row[i]! + Number(letter !== typed)));
      });
      row = next;
    }
    const edits = row.at(-1)!;
    if (edits >= fewest) continue;
    best = candidate;
    fewest = edits;
  }
  return best;
}

/** ` Did you mean "x"?`, if a known name is near. */
export function suggestion(name: string, known: Iterable<string>): string {
  const best = nearestName(name, known);
  return best && ` Did you mean ${quote(best)}?`;
}
