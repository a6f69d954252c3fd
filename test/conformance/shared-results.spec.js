// Rows share the result of an expression that names nothing of their own. Each must still get what it would alone.
import { expect } from 'chai';
import sinon from 'sinon';
import { inEachHost, render } from './driver.js';

const table = (column) => [
  { model: 'rows', type: 'table<object>', fields: [{ model: 'w', type: 'integer' }, column] },
];
const computed = (compute) => table({ model: 'c', type: 'integer', compute });
const rowsOf = (...weights) => ({ rows: weights.map((w) => ({ w })) });
const results = (form) => [0, 1].map((index) => form.editor.field(`/rows/${index}/c`).value);

inEachHost('a list helper in each row', () => {
  for (const [compute, expected] of Object.entries({
    'count($root.rows, $item.w > 1)': [1, 1],
    'count($root.rows, $item.w > w)': [1, 0],
    'count($root.rows, $item.w > $this.w)': [1, 0],
    'sum($root.rows, $item.w * $index)': [0, 4],
    'sum($root.rows, count($root.rows, $item.w > w))': [2, 0],
    'sum($root.rows, sum([$item.w, 1]))': [6, 6],
  })) {
    it(`gives each row its own result of ${compute}`, () => {
      expect(results(render(computed(compute), rowsOf(1, 3)))).to.deep.equal(expected);
    });
  }

  it('reads its own `$parent`, also once that has moved', () => {
    const fields = computed('sum($parent.rows, $item.w) + sum([100], $item * $parent.$index)');
    const form = render([{ model: 'groups', type: 'array<object>', fields }], {
      groups: [rowsOf(1, 3), rowsOf(5, 5)],
    });
    const sums = () => [0, 1].map((index) => form.editor.field(`/groups/${index}/rows/1/c`).value);
    expect(sums()).to.deep.equal([4, 110]);
    form.apply(() => form.editor.field('groups').moveChild(1, 0));
    expect(sums()).to.deep.equal([10, 104]);
  });

  it('asks an action once for each row', () => {
    const note = sinon.spy((w) => w);
    const form = render(computed('sum($root.rows, note($item.w))'), rowsOf(1, 3), { actions: { note } });
    expect(results(form)).to.deep.equal([4, 4]);
    note.resetHistory();
    form.editor.refresh();
    expect(note.args.flat().slice(0, 4)).to.deep.equal([1, 3, 1, 3]);
  });

  it('follows an action that comes to take its name', () => {
    const form = render(computed('count($root.rows)'), rowsOf(1, 3), { actions: {} });
    expect(results(form)).to.deep.equal([2, 2]);
    form.apply((inputs) => (inputs.actions = { count: () => 7 }));
    expect(results(form)).to.deep.equal([7, 7]);
  });

  it('works again once a list that was past the limit is shorter', () => {
    const fields = computed('count($root.all, some($root.all, $item > 0))');
    const form = render(fields, { ...rowsOf(1, 3), all: Array(600).fill(1) });
    expect(form.all('.field-fault')[0].textContent).to.contain('[dynamic-form:limit]');
    form.apply(({ data }) => data.all.splice(2));
    expect(form.all('.field-fault')).to.have.length(0);
    expect(results(form)).to.deep.equal([2, 2]);
  });

  it('offers every row the options as they are now', () => {
    const boss = { model: 'boss', type: 'choice', dynamic: { options: 'map($root.rows, $item.w)' } };
    const form = render(table(boss), rowsOf(1, 3));
    form.type('/rows/0/w', '5');
    form.press('Add Rows');
    form.type('/rows/2/w', '6');
    for (const index of [0, 1, 2]) {
      const labels = [...form.control(`/rows/${index}/boss`).options].map(({ label }) => label);
      expect(labels).to.deep.equal(['', '5', '3', '6']);
    }
  });
});
