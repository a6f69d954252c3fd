import { expect } from 'chai';
import { fromFormly } from 'dynamic-table-form/formly';

const listed = (fields) => fromFormly(fields).notConverted.map(({ field, property }) => [field, property]);

describe('the list of what was not converted', () => {
  it('has a property once, though several rules read it', () => {
    const validation = { messages: { required: 'explain($viewValue)' } };
    const box = { key: 'agrees', type: 'checkbox', templateOptions: { required: true }, validation };
    expect(listed([box])).to.deep.equal([['agrees', 'validation.messages.required']]);
  });

  it('tells a key with a dot in it from a path', () => {
    const withKey = (key) => ({ key, type: 'input', templateOptions: { onFocus: 'track()' } });
    const fields = listed([withKey("['a.b']"), withKey('a.b')]).map(([field]) => field);
    expect(fields).to.deep.equal(["['a.b']", 'a.b']);
  });
});
