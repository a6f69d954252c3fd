import { expect } from 'chai';
import { click, deepFreeze, inEachHost, render, type } from './driver.js';

const tags = [{ model: 'tags', type: 'array<string>' }];
const boxes = (form) => form.all('input').map((box) => box.value);

function rename(form, path, name) {
  const box = form.row(path).querySelector('input');
  type(box, name);
  box.dispatchEvent(new Event('change'));
  return box;
}

inEachHost('arrays', () => {
  it('takes errors and half-typed text away with their row', () => {
    const fields = [
      {
        model: 'items',
        type: 'array<object>',
        fields: [
          { model: 'name', required: true },
          { model: 'n', type: 'integer' },
        ],
      },
    ];
    const form = render(fields, { items: [{ name: '' }, { name: 'b' }] });
    form.enter('/items/0/n', '1x');
    form.submit();
    form.press('Remove Items 1');
    expect([boxes(form), form.messages(), form.editor.valid]).to.deep.equal([['b', ''], [], true]);
    expect(form.data).to.deep.equal({ items: [{ name: 'b' }] });
  });

  it('keeps half-typed text with its item when the page reorders the list', () => {
    const form = render([{ model: 'rows', type: 'object[]', fields: [{ model: 'n', type: 'integer' }] }], {
      rows: [{ n: 1 }, { n: 2 }],
    });
    form.enter('/rows/0/n', '1x');
    form.apply(({ data }) => data.rows.reverse());
    expect(boxes(form)).to.deep.equal(['2', '1x']);
    expect(form.editor.errors.map(({ path }) => path)).to.deep.equal(['/rows/1/n']);
  });

  it('reads and writes at any depth', () => {
    const fields = [
      { model: 'rows', type: 'array<object>', fields: [{ model: 'range.low', type: 'integer' }] },
      { model: 'deep', type: 'array<map<array<date>>>' },
    ];
    const form = render(fields, { rows: [{ range: { low: 1 } }], deep: [{ k: ['2024-03-10'] }] });
    form.type('/rows/0/range/low', '2');
    form.type('/deep/0/k/0', '2025-01-02');
    expect(form.data).to.deep.equal({ rows: [{ range: { low: 2 } }], deep: [{ k: ['2025-01-02'] }] });
  });

  it('gives each new item its own copy of the default', () => {
    const form = render(
      deepFreeze([{ model: 'items', type: 'array<object>', item: { default: { tags: [] } }, fields: tags }]),
      {},
    );
    form.press('Add Items');
    form.press('Add Items');
    form.press('Add Tags', form.row('/items/0'));
    expect(form.data).to.deep.equal({ items: [{ tags: [''] }, { tags: [] }] });
  });

  it('moves an item with its elements and the focus, and copies one deeply', () => {
    const form = render([{ model: 'rows', type: 'array<array<string>>' }], { rows: [['a'], ['b']] });
    const button = form.button('Move down Rows 1');
    click(button);
    expect(document.activeElement).to.equal(button);
    expect(button.ariaLabel).to.equal('Move down Rows 2');
    form.press('Copy Rows 2');
    expect(document.activeElement).to.equal(form.control('/rows/2/0'));
    form.type('/rows/2/0', 'c');
    expect(form.data.rows).to.deep.equal([['b'], ['a'], ['c']]);
  });

  it('is changed and dirty after a removal, and focuses Add when the last item goes', () => {
    const form = render(tags, { tags: ['a'] });
    form.press('Remove Tags 1');
    expect([form.data, form.editor.changed, form.isFormDirty]).to.deep.equal([{ tags: [] }, true, true]);
    expect(document.activeElement).to.equal(form.button('Add Tags'));
    expect(document.querySelector('[aria-live]').textContent).to.equal('Tags 1 removed');
  });

  it('is absent again when the only added item is removed', () => {
    const form = render([...tags, { model: 'm', type: 'map<integer>' }], {});
    for (const name of ['Add Tags', 'Remove Tags 1', 'Add M', 'Remove key']) form.press(name);
    expect(form.data).to.deep.equal({});
  });

  it('clears the uniqueItems error when one of two equal items is removed', () => {
    const form = render([{ ...tags[0], uniqueItems: true }], { tags: ['a', 'a'] });
    expect(form.messages()).to.deep.equal(['Tags must have no duplicates']);
    form.press('Remove Tags 2');
    expect(form.messages()).to.deep.equal([]);
  });
});

inEachHost('maps and tuples', () => {
  const map = [{ model: 'm', type: 'map<integer>' }];

  it('keeps the order and the elements of an entry that is renamed', () => {
    const form = render(map, { m: { a: 1, b: 2 } });
    const value = form.control('/m/a');
    rename(form, '/m/a', 'c');
    expect(Object.entries(form.data.m)).to.deep.equal([
      ['c', 1],
      ['b', 2],
    ]);
    expect(form.control('/m/c')).to.equal(value);
    rename(form, '/m/b', '15');
    expect(boxes(form)).to.deep.equal(['c', '1', '15', '2']);
  });

  it('refuses a name that is taken, with a message', () => {
    const form = render(map, { m: { a: 1, b: 2 } });
    rename(form, '/m/a', 'b');
    expect([form.data.m, form.messages('/m/a')]).to.deep.equal([{ a: 1, b: 2 }, ['“b” already exists']]);
    rename(form, '/m/a', 'a');
    expect([form.messages(), form.editor.changed]).to.deep.equal([[], false]);
  });

  it('adds, moves and copies entries, with the focus in the new key', () => {
    const form = render(map, { m: { a: 1 } });
    form.press('Add M');
    expect(document.activeElement.value).to.equal('key');
    form.press('Move up key');
    form.press('Copy a');
    expect(JSON.stringify(form.data.m)).to.equal('{"key":null,"a":1,"a2":1}');
  });

  it('asks for a name that matches keyPattern, and leaves other keys alone', () => {
    const form = render([{ ...map[0], keyPattern: '^x-' }], { m: { other: true } });
    form.press('Add M');
    form.type('/m/key', '1');
    expect(form.editor.valid).to.equal(false);
    rename(form, '/m/key', 'x-a');
    expect([form.data.m, form.editor.valid]).to.deep.equal([{ other: true, 'x-a': 1 }, true]);
  });

  it('keeps an entry named __proto__ off the prototype', () => {
    const form = render([{ model: 'm', type: 'map<map<string>>' }], { m: { a: { x: 'y' } } });
    rename(form, '/m/a', '__proto__');
    form.type('/m/__proto__/x', 'z');
    expect(JSON.stringify(form.data)).to.equal('{"m":{"__proto__":{"x":"z"}}}');
    expect([{}.x, form.data.m.x]).to.deep.equal([undefined, undefined]);
  });

  it('gives each position of a tuple its type, and leaves no holes', () => {
    const form = render([{ model: 'pair', type: 'tuple<string, integer>' }], {});
    form.type('/pair/1', '5');
    expect(form.data).to.deep.equal({ pair: [null, 5] });
    form.type('/pair/1', '');
    expect(form.data).to.deep.equal({});
  });
});

inEachHost('movable and copyable', () => {
  const people = (type, more) => [{ model: 'people', type, fields: [{ model: 'name' }], ...more }];
  const two = (type) =>
    type === 'map' ? { a: { name: 'Ann' }, b: { name: 'Bo' } } : [{ name: 'Ann' }, { name: 'Bo' }];
  const names = (form) => Object.values(form.data.people).map(({ name }) => name);
  const firstTools = (form) =>
    [...form.one('.dtf-tools').children].filter((tool) => tool.checkVisibility()).map((tool) => tool.title);

  function dragFirstOntoLast(form) {
    const items = form.all('.dtf-item, tbody tr, [role=tab]');
    const init = { bubbles: true, cancelable: true, dataTransfer: new DataTransfer() };
    (items[0].querySelector('.dtf-grip') ?? items[0]).dispatchEvent(new DragEvent('dragstart', init));
    items.at(-1).dispatchEvent(new DragEvent('drop', init));
  }

  for (const type of ['array', 'table', 'tabarray', 'map']) {
    it(`offers no way to move the items of the type ${type} if it is not movable`, () => {
      const fixed = render(people(type, { movable: false }), { people: two(type) });
      const free = render(people(type), { people: two(type) });
      dragFirstOntoLast(fixed);
      dragFirstOntoLast(free);
      expect(firstTools(fixed)).to.deep.equal(['Copy', 'Remove']);
      expect(fixed.all('[draggable]').filter((grip) => grip.checkVisibility())).to.deep.equal([]);
      expect(names(fixed)).to.deep.equal(['Ann', 'Bo']);
      expect(names(free)).to.deep.equal(['Bo', 'Ann']);
    });
  }

  it('has no copy button where the list is not copyable, as a database spells it too', () => {
    for (const more of [{ copyable: false }, { COPYABLE: 'N' }]) {
      const form = render(people('array', more), { people: two('array') });
      expect(firstTools(form)).to.deep.equal(['', 'Move up', 'Move down', 'Remove']);
    }
  });

  it("leaves a value of another shape to the caller's own ends", () => {
    const form = render(people('array', { movable: 'by admins', copyable: ['name'] }), {
      people: two('array'),
    });
    expect(firstTools(form)).to.deep.equal(['', 'Move up', 'Move down', 'Copy', 'Remove']);
    expect(form.editor.field('/people').config.copyable).to.deep.equal(['name']);
  });
});
