import { execFile, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

const program = fileURLToPath(new URL('../../example/dist/server.js', import.meta.url));

/** Runs the editor with arguments that make it exit by itself. */
export function runEditor(...args) {
  return spawnSync(process.execPath, [program, ...args], { encoding: 'utf8', timeout: 20_000 });
}

/** The same, for a test whose own process must answer the editor meanwhile. */
export function runEditorAside(...args) {
  return new Promise((resolve) => {
    execFile(process.execPath, [program, ...args], { timeout: 20_000 }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
}

/** Starts the editor on a free port. */
export async function startEditor(...args) {
  const child = spawn(process.execPath, [program, ...args, '--port', '0'], {
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const complaints = [];
  child.stderr.on('data', (chunk) => {
    complaints.push(String(chunk));
    process.stderr.write(chunk);
  });
  const exited = once(child, 'exit');
  let output = '';
  const url = await new Promise((resolve, reject) => {
    child.stdout.on('data', (chunk) => {
      output += chunk;
      const [address] = /http:\/\/127\.0\.0\.1:\d+(?=\/)/.exec(output) ?? [];
      if (address) resolve(address);
    });
    exited.then(([code]) => reject(new Error(`The editor exited with code ${code} before it was ready.`)));
  });

  async function request(method, path, { body, etag, headers } = {}) {
    const response = await fetch(`${url}/api${path}`, {
      method,
      headers: { 'Content-Type': 'application/json', ...(etag && { 'If-Match': etag }), ...headers },
      body: JSON.stringify(body),
    });
    const text = await response.text();
    return { status: response.status, etag: response.headers.get('ETag'), body: text && JSON.parse(text) };
  }

  /** Follows `next` to the last page. */
  async function allRows(table, query = {}) {
    const rows = [];
    for (let after = ''; after !== null;) {
      const search = new URLSearchParams({ ...query, after });
      const { status, body } = await request('GET', `/tables/${encodeURIComponent(table)}/rows?${search}`);
      if (status !== 200) throw new Error(body.message);
      rows.push(...body.rows);
      after = body.next;
    }
    return rows;
  }

  /** Opens the row with this key, and sends a write with the ETag that it has now. */
  async function write(method, table, key, body) {
    const path = `/tables/${encodeURIComponent(table)}/rows/${key}`;
    return request(method, path, { body, etag: (await request('GET', path)).etag });
  }

  async function stop() {
    child.kill();
    await exited;
  }

  return { url, output, complaints, pid: child.pid, request, allRows, write, stop };
}
