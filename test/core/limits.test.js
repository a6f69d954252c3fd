import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { checkFields, validate } from 'dynamic-table-form/core';
import { OUTSIZED } from '../support/outsized.js';

const program = fileURLToPath(new URL('../support/outsized.js', import.meta.url));
const nest = (count, wrap, core) => Array.from({ length: count }).reduce(wrap, core);

describe('past a limit', function () {
  this.timeout(90_000);

  for (const [name, [code]] of Object.entries(OUTSIZED)) {
    // The cap on time only turns a hang into a failure; without the limits these would take hours.
    it(`${name} is refused within 256 MB`, () => {
      const run = spawnSync(process.execPath, ['--max-old-space-size=256', program, name], {
        encoding: 'utf8',
        timeout: 60_000,
      });
      expect(run.stdout.trim(), run.stderr).to.equal(code);
    });
  }
});

describe('at a limit', () => {
  it('20,000 fields, and 64 levels of a type or a definition, are read', () => {
    const forms = [
      Array.from({ length: 20_000 }, (_, index) => ({ model: `f${index}` })),
      [{ model: 'a', type: `${'array<'.repeat(64)}string${'>'.repeat(64)}` }],
      nest(63, (fields) => [{ model: 'a', fields }], [{ model: 'a' }]),
    ];
    expect(forms.flatMap((form) => checkFields(form))).to.deep.equal([]);
  });

  it('250 levels of data are checked', async () => {
    const types = {
      Node: {
        fields: [
          { model: 'a', type: 'Node' },
          { model: 'n', type: 'integer' },
        ],
      },
    };
    const errors = await validate(
      { types, fields: [{ model: [], type: 'Node' }] },
      nest(250, (a) => ({ a }), { n: 'x' }),
    );
    expect(errors.map(({ path }) => path)).to.deep.equal([`${'/a'.repeat(250)}/n`]);
  });
});
