import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { runEditor, startEditor } from '../support/editor-server.js';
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
