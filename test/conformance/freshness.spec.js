import { expect } from 'chai';
import fc from 'fast-check';
import { definition, record, steps } from '../support/formula-forms.js';
import { inEachHost, render, settle } from './driver.js';

const RUNS = 40;
const plain = (value) => JSON.parse(JSON.stringify(value));

function onList(method) {
  return (form, { path, at, to }) => {
    const list = form.editor.field(path);
    const isOffered = list?.visible && !list.readOnly && Math.max(at ?? -1, to ?? -1) < list.children.length;
    if (isOffered) form.apply(() => list[method](at, to));
  };
}

const ACTIONS = {
  type(form, { path, text }) {
    const box = form.row(path) && form.control(path);
    if (box && !box.readOnly) form.enter(path, text);
  },
  toggle: (form) => form.control('/flag').click(),
  add: onList('addChild'),
  remove: onList('removeChild'),
  copy: onList('copyChild'),
  move: onList('moveChild'),
  undo: (form) => form.apply(() => form.editor.undo()),
  redo: (form) => form.apply(() => form.editor.redo()),
  reset: (form) => form.apply(() => form.editor.reset()),
  write(form, { path, value }) {
    const keys = path.split('/').slice(1);
    const holder = keys.slice(0, -1).reduce((outer, key) => outer?.[key], form.data);
    if (holder) form.apply(() => (holder[keys.at(-1)] = value));
  },
  reverse: (form) => form.apply(({ data }) => data.rows?.reverse()),
  splice: (form, { at, count, rows }) => form.apply(({ data }) => data.rows?.splice(at, count, ...rows)),
  open: (form, step) => form.apply((page) => (page.data = step.record)),
};

/** A form that opens trusts a stored result, so only one that gets none would show that a result is stale. */
function withoutResults(data) {
  return JSON.parse(JSON.stringify(data), (key, value) =>
    key === 'c' || key === 'total' ? undefined : value,
  );
}

function stateOf(form) {
  const boxes = form.all('input').filter((box) => !box.closest('[hidden]'));
  const describeBox = (box) =>
    [
      box.closest('[data-path]').dataset.path,
      box.type === 'checkbox' ? box.checked : box.value,
      box.readOnly ? 'read-only' : '',
      box.ariaRequired ? 'required' : '',
    ].join(' ');
  return {
    boxes: boxes.map(describeBox),
    errors: form.editor.errors.map(({ path, rule }) => `${path} ${rule}`),
    faults: form.all('.field-fault').length,
  };
}

function freshState(fields, data) {
  const form = render(plain(fields), data);
  const state = stateOf(form);
  form.close();
  return state;
}

function expectSame(live, fresh) {
  expect(live, JSON.stringify({ live, fresh })).to.deep.equal(fresh);
}

inEachHost('a live form', function () {
  this.timeout(120_000);

  it('equals a fresh one on the same data, after any edits, moves, undos and outside changes', async () => {
    const holds = async (fields, data, actions) => {
      await settle();
      const form = render(plain(fields), plain(data));
      try {
        for (const action of plain(actions)) {
          ACTIONS[action.kind](form, action);
          const state = stateOf(form);
          expectSame(state, freshState(fields, plain(form.data)));
          expectSame(state.boxes, freshState(fields, withoutResults(form.data)).boxes);
        }
      } finally {
        form.close();
      }
    };
    await fc.assert(fc.asyncProperty(definition, record, steps, holds), {
      seed: 20261223,
      numRuns: RUNS,
      includeErrorInReport: true,
    });
  });
});

inEachHost('a computed field that drops its value when hidden', () => {
  it('takes its result along, also one that the record never had', () => {
    const fields = [
      {
        model: 'rows',
        type: 'array<object>',
        fields: [
          { model: 'c', type: 'integer', compute: '2', visibleWhen: '$root.flag', whenHidden: 'drop' },
        ],
      },
      { model: 'flag', type: 'boolean' },
      { model: 'note', visibleWhen: 'rows[0].c > 1' },
    ];
    const form = render(fields, { flag: true, rows: [{}] });
    expect(form.row('/note').hidden).to.equal(false);
    form.control('/flag').click();
    expect(form.row('/note').hidden).to.equal(true);
  });
});

inEachHost('an undo after an outside change', () => {
  const fields = [
    { model: 'rate', type: 'integer' },
    {
      model: 'rows',
      type: 'table<object>',
      fields: [
        { model: 'n', type: 'integer' },
        { model: 'c', type: 'integer', compute: 'n * $root.rate' },
      ],
    },
  ];

  for (const [edit, act] of Object.entries({
    'a typed value': (form) => form.enter('/rows/0/n', '3'),
    'a removed row': (form) => form.press('Remove Rows 1'),
  })) {
    it(`brings back ${edit} with the result that follows from the record now`, () => {
      const form = render(fields, { rate: 10, rows: [{ n: 2, c: 20 }] });
      act(form);
      form.apply(({ data }) => (data.rate = 100));
      form.apply(() => form.editor.undo());
      expect(form.data).to.deep.equal({ rate: 100, rows: [{ n: 2, c: 200 }] });
    });
  }
});
