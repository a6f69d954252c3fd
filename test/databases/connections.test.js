import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { rootCertificates } from 'node:tls';
import { expect } from 'chai';
import { runEditorAside, startEditor } from '../support/editor-server.js';
import { proxyToDatabase } from '../support/lossy-proxies.js';
import { connect, createPostgres } from '../support/postgres.js';
import { scratchFolder } from '../support/sqlite.js';
import { needs } from './workbench.js';

const SESSION = `CREATE OR REPLACE VIEW dtf_session AS
  SELECT ssl, current_setting('application_name') AS name, current_setting('work_mem') AS memory
  FROM pg_stat_ssl WHERE pid = pg_backend_pid()`;

const changed = (url, parts) => Object.assign(new URL(url), parts).href;

/** Starts an editor, and gives what its connection knows of itself. */
async function sessionOf(url, variables = {}) {
  const before = { ...process.env };
  Object.assign(process.env, variables);
  const starting = startEditor(url);
  for (const name of Object.keys(variables)) delete process.env[name];
  Object.assign(process.env, before);
  const editor = await starting;
  const [{ values }] = await editor.allRows('dtf_session').finally(editor.stop);
  expect(editor.complaints).to.deep.equal([]);
  return values;
}

async function refusalOf(url) {
  const { status, stderr } = await runEditorAside(url, '--port', '0');
  expect([status, stderr.trim().split('\n').length]).to.deep.equal([1, 1]);
  return stderr;
}

function scratchFile(text) {
  const file = join(mkdtempSync(join(scratchFolder, 'settings-')), 'file');
  writeFileSync(file, text, { mode: 0o600 });
  return file;
}

describe('a URL that psql opens', () => {
  describe('to a server without TLS', () => {
    needs('DATABASE_URL');
    let database;
    let parts;
    before(async () => {
      database = await createPostgres(SESSION);
      parts = new URL(database.url);
    });
    after(() => database?.drop());

    for (const search of ['', 'sslmode=prefer', 'sslmode=allow', 'sslmode=disable']) {
      it(`connects without it, and with no warning, given "${search}"`, async () => {
        expect((await sessionOf(changed(database.url, { search }))).ssl).to.equal(false);
      });
    }

    it('is refused in one line if it requires TLS, or has a mode that does not exist', async () => {
      expect(await refusalOf(changed(database.url, { search: 'sslmode=require' }))).to.include(
        'does not offer TLS',
      );
      expect(await refusalOf(changed(database.url, { search: 'sslmode=sure' }))).to.include(
        'sslmode must be',
      );
    });

    it('says that the password is wrong, and not that there is no TLS', async () => {
      expect(await refusalOf(changed(database.url, { password: 'wrong' }))).to.include('the password');
    });

    it('may have its parts as parameters, and options for the server', async () => {
      const { hostname, port, pathname, username, password } = parts;
      const url =
        `postgresql://?hostaddr=${hostname}&port=${port}&dbname=${pathname.slice(1)}&user=${username}` +
        `&password=${password}&application_name=a+b%20c&options=-c%20work_mem%3D77MB&connect_timeout=5`;
      expect(await sessionOf(url)).to.include({ name: 'a+b c', memory: '77MB' });
    });

    it('may name a socket, for which sslmode does not count', async () => {
      const [{ unix_socket_directories: folders }] = await database.query('SHOW unix_socket_directories');
      const search = `host=${folders.split(',')[0]}&sslmode=require`;
      expect((await sessionOf(changed(database.url, { search }))).ssl).to.equal(false);
    });

    it('may leave the server to a service file, and the password to a password file', async () => {
      const { hostname, port, pathname, username, password } = parts;
      const variables = {
        PGSERVICEFILE: scratchFile(
          `[other]\nport=1\n[shop]\nhost=${hostname}\nport=${port}\nuser=${username}\n`,
        ),
        PGPASSFILE: scratchFile(
          `*:1:*:*:wrong\n${hostname}:*:*:${username}:${decodeURIComponent(password)}\n`,
        ),
      };
      expect((await sessionOf(`postgres://${pathname}?service=shop`, variables)).name).to.equal(
        'dynamic-table-form',
      );
    });

    it('may name several hosts, and moves on to the next when one goes away', async () => {
      const first = await proxyToDatabase(database.url);
      const url = database.url.replace(parts.host, `${new URL(first.url).host},${parts.host}`);
      const editor = await startEditor(url);
      try {
        expect(editor.output).to.include(new URL(first.url).host);
        first.close();
        expect(await editor.allRows('dtf_session')).to.have.length(1);
      } finally {
        await editor.stop();
      }
      expect(await refusalOf(`${url}?target_session_attrs=standby`)).to.include('it is not standby');
    });
  });

  describe('to a server with a self-signed certificate for localhost', () => {
    needs('TLS_DATABASE_URL');
    const { TLS_DATABASE_URL: serverUrl } = process.env;
    const urlWith = (search, hostname = '127.0.0.1') => changed(serverUrl, { search, hostname });
    let root;
    let client;

    before(async () => {
      root = `sslrootcert=${new URL(serverUrl).searchParams.get('sslrootcert')}`;
      client = await connect(urlWith(''));
      await client.query(SESSION);
    });
    after(() => client?.query('DROP VIEW dtf_session').finally(() => client.end()));

    for (const [search, ssl] of [
      ['', true],
      ['sslmode=prefer', true],
      ['sslmode=require', true],
      ['ssl=true', true],
      ['sslmode=allow', false],
      ['sslmode=disable', false],
    ]) {
      it(`connects ${ssl ? 'with' : 'without'} TLS given "${search}"`, async () => {
        expect((await sessionOf(urlWith(search))).ssl).to.equal(ssl);
      });
    }

    it('passes over a root certificate that is not there, unless it is to verify', async () => {
      const missing = `sslrootcert=${join(scratchFolder, 'missing.crt')}`;
      expect((await sessionOf(urlWith(`sslmode=require&${missing}`))).ssl).to.equal(true);
      expect(await refusalOf(urlWith(`sslmode=verify-ca&${missing}`))).to.include('cannot be read');
    });

    it('takes the mode from PGSSLMODE, unless it has one itself', async () => {
      expect((await sessionOf(urlWith(''), { PGSSLMODE: 'disable' })).ssl).to.equal(false);
      expect((await sessionOf(urlWith('sslmode=require'), { PGSSLMODE: 'disable' })).ssl).to.equal(true);
    });

    it('checks the authority with verify-ca, and the name too with verify-full', async () => {
      expect(await refusalOf(urlWith('sslmode=verify-ca'))).to.include('not trusted');
      expect(await refusalOf(urlWith('sslmode=verify-full', 'localhost'))).to.include('not trusted');
      expect((await sessionOf(urlWith(`sslmode=verify-ca&${root}`))).ssl).to.equal(true);
      expect(await refusalOf(urlWith(`sslmode=verify-full&${root}`))).to.include('another host');
      expect((await sessionOf(urlWith(`sslmode=verify-full&${root}`, 'localhost'))).ssl).to.equal(true);
    });

    it('checks the authority with require too, if there is a root certificate', async () => {
      const url = urlWith(`sslmode=require&sslrootcert=${scratchFile(rootCertificates[0])}`);
      expect(await refusalOf(url)).to.include('not trusted');
    });
  });

  describe('through PgBouncer in transaction mode', () => {
    needs('PGBOUNCER_URL');
    let database;
    let url;
    let editor;

    before(async () => {
      database = await createPostgres(`
        CREATE TABLE t (id serial PRIMARY KEY, code text UNIQUE);
        CREATE FUNCTION visit() RETURNS int LANGUAGE sql AS 'INSERT INTO t DEFAULT VALUES RETURNING id';
        CREATE VIEW visiting AS SELECT visit()`);
      url = changed(process.env.PGBOUNCER_URL, { pathname: new URL(database.url).pathname });
    });
    afterEach(() => editor?.stop());
    after(() => database?.drop());

    async function sharedSettings() {
      const client = await connect(url);
      const query =
        "SELECT pg_backend_pid(), name, setting FROM pg_settings WHERE name <> 'application_name'";
      return (await client.query(query).finally(() => client.end())).rows;
    }

    it('starts with --read-only, refuses writes, and leaves no setting on the shared connection', async () => {
      const before = await sharedSettings();
      editor = await startEditor(url, '--read-only');
      const answers = [
        await editor.request('GET', '/tables/t/rows'),
        await editor.request('POST', '/tables/t/rows', { body: {} }),
        await editor.request('GET', '/tables/visiting/rows'),
      ];
      expect(answers.map(({ status }) => status)).to.deep.equal([200, 403, 403]);
      expect(await sharedSettings()).to.deep.equal(before);
    });

    it('saves rows and explains a refusal', async () => {
      editor = await startEditor(url);
      const post = () => editor.request('POST', '/tables/t/rows', { body: { code: 'a' } });
      const answers = await Promise.all([post(), post(), post()]);
      expect(answers.map(({ status }) => status).sort()).to.deep.equal([201, 422, 422]);
      expect(answers.find(({ status }) => status === 422).body.errors).to.have.keys('code');
    });
  });
});
