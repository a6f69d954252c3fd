import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import script from '../sample/roastery.sql';

/** Creates the sample database on the first run. Later runs find the edits of earlier ones. */
export function ensureSample(file: string): string {
  if (existsSync(file)) return file;
  mkdirSync(dirname(file), { recursive: true });
  // Built aside, so that an interrupted start leaves no half-filled sample.
  const draft = `${file}.${process.pid}`;
  new Database(draft).exec(script).close();
  renameSync(draft, file);
  return file;
}
