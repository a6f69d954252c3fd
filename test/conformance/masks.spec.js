import { expect } from 'chai';
import { deepFreeze, inEachHost, render, tabThrough, typeKeys } from './driver.js';

// test/example/office-forms.test.js has real keys, pasting and an input method.
inEachHost('inputMask', () => {
  const phone = [{ model: 'phone', inputMask: '(999) 999-9999' }];
  const state = (form) => [form.control('/phone').value, form.data.phone];

  it('shows the mask, stores what was typed, and undoes a run of typing at once', () => {
    const form = render(phone, {});
    typeKeys(form.control('/phone'), '555x1234567890');
    expect(state(form)).to.deep.equal(['(555) 123-4567', '5551234567']);
    form.apply(() => form.editor.undo());
    expect(state(form)).to.deep.equal(['', undefined]);
  });

  it('stores the text as it shows with keepMask, and shows one with no mask as it is', () => {
    const kept = [{ ...phone[0], keepMask: true }];
    const form = render(kept, {});
    typeKeys(form.control('/phone'), '5551234567');
    expect(state(form)).to.deep.equal(['(555) 123-4567', '(555) 123-4567']);
    form.type('/phone', '');
    expect(state(form)).to.deep.equal(['', undefined]);
    expect(state(render(kept, { phone: '(555) 010-0199' }))).to.deep.equal([
      '(555) 010-0199',
      '(555) 010-0199',
    ]);
    expect(state(render(kept, { phone: '5550100199' }))).to.deep.equal(['5550100199', '5550100199']);
  });

  it('takes a whole text at once, as autofill gives it', () => {
    const form = render(phone, {});
    form.type('/phone', '555.123.4567');
    expect(state(form)).to.deep.equal(['(555) 123-4567', '5551234567']);
    form.type('/phone', '');
    expect(state(form)).to.deep.equal(['', undefined]);
  });

  it('shows a text that is too long as it came, rather than cut it to another number', () => {
    const form = render(phone, {});
    form.type('/phone', '+15551234567');
    expect(state(form)).to.deep.equal(['+15551234567', '+15551234567']);
  });

  it('takes Arabic and Persian digits, and stores plain ones', () => {
    const form = render(phone, {});
    typeKeys(form.control('/phone'), '٢٠۹٥');
    expect(state(form)).to.deep.equal(['(209) 5', '2095']);
  });

  it('keeps the end of a text when a deletion in the middle leaves it out of place', () => {
    const form = render([{ model: 'phone', inputMask: 'aa-99' }], { phone: 'AB12' });
    const box = form.control('/phone');
    box.focus();
    box.setSelectionRange(3, 3);
    box.dispatchEvent(
      new InputEvent('beforeinput', { inputType: 'deleteContentBackward', cancelable: true }),
    );
    document.execCommand('delete');
    expect(state(form)).to.deep.equal(['A-12', 'A-12']);
    typeKeys(box, 'C');
    expect(state(form)).to.deep.equal(['AC-12', 'AC12']);
  });

  it('is left out where it has no place to type in', () => {
    const form = render([{ model: 'phone', inputMask: '(###) ###' }], {});
    typeKeys(form.control('/phone'), '12');
    expect(state(form)).to.deep.equal(['12', '12']);
  });

  for (const [stored, shown] of [
    ['5551234567', '(555) 123-4567'],
    ['5551', '(555) 1'],
    ['(555) 123-4567', '(555) 123-4567'],
    ['+44 20 7946 0000 ext. 5', '+44 20 7946 0000 ext. 5'],
    ['555123456789', '555123456789'],
  ]) {
    it(`shows the stored ${stored} as ${shown}, and keeps it`, () => {
      const form = render(phone, deepFreeze({ phone: stored }));
      tabThrough(form);
      expect([...state(form), form.editor.changed]).to.deep.equal([shown, stored, false]);
    });
  }

  it('lets a value that does not fit be edited freely, until it fits', () => {
    const form = render(phone, { phone: 'ask Ada' });
    form.type('/phone', 'ask Ada 1');
    expect(state(form)).to.deep.equal(['ask Ada 1', 'ask Ada 1']);
    form.type('/phone', '555-1');
    expect(state(form)).to.deep.equal(['(555) 1', '5551']);
  });

  it('knows letters, either, escapes and fixed digits', () => {
    const fields = [{ model: 'phone', inputMask: String.raw`+1 \a aa-**` }];
    expect(state(render(fields, { phone: 'ÄB1c' }))).to.deep.equal(['+1 a ÄB-1c', 'ÄB1c']);
    const form = render([{ model: 'phone', inputMask: '+1 999' }], { phone: '123' });
    expect(state(form)).to.deep.equal(['+1 123', '123']);
  });

  it('is labelled, locked and judged like any box', () => {
    const form = render([{ ...phone[0], minLength: 10, readOnlyWhen: 'locked' }], {});
    const box = form.control('/phone');
    form.enter('/phone', '555');
    expect([box.labels[0].textContent, box.ariaInvalid, box.inputMode]).to.deep.equal([
      'Phone',
      'true',
      'numeric',
    ]);
    form.apply(({ data }) => (data.locked = true));
    expect(box.readOnly).to.equal(true);
  });

  it('can be dynamic, and leaves the value alone as it changes', () => {
    const fields = [
      { model: 'short', type: 'boolean' },
      { model: 'phone', dynamic: { inputMask: "short ? '9-9' : '99-99'" } },
    ];
    const form = render(fields, { phone: '123' });
    expect(state(form)).to.deep.equal(['12-3', '123']);
    form.apply(({ data }) => (data.short = true));
    expect(state(form)).to.deep.equal(['123', '123']);
  });

  it('comes with autocomplete and inputMode, on every text control', () => {
    const hints = { autocomplete: 'postal-code', inputMode: 'tel' };
    const types = ['string', 'text', 'email', 'password', 'integer'];
    const form = render(
      types.map((type) => ({ model: type, type, ...hints })),
      {},
    );
    for (const box of types.map((type) => form.control(`/${type}`)))
      expect([box.getAttribute('autocomplete'), box.getAttribute('inputmode')]).to.deep.equal([
        'postal-code',
        'tel',
      ]);
  });
});
