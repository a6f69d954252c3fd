/** What a request says beside its address. */
import type { Context } from 'hono';
import { HEADERS, type RowBody, type Values } from '../shared/api.js';
import { isObject, parseJson } from '../shared/json.js';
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
  return versionsIn(tags);
}

export function versionsIn(tags: string): string[] {
  return tags.split(',').flatMap((tag) => /^"(.*)"$/.exec(tag.trim())?.[1] ?? []);
}

export async function readInput(c: Context): Promise<RowInput> {
  const values = await readBody(c, 'the changed columns');
  return inputOf({ values, exact: exactColumns(c) }, rowFormatOf(c));
}

export function inputOf({ values, exact }: RowBody, rowFormat: RowFormat): RowInput {
  return { values, exact: new Set(exact.filter((column) => Object.hasOwn(values, column))), rowFormat };
}

export async function readBody(c: Context, contents: string): Promise<Values> {
  if (!/^application\/([\w-]+\+)?json\b/i.test(c.req.header('Content-Type') ?? '')) {
    throw new Refusal(415, `Send ${contents} as application/json.`);
  }
  const body: unknown = await c.req.json().catch(() => undefined);
  if (!isObject(body)) throw new Refusal(400, `The body must be a JSON object of ${contents}.`);
  return body;
}

export function parseObject(parameter: string, text: string): Values {
  const value = parseJson(text);
  if (isObject(value)) return value;
  throw new Refusal(400, `"${parameter}" must be a JSON object of columns and their values.`);
}

export function readFlag(parameter: string, text = 'false'): boolean {
  if (text !== 'true' && text !== 'false')
    throw new Refusal(400, `${parameter} is "${text}". Use true or false.`);
  return text === 'true';
}

function exactColumns(c: Context): string[] {
  const names = c.req.header(HEADERS.exact)?.split(',') ?? [];
  try {
    return names.map((name) => decodeURIComponent(name.trim()));
  } catch {
    throw new Refusal(400, `${HEADERS.exact} must be percent-encoded column names, between commas.`);
  }
}
