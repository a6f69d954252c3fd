import { expect } from 'chai';

// If the header were lost, every other spec would still pass and prove nothing about CSP.
describe('the page that the specs run in', () => {
  it('refuses to run text as code', () => {
    // eslint-disable-next-line no-new-func
    expect(() => new Function('return 1')).to.throw(EvalError);
  });

  it('ignores inline styles', () => {
    const element = document.body.appendChild(document.createElement('div'));
    element.setAttribute('style', 'display: none');
    const { display } = getComputedStyle(element);
    element.remove();
    expect(display).to.equal('block');
  });
});
