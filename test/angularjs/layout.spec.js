import { expect } from 'chai';
import { click, render } from '../support/form.js';

const pages = [
  { caption: 'Who', fields: [{ model: 'name', required: true }] },
  { caption: 'Where', fields: [{ model: 'address.city', required: true }] },
];

describe('tabs and steps', () => {
  it("can be replaced by a caller's template", () => {
    const templates = `<div dynamic-field-type="tabs"><a dynamic-field-child ng-click="showChild(childKey)">{{childField.caption}}</a>
      <section dynamic-field-child ng-if="childKey === field.activeChild"><ng-transclude></ng-transclude></section></div>`;
    const form = render([{ type: 'tabs', fields: pages }], {}, { templates });
    click(form.all('a')[1]);
    expect(form.all('section input')).to.deep.equal([form.control('/address/city')]);
  });
});
