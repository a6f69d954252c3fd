// What one edit costs, in counts. Times are the benchmark's.
import { expect } from 'chai';
import sinon from 'sinon';
import { Environments } from '../../lib/core/derived/environments.ts';
import { Fraction } from '../../lib/core/kinds/fraction.ts';
import { inEachHost, render } from './driver.js';

const SIZES = [10, 100];
const listOf = (length, make) => Array.from({ length }, (_, index) => make(index));

const table = (columns, ...after) => [{ model: 'rows', type: 'table<object>', fields: columns }, ...after];
const weight = { model: 'w', type: 'integer' };
const rowsOf = (size) => ({ rows: listOf(size, () => ({ w: 1 })) });

function costOf(form, action) {
  // A field's expressions get one environment each time that they run.
  const evaluations = sinon.spy(Environments.prototype, 'beside');
  const additions = sinon.spy(Fraction.prototype, 'plus');
  const observer = new MutationObserver(() => undefined);
  observer.observe(form.root, { subtree: true, childList: true, attributes: true, characterData: true });
  try {
    action();
    const changes = observer.takeRecords().length;
    return { evaluations: evaluations.callCount, additions: additions.callCount, changes };
  } finally {
    observer.disconnect();
    evaluations.restore();
    additions.restore();
  }
}

/** The cost of a keystroke at each size. The first one also makes the form dirty, so the second is counted. */
function keystrokes(path, build) {
  return SIZES.map((size) => {
    const form = render(...build(size), { drawing: 'all' });
    form.type(path, '2');
    return costOf(form, () => form.type(path, '3'));
  });
}

inEachHost('the cost of an edit', () => {
  it('is the same among 10 fields with conditions and among 100', () => {
    const conditional = (index) => ({ model: `f${index}`, visibleWhen: `f${index - 1} != 3` });
    const [small, large] = keystrokes('/f0', (size) => [listOf(size, conditional), {}]);
    expect(large).to.deep.equal(small);
    expect(small.evaluations).to.equal(2);
    expect(small.changes).to.be.within(1, 12);
  });

  it('is one row and its totals, in a table with a computed column', () => {
    const amount = { model: 'amount', type: 'number', compute: 'w * 2', total: true };
    const grand = { model: 'grand', type: 'number', compute: "sum(rows, 'amount')" };
    const [small, large] = keystrokes('/rows/0/w', (size) => [table([weight, amount], grand), rowsOf(size)]);
    expect([large.evaluations, large.changes]).to.deep.equal([small.evaluations, small.changes]);
    expect(small.evaluations).to.be.within(2, 4);
    expect(small.changes).to.be.within(1, 4);
  });

  it('grows in step with the rows, where each has its share of one sum', () => {
    const share = { model: 'share', type: 'number', compute: "w / sum($root.rows, 'w')" };
    const costs = keystrokes('/rows/0/w', (size) => [table([weight, share]), rowsOf(size)]);
    costs.forEach(({ evaluations, additions }, at) => {
      expect(evaluations).to.be.within(SIZES[at], SIZES[at] * 2);
      expect(additions).to.be.at.most(SIZES[at]);
    });
  });

  it('grows in step with the rows, where each calls a list helper on all of them', () => {
    const share = { model: 'share', type: 'number', compute: 'w / sum($parent.rows, $item.w * 2)' };
    const costs = keystrokes('/rows/0/w', (size) => [table([weight, share]), rowsOf(size)]);
    costs.forEach(({ additions }, at) => expect(additions).to.be.within(1, SIZES[at]));
  });

  it('is one list of options, where each row takes the same ones from the record', () => {
    const boss = { model: 'boss', type: 'choice', dynamic: { options: 'map($root.rows, $item.w + 10)' } };
    const costs = keystrokes('/rows/0/w', (size) => [table([weight, boss]), rowsOf(size)]);
    costs.forEach(({ additions }, at) => expect(additions).to.be.within(1, SIZES[at]));
  });

  it('is nothing for a refresh that finds no change', () => {
    const share = { model: 'share', type: 'number', compute: "w / sum($root.rows, 'w')", total: true };
    const form = render(table([weight, share]), rowsOf(100), { drawing: 'all' });
    form.apply();
    expect(costOf(form, () => form.apply())).to.deep.equal({ evaluations: 0, additions: 0, changes: 0 });
  });

  it('is the same for adding a row to 10 and to 100', () => {
    const [small, large] = SIZES.map((size) => {
      const form = render(table([weight, { model: 'c', compute: 'w + 1' }]), rowsOf(size), {
        drawing: 'all',
      });
      form.press('Add Rows');
      return costOf(form, () => form.press('Add Rows'));
    });
    expect(large).to.deep.equal(small);
    expect(small.evaluations).to.be.within(1, 4);
  });
});
