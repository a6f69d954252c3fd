import { expect } from 'chai';
import { fromMongoose } from 'dynamic-table-form/mongoose';
import { model, Schema } from 'mongoose';
import { useBrowserTab } from '../support/browser-pages.js';
import { useFormPage } from '../support/form-page.js';

describe('a form from a Mongoose schema', () => {
  const tab = useBrowserTab();
  const form = useFormPage(tab);

  it("gives data that passes the model's own validation", async () => {
    const Order = model(
      'Order',
      new Schema({
        state: { type: String, enum: ['open', 'sent'], required: true },
        due: { type: Date, required: true },
        total: { type: Schema.Types.Decimal128, required: true },
        lines: [{ qty: { type: Number, min: 1, required: true } }],
      }),
    );
    await form.open(fromMongoose(Order), {}, 'create');
    expect(new Order(await form.data()).validateSync().errors).to.have.keys('state', 'due', 'total');
    const { page } = tab;
    await page.getByLabel('State').selectOption('sent');
    await page.getByLabel('Due').fill('2026-01-02T03:04');
    await page.getByLabel('Total').fill('1,234.50');
    await page.getByRole('button', { name: 'Add Lines' }).click();
    await page.getByLabel('Qty').fill('2');
    const order = new Order(await form.data());
    expect([order.validateSync(), String(order.total), order.lines[0].qty]).to.deep.equal([
      undefined,
      '1234.50',
      2,
    ]);
  });

  const at = (path) => tab.page.locator(`[data-path="${path}"] :is(input, select):visible`).first();
  const shown = async (...paths) => Promise.all(paths.map(async (path) => (await at(path).count()) === 1));
  const errors = () => tab.page.evaluate(() => globalThis.scope.editor.errors.map(({ message }) => message));
  const open = (paths, data, mode) => form.open(fromMongoose(new Schema(paths)), data, mode);

  it('leaves out of a new record what the model fills in', async () => {
    await open({ created: { type: Date, required: true, default: Date.now } }, {}, 'create');
    await at('/created').fill('2026-01-02T03:04');
    await at('/created').fill('');
    expect([await form.data(), await errors()]).to.deep.equal([{}, []]);
  });

  it('edits a record that a query gave without its hash', async () => {
    await open({ name: String, hash: { type: String, required: true, select: false } }, { name: 'a' });
    await at('/name').fill('b');
    expect([await form.data(), await errors()]).to.deep.equal([{ name: 'b' }, []]);
  });

  it("picks a discriminator, and shows that kind's fields", async () => {
    const Event = model('Event', new Schema({ note: String }, { discriminatorKey: 'kind' }));
    Event.discriminator('Click', new Schema({ url: { type: String, required: true } }));
    Event.discriminator('Scroll', new Schema({ depth: { type: Number, default: 1 } }));
    await form.open(fromMongoose(Event), { kind: 'Click', note: 'n' }, 'create');
    expect([await shown('/url', '/depth'), await errors()]).to.deep.equal([
      [true, false],
      ['Url is required'],
    ]);
    await at('/url').fill('/a');
    expect(await form.data()).to.deep.equal({ kind: 'Click', note: 'n', url: '/a' });
    await at('/kind').selectOption({ label: 'Scroll' });
    expect([await form.data(), await errors()]).to.deep.equal([{ kind: 'Scroll', note: 'n', depth: 1 }, []]);
  });

  it('gives each item the base fields and those of its kind', async () => {
    const schema = new Schema({ shapes: [new Schema({ colour: String }, { discriminatorKey: 'kind' })] });
    schema.path('shapes').discriminator('Circle', new Schema({ radius: Number }));
    schema.path('shapes').discriminator('Square', new Schema({ side: Number }));
    await form.open(fromMongoose(schema), { shapes: [{ kind: 'Circle', radius: 2 }] });
    expect(await shown('/shapes/0/colour', '/shapes/0/radius', '/shapes/0/side')).to.deep.equal([
      true,
      true,
      false,
    ]);
    await tab.page.getByRole('button', { name: 'Add Shapes' }).click();
    await at('/shapes/1/kind').selectOption({ label: 'Square' });
    await at('/shapes/1/side').fill('3');
    expect((await form.data()).shapes).to.deep.equal([
      { kind: 'Circle', radius: 2 },
      { kind: 'Square', side: 3 },
    ]);
  });

  describe('with showWhen', () => {
    const shownWhen = (showWhen) => ({ type: String, form: { showWhen } });

    it('shows a field while a comparison holds, and keeps its value', async () => {
      const start = shownWhen({ lhs: '$accepted', comp: 'eq', rhs: true });
      await open({ accepted: Boolean, start }, { accepted: false, start: 'a' });
      expect(await shown('/start')).to.deep.equal([false]);
      await at('/accepted').check();
      expect(await shown('/start')).to.deep.equal([true]);
      await at('/accepted').uncheck();
      expect(await form.data()).to.deep.equal({ accepted: false, start: 'a' });
    });

    it('takes an expression, either spelling, and a field on either side', async () => {
      const b = { type: String, form: { showwhen: { lhs: 11, comp: 'lte', rhs: '$n' } } };
      await open({ n: Number, a: shownWhen('record.n > 10'), b }, { n: 1 });
      expect(await shown('/a', '/b')).to.deep.equal([false, false]);
      await at('/n').fill('11');
      expect(await shown('/a', '/b')).to.deep.equal([true, true]);
    });

    it('reads the same item through its list, and anything else from the top', async () => {
      const failed = shownWhen({ lhs: '$exams.result', comp: 'eq', rhs: "didn't" });
      const exam = {
        result: String,
        retake: failed,
        more: { why: failed },
        top: shownWhen({ lhs: '$result', comp: 'ne', rhs: 'x' }),
      };
      await open(
        { result: String, exams: [exam] },
        { result: 'x', exams: [{ result: 'ok' }, { result: "didn't" }] },
      );
      const inItem = (index) =>
        shown(...['retake', 'more/why', 'top'].map((key) => `/exams/${index}/${key}`));
      expect([await inItem(0), await inItem(1)]).to.deep.equal([
        [false, false, false],
        [true, true, false],
      ]);
    });
  });

  describe('with dependsOn', () => {
    async function openWithActions(paths, data) {
      await open(paths, data);
      await tab.page.evaluate(() =>
        globalThis.scope.$apply((scope) => {
          scope.actions = {
            slugify: (text) => text.toLowerCase(),
            joinLater: async (...parts) => parts.join('-'),
          };
        }),
      );
    }

    it('sets a field from an edit of another, and leaves it editable', async () => {
      await openWithActions(
        { title: String, slug: { type: String, dependsOn: { field: 'title', func: 'slugify' } } },
        { title: 'A' },
      );
      expect(await form.data()).to.deep.equal({ title: 'A' });
      await at('/title').fill('Big');
      expect(await form.data()).to.deep.equal({ title: 'Big', slug: 'big' });
      await at('/slug').fill('mine');
      await at('/title').fill('');
      expect(await form.data()).to.deep.equal({ title: '', slug: 'mine' });
    });

    it('follows a sibling in its item, passes the params, and awaits the answer', async () => {
      const code = {
        type: String,
        dependsOn: { field: 'this.name', func: 'joinLater', params: ['shop.id', 'this.name'] },
      };
      await openWithActions(
        { shop: { id: String }, lines: [{ name: String, code }] },
        { shop: { id: 's' }, lines: [{}, {}] },
      );
      await at('/lines/1/name').fill('n');
      await tab.page.waitForFunction(() => globalThis.scope.data.lines[1].code);
      expect((await form.data()).lines).to.deep.equal([{}, { name: 'n', code: 's-n' }]);
    });
  });

  describe('with options from a URL', () => {
    async function openAnswering(annotations, json) {
      await tab.page.route('**/api/options', (route) => route.fulfill({ json }));
      await open({ x: { type: String, enumUrl: '/api/options', ...annotations } }, {});
    }

    it('splits them into groups at the separator', async () => {
      await openAnswering({ separator: '/' }, ['Fruit/Apple', 'Fruit/Pear']);
      await at('/x').selectOption({ label: 'Apple' });
      expect(await tab.page.locator('optgroup[label=Fruit] option').allTextContents()).to.deep.equal([
        'Apple',
        'Pear',
      ]);
      expect(await form.data()).to.deep.equal({ x: 'Fruit/Apple' });
    });

    it('names them by the map', async () => {
      await openAnswering({ map: { g: { name: 'Grams' }, l: { name: 'Litres' } } }, ['g', 'l', 'm']);
      await at('/x').selectOption({ label: 'Grams' });
      expect(await tab.page.locator('option').allTextContents()).to.deep.equal(['', 'Grams', 'Litres', 'm']);
      expect(await form.data()).to.deep.equal({ x: 'g' });
    });
  });
});
