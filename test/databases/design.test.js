import { expect } from 'chai';
import { startEditor } from '../support/editor-server.js';
import { mysql, postgres, sqlite, trigger, useWorkbench } from './workbench.js';

const PEOPLE = `CREATE TABLE people (
  id integer PRIMARY KEY, name varchar(40) NOT NULL, age integer CHECK (age >= 0), notes text);`;

const configs = (columns) =>
  `CREATE TABLE field_configs (table_name varchar(64), column_name varchar(64), ${columns},
    PRIMARY KEY (table_name, column_name));`;

const WIDE = configs(`caption varchar(20), type text, position smallint, required boolean,
  max_length integer, options json, settings json`);

/** Edits a form over the API, as the page does. */
function designing(bench) {
  const path = (table) => `/tables/${encodeURIComponent(table)}/design`;
  const read = async (table = 'people') => (await bench.editor.request('GET', path(table))).body;
  const send = (definition, etag, table = 'people') =>
    bench.editor.request('PUT', path(table), { body: { definition, etag } });

  /** `edits` are properties by column, and `undefined` removes one. */
  async function attempt(edits, { order, table } = {}) {
    const { fields, etag } = await read(table);
    const ordered = order?.map((column) => fields.find(({ model }) => model[0] === column)) ?? fields;
    const edited = ordered.map((field) => ({ ...field, ...edits[field.model[0]] }));
    return send(edited, etag, table);
  }

  async function save(edits, options) {
    const { status, body } = await attempt(edits, options);
    expect(status, body.message).to.equal(200);
    return body;
  }

  /** Each row's cells that are not NULL, spelled alike for every database. */
  async function stored() {
    const rows = await bench.query('SELECT * FROM field_configs ORDER BY table_name, column_name');
    const spelled = (column, cell) => {
      if (/^(options|settings)$/.test(column) && typeof cell === 'string') return JSON.parse(cell);
      return typeof cell === 'boolean' ? Number(cell) : cell;
    };
    return rows.map(({ table_name: table, column_name: column, ...cells }) => {
      const given = Object.entries(cells).filter(([key, cell]) => key !== 'id' && cell !== null);
      return [
        `${table}.${column}`,
        Object.fromEntries(given.map(([key, cell]) => [key, spelled(key, cell)])),
      ];
    });
  }

  const formFields = async () => (await bench.get('people/form')).body.fields;
  const field = async (column) => (await formFields()).find(({ model }) => model[0] === column);
  const order = async () => (await formFields()).map(({ model }) => model[0]);
  return { ...bench, bench, read, send, attempt, save, stored, field, order };
}

function expectRefusal({ status, body }, wanted, text) {
  expect(status, body.message).to.equal(wanted);
  expect(body.message).to.contain(text);
}

describe('customising a form', () => {
  for (const engine of [sqlite, postgres, mysql]) {
    describe(`on ${engine.name}`, () => {
      const { bench, run, lines, post, read, send, attempt, save, stored, field, order } = designing(
        useWorkbench(engine),
      );

      it('gives the SQL for a missing table, creates nothing, and saves once that has been run', async () => {
        await run(PEOPLE);
        const { fields, etag, createTable } = await read();
        const options = { z: 'Last ✓ 😀', a: 'First' };
        const edited = fields.with(3, { ...fields[3], caption: 'Größe', type: 'choice', options });
        expectRefusal(await send(edited, etag), 409, 'has no table field_configs');
        expect((await bench.editor.request('GET', '/tables')).body).to.have.length(1);

        await run(createTable);
        expect(await read()).to.have.all.keys('fields', 'etag');
        expect((await send(edited, etag)).status).to.equal(200);
        expect(await stored()).to.deep.equal([
          ['people.notes', { caption: 'Größe', type: 'choice', settings: { options } }],
        ]);
        expect(Object.keys((await field('notes')).options)).to.deep.equal(['z', 'a']);
      });

      it('stores what differs, in its own column or else in settings, and removes what is put back', async () => {
        await run(PEOPLE + WIDE);
        await save({});
        expect(await stored()).to.deep.equal([]);

        const name = { caption: 'Called', maxLength: 10, placeholder: 'Ann' };
        await save({ name, notes: { required: true, type: 'choice', options: ['a'] } });
        const notes = ['people.notes', { type: 'choice', required: 1, options: ['a'] }];
        expect(await stored()).to.deep.equal([
          ['people.name', { caption: 'Called', max_length: 10, settings: { placeholder: 'Ann' } }],
          notes,
        ]);
        expect((await post('people', { id: 1, name: 'Bartholomew', notes: 'a' })).body.errors).to.have.keys(
          'name',
        );

        await save({ name: { maxLength: 40, placeholder: undefined } });
        expect(await stored()).to.deep.equal([['people.name', { caption: 'Called' }], notes]);
        await save({ name: { caption: undefined } });
        expect(await stored()).to.deep.equal([notes]);
      });

      it('keeps in settings a value that its own column would give back as another', async () => {
        await run(PEOPLE + WIDE);
        await save({ age: { caption: 'Years', required: true } });
        await save({ age: { caption: false, required: 'create' } });
        expect(await stored()).to.deep.equal([
          ['people.age', { settings: { caption: false, required: 'create' } }],
        ]);
        await save({ age: { caption: 'Years', required: false } });
        expect(await stored()).to.deep.equal([['people.age', { caption: 'Years' }]]);
      });

      it('takes a generated property away, and gives it back', async () => {
        await run(PEOPLE + WIDE);
        const saved = await save({ name: { maxLength: undefined, required: undefined } });
        expect(await stored()).to.deep.equal([
          ['people.name', { required: 0, settings: { maxLength: null } }],
        ]);
        expect(saved.fields[1]).not.to.have.property('maxLength');
        await save({ name: { maxLength: 40, required: 'present' } });
        expect(await stored()).to.deep.equal([]);
      });

      it('stores one position for one move, and none once the field is back', async () => {
        await run(PEOPLE + WIDE);
        await save({}, { order: ['notes', 'id', 'name', 'age'] });
        expect(await stored()).to.deep.equal([['people.notes', { position: 0 }]]);
        expect(await order()).to.deep.equal(['notes', 'id', 'name', 'age']);
        await save({}, { order: ['id', 'name', 'age', 'notes'] });
        expect(await stored()).to.deep.equal([]);
      });

      it('leaves alone other rows, unknown columns and unknown settings', async () => {
        await run(`${PEOPLE}
          CREATE TABLE field_configs (id integer PRIMARY KEY, table_name varchar(64), column_name varchar(64),
            caption text, owner text, settings text);
          INSERT INTO field_configs VALUES (1, 'people', 'name', 'Old', 'kim', NULL), (2, 'people', 'gone', 'Gone', NULL, NULL),
            (3, 'people', 'age', NULL, NULL, '{"ticket":12345678901234567890,"MAX":9}'), (4, 'people', 'notes', NULL, NULL, '{ "rows" : 2 }'),
            (5, 'pets', 'name', 'Pet', NULL, NULL), (6, 'PEOPLE', 'name', 'Loud', NULL, NULL)`);
        const everything = () => lines('SELECT id, caption, owner, settings FROM field_configs ORDER BY id');
        const before = await everything();
        await save({ name: { caption: undefined }, age: { MAX: undefined, max: 99 } });
        expect(await everything()).to.deep.equal(
          before.with(0, '1||kim|').with(2, '3|||{"ticket":12345678901234567890,"max":99}'),
        );
      });

      it('edits the duplicate that counts, and does not bring the other into force', async () => {
        await run(`${PEOPLE}
          CREATE TABLE field_configs (id integer PRIMARY KEY, table_name text, column_name text, caption text);
          INSERT INTO field_configs VALUES (1, 'people', 'name', 'First'), (2, 'people', 'name', 'Second')`);
        await save({ name: { caption: undefined } });
        expect(await lines('SELECT id, caption FROM field_configs ORDER BY id')).to.deep.equal([
          '1|First',
          '2|',
        ]);
        expect(await field('name')).not.to.have.property('caption');
      });

      it("does not let the defaults of a new row's columns change the field", async () => {
        await run(
          PEOPLE +
            configs(`caption text, type varchar(20) DEFAULT 'text', position integer NOT NULL DEFAULT 0,
          required boolean NOT NULL DEFAULT false, settings text`),
        );
        const before = await field('name');
        await save({ name: { caption: 'Called' }, age: { caption: 'Years' } });
        expect(await field('name')).to.deep.equal({ ...before, caption: 'Called' });
        expect(await order()).to.deep.equal(['id', 'name', 'age', 'notes']);
        await save({ age: { caption: undefined } });
        expect(await lines('SELECT column_name FROM field_configs')).to.deep.equal(['name']);
      });

      it('writes nothing if one row is refused', async () => {
        await run(PEOPLE + configs("caption text CHECK (caption <> 'No')"));
        const refused = await attempt({ name: { caption: 'Yes' }, notes: { caption: 'No' } });
        expectRefusal(refused, 422, 'refused the row for "notes"');
        expect(await stored()).to.deep.equal([]);
      });

      it('does not overwrite a change that it has not seen, and lets one of two saves at once through', async () => {
        await run(PEOPLE + WIDE);
        const captioned = ({ fields, etag }, index, caption) =>
          send(fields.with(index, { ...fields[index], caption }), etag);
        const seen = await read();
        await run(
          "INSERT INTO field_configs (table_name, column_name, caption) VALUES ('people', 'name', 'Theirs')",
        );
        expectRefusal(await captioned(seen, 1, 'Mine'), 412, 'Someone else');
        expect(await stored()).to.deep.equal([['people.name', { caption: 'Theirs' }]]);

        const current = await read();
        const answers = await Promise.all([captioned(current, 2, 'A'), captioned(current, 3, 'B')]);
        expect(answers.map(({ status }) => status)).to.have.members([200, 412]);
        expect(await stored()).to.have.length(2);
      });

      it('takes names with quotes in them as data', async () => {
        const [table, column] = [`it's "odd"; --`, `a"b'.c`];
        const quoted = (name) => `"${name.replaceAll('"', '""')}"`;
        await run(`CREATE TABLE ${quoted(table)} (id integer PRIMARY KEY, ${quoted(column)} text);
          ${configs(`${quoted('x"y')} text`)}`);
        await save({ [column]: { 'x"y': `'); --` } }, { table });
        expect(await stored()).to.deep.equal([[`${table}.${column}`, { 'x"y': `'); --` }]]);
        await run(`DROP TABLE ${quoted(table)}`);
      });

      it('never touches a table of that name with another purpose', async () => {
        await run(`${PEOPLE} CREATE TABLE field_configs (id integer PRIMARY KEY, caption text)`);
        expect(await read()).to.have.all.keys('fields', 'etag', 'obstacle');
        expectRefusal(await attempt({ name: { caption: 'Called' } }), 409, 'another purpose');
        expect(await lines('SELECT * FROM field_configs')).to.deep.equal([]);
      });
    });
  }

  describe('on any database', () => {
    const { bench, run, lines, read, send, attempt, save, stored, field } = designing(useWorkbench(sqlite));

    it('refuses a definition that stored configs cannot say, and says why', async () => {
      await run(PEOPLE + WIDE);
      const { fields, etag } = await read();
      const named = (more) => fields.with(1, { ...fields[1], ...more });
      for (const [definition, text] of [
        ['text', 'must be a list of fields'],
        [{ title: 'People', fields }, `Remove the form's "title"`],
        [fields.with(1, null), 'Field 2 must be an object'],
        [named({ model: ['called'] }), 'cannot be renamed'],
        [[{ type: 'fieldset', fields }], 'Field 1 has no "model"'],
        [fields.slice(1), '"id" has no field'],
        [[...fields, fields[0]], '"id" has more than one field'],
        [named({ type: 'strng' }), 'Did you mean "string"'],
        [named({ validators: { vat: true } }), 'No validator "vat"'],
      ]) {
        expectRefusal(await send(definition, etag), 422, text);
      }
      expectRefusal(await send(named({ caption: 'Called' })), 428, 'etag');
      expect(await stored()).to.deep.equal([]);
    });

    it('says which column the table lacks', async () => {
      await run(PEOPLE + configs('caption text'));
      expectRefusal(await attempt({ age: { suffix: 'years' } }), 422, 'Add a text column "settings"');
      expectRefusal(await attempt({ age: { min: undefined } }), 422, '"min" of "age" cannot be stored');
      expectRefusal(await attempt({}, { order: ['name', 'id', 'age', 'notes'] }), 422, 'column "position"');
    });

    it('does not unlock a computed column', async () => {
      await run(`CREATE TABLE people (id integer PRIMARY KEY, twice integer AS (id * 2)); ${WIDE}`);
      expectRefusal(await attempt({ twice: { readOnly: undefined } }), 422, 'stays read-only');
    });

    it('keeps settings that are not JSON, and still saves what has a column', async () => {
      await run(
        `${PEOPLE + WIDE} INSERT INTO field_configs (table_name, column_name, settings) VALUES ('people', 'age', '{min')`,
      );
      expectRefusal(await attempt({ age: { suffix: 'years' } }), 422, 'are not a JSON object');
      await save({ age: { caption: 'Years' } }, { order: ['age', 'id', 'name', 'notes'] });
      expect(await lines('SELECT caption, settings FROM field_configs')).to.deep.equal(['Years|{min']);
    });

    it('writes nothing for a value that is only spelled in another way', async () => {
      await run(`${PEOPLE + WIDE} INSERT INTO field_configs (table_name, column_name, required, options)
        VALUES ('people', 'notes', 'yes', '[ "a" ]')`);
      await save({ notes: { required: true, options: ['a'] }, age: { hidden: false } });
      expect(await lines('SELECT required, options FROM field_configs')).to.deep.equal(['yes|[ "a" ]']);
    });

    it('stores no more than the options that replace a look-up, and the type that fields would change', async () => {
      await run(
        `CREATE TABLE people (id integer PRIMARY KEY, boss integer REFERENCES people, extra json); ${WIDE}`,
      );
      const fields = [{ model: 'a' }];
      await save({ boss: { optionsFrom: undefined, options: [1] }, extra: { fields } });
      expect(await stored()).to.deep.equal([
        ['people.boss', { options: [1] }],
        ['people.extra', { type: 'json', settings: { fields } }],
      ]);
      await save({ boss: { options: undefined }, extra: { fields: undefined } });
      expect(await stored()).to.deep.equal([]);
      expect(await field('boss')).to.have.property('optionsFrom');
    });

    it('undoes a save that a trigger has changed', async () => {
      await run(`${PEOPLE + WIDE} CREATE TRIGGER shout AFTER INSERT ON field_configs
        BEGIN UPDATE field_configs SET caption = upper(caption); END`);
      expectRefusal(await attempt({ name: { caption: 'Called' } }), 409, 'did not give the form back');
      expect(await stored()).to.deep.equal([]);
    });

    it('notices that the table has another column', async () => {
      await run(PEOPLE + WIDE);
      const { fields, etag } = await read();
      await run('ALTER TABLE people ADD city text');
      expectRefusal(await send(fields, etag), 412, 'the columns of its table');
    });

    it('offers no save and no SQL with --read-only', async () => {
      await run(PEOPLE);
      const editor = await startEditor(bench.database.address, '--read-only');
      try {
        const readOnly = designing({ editor });
        expect(await readOnly.read()).to.have.all.keys('fields', 'etag', 'obstacle');
        await run(WIDE);
        expectRefusal(await readOnly.attempt({ name: { caption: 'Called' } }), 403, '--read-only');
      } finally {
        await editor.stop();
      }
    });
  });

  describe('with narrow rights', () => {
    const { run, lines, read, attempt, save, stored } = designing(useWorkbench(postgres, { asClerk: true }));
    const CALLED =
      "INSERT INTO field_configs (table_name, column_name, caption) VALUES ('people', 'name', 'Called');";

    it('writes only what the grants allow, and empties a row that it may not delete', async () => {
      await run(`${PEOPLE + WIDE + CALLED} GRANT SELECT ON people, field_configs TO PUBLIC`);
      expect((await read()).obstacle).to.contain('may not write to field_configs');
      expectRefusal(await attempt({ name: { caption: 'Known as' } }), 403, 'may not write');

      await run('GRANT UPDATE (caption) ON field_configs TO PUBLIC');
      expectRefusal(await attempt({ name: { prefix: 'Dr' } }), 403, 'the column "settings"');
      expectRefusal(await attempt({ name: { caption: 'A' }, age: { caption: 'B' } }), 403, 'may not insert');
      expect(await stored()).to.deep.equal([['people.name', { caption: 'Called' }]]);
      await save({ name: { caption: undefined } });
      expect(await stored()).to.deep.equal([['people.name', {}]]);
    });

    it('neither shows nor loses what the connection may not read, and stores no grant as a property', async () => {
      await run(`${PEOPLE + WIDE + CALLED} UPDATE field_configs SET type = 'text';
        GRANT SELECT (id, name) ON people TO PUBLIC;
        GRANT SELECT (table_name, column_name, caption), UPDATE, DELETE ON field_configs TO PUBLIC`);
      const { fields } = await save({ name: { caption: undefined } });
      expect(fields.map(({ model, readOnly }) => [model[0], readOnly])).to.deep.equal([
        ['id', undefined],
        ['name', undefined],
      ]);
      expect(await lines('SELECT caption, type FROM field_configs')).to.deep.equal(['|text']);
    });

    it('does not overwrite a row that changes in the course of the save', async () => {
      const meddle = trigger(
        'AFTER INSERT ON field_configs',
        "UPDATE field_configs SET caption = 'Theirs' WHERE column_name = 'name'; RETURN NULL;",
      );
      await run(`${PEOPLE + WIDE + CALLED + meddle} GRANT ALL ON people, field_configs TO PUBLIC`);
      expectRefusal(
        await attempt({ id: { caption: 'No.' }, name: { caption: 'Mine' } }),
        412,
        'Someone else',
      );
      expect(await stored()).to.deep.equal([['people.name', { caption: 'Called' }]]);
    });
  });
});
