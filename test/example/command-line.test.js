import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { runEditor, runEditorAside, startEditor } from '../support/editor-server.js';
import { createPostgres, isRealServer } from '../support/postgres.js';
import { createDatabase, Database, scratchFolder } from '../support/sqlite.js';

function expectOneLine({ status, stderr }, pattern) {
  expect(stderr.trim().split('\n')).to.have.length(1);
  expect(stderr).to.match(pattern);
  expect(status).to.equal(1);
}

describe('starting the editor', () => {
  const script = "CREATE TABLE t (a TEXT); INSERT INTO t VALUES ('x')";
  let editor;
  afterEach(() => editor?.stop());

  it('opens the sample when no database is named', async () => {
    editor = await startEditor();
    const { body } = await editor.request('GET', '/tables');
    expect(body.map(({ name }) => name)).to.include.members(['coffees', 'farms', 'orders', 'field_configs']);
  });

  it('adds nothing to a file that it only shows', async () => {
    const file = createDatabase(script);
    const before = readFileSync(file);
    editor = await startEditor(file);
    expect(await editor.allRows('t')).to.have.length(1);
    await editor.stop();
    expect(readFileSync(file).equals(before)).to.equal(true);
    expect(readdirSync(dirname(file))).to.deep.equal(['test.db']);
  });

  it('refuses a wrong path, and creates no file', () => {
    const file = join(scratchFolder, 'missing.db');
    expectOneLine(runEditor(file), /missing\.db does not exist/);
    expect(existsSync(file)).to.equal(false);
  });

  it('refuses a folder, and a file that is no database', () => {
    const file = join(scratchFolder, 'notes.txt');
    writeFileSync(file, 'Not a database. '.repeat(20));
    expectOneLine(runEditor(file), /is not a SQLite database/);
    expectOneLine(runEditor(scratchFolder), /is not a file/);
  });

  it('says so when the database is locked', () => {
    const file = createDatabase(script);
    const holder = new Database(file).exec('BEGIN EXCLUSIVE');
    const result = runEditor(file);
    holder.close();
    expectOneLine(result, /is locked/);
  });

  it('says so when the port is in use', async () => {
    const file = createDatabase(script);
    editor = await startEditor(file);
    expectOneLine(runEditor(file, '--port', new URL(editor.url).port), /is in use/);
  });

  it('explains bad options', () => {
    expectOneLine(runEditor('--port', 'many'), /--port is "many"/);
    expectOneLine(runEditor('--colour'), /--colour.*--help/);
    expectOneLine(runEditor('a.db', 'b.db'), /one database/);
  });

  it('prints its usage for --help', () => {
    const { status, stdout } = runEditor('--help');
    expect(stdout).to.include('[DATABASE] [--port N] [--read-only]');
    expect(status).to.equal(0);
  });

  it('writes nothing with --read-only', async () => {
    editor = await startEditor(createDatabase(script), '--read-only');
    expect((await editor.request('POST', '/tables/t/rows', { body: { a: 'y' } })).status).to.equal(403);
    expect(await editor.allRows('t')).to.have.length(1);
  });
});

describe('starting the editor on PostgreSQL', () => {
  const PASSWORD = 'open-sesame';
  let database;
  let editor;

  before(async () => (database = await createPostgres('CREATE TABLE t (a text)')));
  after(() => database.drop());
  afterEach(() => editor?.stop());

  function expectDiscreetLine(result, pattern) {
    expectOneLine(result, pattern);
    expect(result.stdout + result.stderr).not.to.include('sesame');
  }

  /** Speaks just enough of the protocol to ask for a password and turn it down. */
  async function listenAndRefuse() {
    const message = (tag, text) => {
      const bytes = Buffer.from(`${tag}....${text}`);
      bytes.writeInt32BE(bytes.length - 1, 1);
      return bytes;
    };
    const server = createServer((socket) => {
      socket.once('data', () => {
        socket.write(message('R', '\0\0\0\x03'));
        socket.once('data', () => socket.end(message('E', 'SFATAL\0C28P01\0Mwrong\0\0')));
      });
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return { server, url: `postgres://ann:${PASSWORD}@127.0.0.1:${server.address().port}/shop` };
  }

  it('names the database without its password', async () => {
    const url = new URL(database.url);
    url.password ||= PASSWORD;
    editor = await startEditor(url.href);
    expect(editor.output).to.include(url.pathname).and.not.include(`:${url.password}@`);
  });

  it('says so when the password is wrong', async () => {
    const { server, url } = await listenAndRefuse();
    const result = await runEditorAside(url);
    server.close();
    expectDiscreetLine(result, /ann@127.*refused the user name or the password/);
  });

  it('says so when the connection is refused', async () => {
    const { server, url } = await listenAndRefuse();
    await once(server.close(), 'close');
    expectDiscreetLine(runEditor(url), /refused the connection/);
  });

  it('says so when the database does not exist', function () {
    if (!isRealServer) this.skip();
    const url = new URL(database.url);
    url.pathname += '_gone';
    expectOneLine(runEditor(url.href), /_gone does not exist/);
  });

  it('says so when the port is in use', async () => {
    editor = await startEditor(database.url);
    expectOneLine(runEditor(database.url, '--port', new URL(editor.url).port), /is in use/);
  });

  it('does not repeat a mistyped URL', () => {
    const { host } = new URL(database.url);
    expectDiscreetLine(runEditor(`postgres://${host}/${PASSWORD}@${host}/shop`), /not a valid URL/);
    expectDiscreetLine(runEditor(`postgres:/ann:${PASSWORD}@${host}/shop`), /not a valid URL/);
    expectDiscreetLine(runEditor(`postgre://ann:${PASSWORD}@${host}/shop`), /neither/);
    expectDiscreetLine(runEditor(`dbname=shop password=${PASSWORD}`), /neither/);
    expectDiscreetLine(runEditor('--port', `postgres://ann:${PASSWORD}@${host}/shop`), /not a number/);
  });
});
