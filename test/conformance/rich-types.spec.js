import { expect } from 'chai';
import { click, deepFreeze, inEachHost, render, until } from './driver.js';

function upload(form, path, file) {
  const transfer = new DataTransfer();
  transfer.items.add(file);
  Object.assign(form.control(path), { files: transfer.files }).dispatchEvent(new Event('change'));
}

inEachHost('json', () => {
  it('keeps a big number exact', () => {
    const form = render([{ model: 'j', type: 'json' }], {});
    form.type('/j', '{"id": 9007199254740993, "n": [1.5]}');
    expect([JSON.stringify(form.data), JSON.stringify(form.editor.patch()[0].value)]).to.deep.equal([
      '{"j":{"id":9007199254740993,"n":[1.5]}}',
      '{"id":9007199254740993,"n":[1.5]}',
    ]);
  });

  it('stores JSON text as it is typed, with asText', () => {
    const form = render([{ model: 'j', type: 'json', asText: true }], { j: '{ "a":1 }' });
    form.type('/j', '{ "a":1.10 }');
    expect(form.data.j).to.equal('{ "a":1.10 }');
  });

  for (const [text, line, column] of [
    ['{\n  "a": oops\n}', 2, 8],
    ['[1,]', 1, 4],
    ['{"a" 1}', 1, 6],
    ['[1] 2', 1, 5],
    ['[', 1, 2],
  ]) {
    it(`names the position of the mistake in ${JSON.stringify(text)}`, () => {
      const form = render([{ model: 'j', type: 'json' }], { j: 1 });
      form.enter('/j', text);
      expect([form.data.j, form.messages()]).to.deep.equal([
        1,
        [`J is not valid JSON at line ${line}, column ${column}`],
      ]);
    });
  }
});

inEachHost('other types', () => {
  for (const [stored, typed, saved] of [
    ['PT1H', '1h 30m', 'PT1H30M'],
    ['PT1H', '2:05', 'PT2H5M'],
    ['P1Y', '1y 2mo 3d', 'P1Y2M3D'],
    [60, '1h 1s', 3601],
  ]) {
    it(`stores the duration "${typed}" as ${saved}`, () => {
      const form = render([{ model: 'd', type: 'duration' }], { d: stored });
      form.type('/d', typed);
      expect(form.data.d).to.equal(saved);
    });
  }

  it('leaves a range alone that is outside its bounds, or between its steps', () => {
    const form = render(
      [
        { model: 'a', type: 'range', max: 10 },
        { model: 'b', type: 'range', max: 500, step: 100 },
      ],
      deepFreeze({ a: 50, b: 250 }),
    );
    expect(form.messages()).to.deep.equal(['A must be at most 10', 'B must be in steps of 100']);
  });

  it('edits a range, a rating and a colour', () => {
    const form = render(
      [
        { model: 'r', type: 'range', min: 100, max: 500 },
        { model: 's', type: 'rating' },
        { model: 'c', type: 'color' },
      ],
      { r: 300 },
    );
    expect(form.control('/r').value).to.equal('300');
    form.type('/r', '400');
    click(form.all('[type=radio]')[3]);
    Object.assign(form.one('[type=color]'), { value: '#102030' }).dispatchEvent(new Event('input'));
    expect([form.data, form.control('/c').value]).to.deep.equal([{ r: 400, s: 4, c: '#102030' }, '#102030']);
  });

  it('shows the size of binary data, and takes an upload', async () => {
    const form = render([{ model: 'b', type: 'binary' }], { b: btoa('abc') }, { locale: 'en' });
    expect(form.row('/b').textContent).to.contain('3 bytes');
    upload(form, '/b', new File([new Uint8Array([0, 255])], 'x.bin'));
    await until(() => form.editor.changed);
    expect(form.data.b).to.equal('AP8=');
    form.press('Clear');
    expect(form.data).to.deep.equal({});
  });

  it('previews an uploaded image under a strict CSP', async () => {
    const picture = await new Promise((resolve) => document.createElement('canvas').toBlob(resolve));
    const form = render([{ model: 'i', type: 'image' }], {});
    upload(form, '/i', new File([picture], 'x.png', { type: 'image/png' }));
    await until(() => form.one('canvas')?.checkVisibility());
    expect(form.data.i).to.match(/^data:image\/png;base64,/);
  });
});
