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
});
