import { needs } from '../../support/databases.js';
import { startEditor } from '../../support/editor-server.js';
import { createMysql } from '../../support/mysql.js';
import { createPostgres } from '../../support/postgres.js';
import { createDatabase, runSql } from '../../support/sqlite.js';

const numbered = (count, spell) => Array.from({ length: count }, (_, index) => spell(index + 1));

const schema = (generatedKey) => `
  CREATE TABLE authors (code VARCHAR(8) PRIMARY KEY NOT NULL, name VARCHAR(40) NOT NULL);
  CREATE TABLE books (
    id      ${generatedKey},
    title   VARCHAR(40) NOT NULL UNIQUE,
    author  VARCHAR(8),
    pages   INTEGER NOT NULL DEFAULT 100,
    sheets  INTEGER GENERATED ALWAYS AS (pages / 2) STORED,
    remark  VARCHAR(40) DEFAULT 'x',
    FOREIGN KEY (author) REFERENCES authors (code)
  );
  CREATE TABLE chapters (
    book INTEGER NOT NULL, place INTEGER NOT NULL, title VARCHAR(40),
    PRIMARY KEY (book, place), FOREIGN KEY (book) REFERENCES books (id)
  );
  CREATE TABLE quotes (
    id INTEGER PRIMARY KEY, book INTEGER, place INTEGER,
    FOREIGN KEY (book, place) REFERENCES chapters (book, place)
  );
  CREATE TABLE shelves (id INTEGER PRIMARY KEY, name VARCHAR(20));
  CREATE TABLE "odd/name? 100%" (id INTEGER PRIMARY KEY, "a&b.c" VARCHAR(40));
  CREATE VIEW titles AS SELECT id, title FROM books;`;

const TABLES = ['quotes', 'chapters', 'books', 'authors'];

const rows = `
  INSERT INTO authors VALUES ('ada', 'Ada Marsh'), ('ben', 'Ben Okoro'), ('cy', 'Cy Lindqvist');
  INSERT INTO books (title, author, pages) VALUES ('Tides', 'ada', 200), ('Salt', 'ada', 80), ('Kites', 'ben', 120);
  INSERT INTO chapters VALUES (1, 1, 'Ebb'), (1, 2, 'Flood');
  INSERT INTO quotes VALUES (1, 1, 2)`;

const fixedRows = `
  INSERT INTO shelves VALUES ${numbered(120, (id) => `(${id}, '${id % 2 ? 'Oak' : 'Pine'} ${1000 + id}')`)};
  INSERT INTO "odd/name? 100%" VALUES (1, '<b>{{ 1 + 1 }}</b> a+b;c'), (2, 'other')`;

/** Sixty-four-bit integers come as BigInt from one driver and as numbers from the other. */
const plain = (row) =>
  Object.fromEntries(
    Object.entries(row).map(([name, cell]) => [name, typeof cell === 'bigint' ? Number(cell) : cell]),
  );

export const DATABASES = {
  async SQLite(more) {
    const file = createDatabase(`${schema('INTEGER PRIMARY KEY')} ${fixedRows}; ${more}`);
    const query = async (sql) => [runSql(file, sql)].flat().map(plain);
    async function empty() {
      for (const table of TABLES) await query(`DELETE FROM ${table}`);
    }
    return { address: file, query, empty, drop() {} };
  },
  async PostgreSQL(more) {
    const key = 'INTEGER GENERATED ALWAYS AS IDENTITY PRIMARY KEY';
    const { url, query, drop } = await createPostgres(`${schema(key)} ${fixedRows}; ${more}`);
    return { address: url, query, empty: () => query(`TRUNCATE ${TABLES} RESTART IDENTITY`), drop };
  },
  async MySQL(more) {
    const { url, query, drop } = await createMysql(
      `${schema('INTEGER AUTO_INCREMENT PRIMARY KEY')} ${fixedRows}; ${more}`,
    );
    const deletes = TABLES.map((table) => `DELETE FROM ${table};`).join('');
    return {
      address: url,
      query,
      empty: () => query(`${deletes} ALTER TABLE books AUTO_INCREMENT = 1`),
      drop,
    };
  },
};

/** Runs one editor for the enclosing suite, and gives each test the same rows. `more` is further SQL. */
export function useBookshop(dialect, more = '') {
  const shop = {};
  if (dialect === 'MySQL') needs('MYSQL_URL');
  before(async () => {
    Object.assign(shop, await DATABASES[dialect](more));
    shop.editor = await startEditor(shop.address);
  });
  beforeEach(async () => {
    await shop.empty();
    for (const statement of rows.split(';')) await shop.query(statement);
  });
  after(async () => {
    await shop.editor?.stop();
    await shop.drop?.();
  });
  return shop;
}

export const hundredTables = numbered(100, (id) => `CREATE TABLE stock_${id} (id INTEGER PRIMARY KEY);`).join(
  '',
);
