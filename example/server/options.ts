import { parseArgs } from 'node:util';
import { StartError } from './refusal.js';

const DEFAULT_PORT = 3000;

export const usage = `Usage: npm start -- [DATABASE] [--port N] [--read-only]

  DATABASE     A SQLite file, postgres://user@host/name or mysql://user@host/name. Leave it out for the sample.
  --port N     The port on 127.0.0.1 (default ${DEFAULT_PORT}). 0 picks a free one.
  --read-only  Open the database so that nothing can be written.
  --help       Show this text.`;

export interface Options {
  database?: string;
  port: number;
  readOnly: boolean;
  help: boolean;
}

export function readOptions(args: string[]): Options {
  const { values, positionals } = parse(args);
  if (positionals.length > 1) throw new StartError('Name one database only. See --help.');
  const port = values.port ?? String(DEFAULT_PORT);
  if (!/^\d+$/.test(port) || Number(port) > 65535) {
    // If the number was forgotten, this is the database's URL.
    const shown = mayHoldPassword(port) ? 'not a number' : `"${port}"`;
    throw new StartError(`--port is ${shown}. Use a number from 0 to 65535.`);
  }
  return {
    database: positionals[0],
    port: Number(port),
    readOnly: values['read-only'] ?? false,
    help: values.help ?? false,
  };
}

/** Whether text looks like connection settings, which must not be repeated in a message. */
export function mayHoldPassword(text: string): boolean {
  return /:\/\/|:.*@|password\s*=/is.test(text);
}

interface Parsed {
  values: { port?: string; 'read-only'?: boolean; help?: boolean };
  positionals: string[];
}

function parse(args: string[]): Parsed {
  try {
    return parseArgs({
      args,
      allowPositionals: true,
      options: {
        port: { type: 'string' },
        'read-only': { type: 'boolean' },
        help: { type: 'boolean', short: 'h' },
      },
    });
  } catch (error) {
    const [reason = ''] = (error as Error).message.split(/\.\s|\n/);
    throw new StartError(`${mayHoldPassword(reason) ? 'An option is unknown' : reason}. See --help.`);
  }
}
