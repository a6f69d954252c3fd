/** What a request says beside its address. */
import type { Context } from 'hono';
import { HEADERS, type Values } from '../shared/api.js';
import { Refusal } from './refusal.js';
import type { RowInput } from './row-input.js';
import type { RowFormat } from './row-output.js';

export function rowFormatOf(c: Context): RowFormat {
  const format = c.req.header(HEADERS.format) ?? 'stored';
  if (format === 'stored' || format === 'form') return format;
  throw new Refusal(400, `${HEADERS.format} is "${format}". Use stored or form.`);
}

export function etagOf(version: string): string {
  return `"${version}"`;
}

/** The versions of the row that the client has seen. */
export function expectedVersions(c: Context): string[] {
  const tags = c.req.header('If-Match');
  if (!tags) throw new Refusal(428, "Send the row's ETag in If-Match.");
  return tags.split(',').flatMap((tag) => /^"(.*)"$/.exec(tag.trim())?.[1] ?? []);
}

export async function readInput(c: Context): Promise<RowInput> {
  if (!/^application\/([\w-]+\+)?json\b/i.test(c.req.header('Content-Type') ?? '')) {
    throw new Refusal(415, 'Send the changed columns as application/json.');
  }
  const body: unknown = await c.req.json().catch(() => undefined);
  if (typeof body !== 'object' || body === null || Array.isArray(body)) {
    throw new Refusal(400, 'The body must be a JSON object of the changed columns.');
  }
  const exact = exactColumns(c).filter((column) => Object.hasOwn(body, column));
  return { values: body as Values, exact: new Set(exact), rowFormat: rowFormatOf(c) };
}

function exactColumns(c: Context): string[] {
  const names = c.req.header(HEADERS.exact)?.split(',') ?? [];
  try {
    return names.map((name) => decodeURIComponent(name.trim()));
  } catch {
    throw new Refusal(400, `${HEADERS.exact} must be percent-encoded column names, between commas.`);
  }
}
