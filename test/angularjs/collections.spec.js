import { expect } from 'chai';
import { key, render, type, typeKeys } from '../support/form.js';

const tags = [{ model: 'tags', type: 'array<string>' }];
const templates = `<ul dynamic-field-type="array">
  <li dynamic-field-child><ng-transclude></ng-transclude>
    <button type="button" ng-click="removeChild(childKey)">Remove</button></li>
  <li><button type="button" ng-click="addChild()">Add another</button></li></ul>
  <input dynamic-field-type="string" class="mine" ng-model="value">`;
const boxes = (form) => form.all('input').map((box) => box.value);

describe('arrays', () => {
  it("hands each item of a caller's template to the item type's template", () => {
    const form = render(tags, { tags: ['a', 'b'] }, { templates });
    expect(form.all('li[data-path] .mine')).to.have.length(2);
    form.press('Add another');
    expect(document.activeElement).to.equal(form.control('/tags/2'));
    form.type('/tags/2', 'c');
    form.press('Remove', form.row('/tags/0'));
    expect(form.data).to.deep.equal({ tags: ['b', 'c'] });
    expect(document.activeElement).to.equal(form.control('/tags/0'));
  });

  it('changes only the second of three equal items, and keeps its focus and caret', () => {
    const form = render(tags, { tags: ['a', 'a', 'a'] }, { templates });
    const box = form.control('/tags/1');
    box.setSelectionRange(0, 0);
    typeKeys(box, 'xy');
    expect(form.data.tags).to.deep.equal(['a', 'xya', 'a']);
    expect([document.activeElement, box.selectionStart]).to.have.ordered.members([box, 2]);
  });

  it('lets any name be a collection, and leaves the focus in a box that adds chips', () => {
    const chips = `<div dynamic-field-type="chips"><span dynamic-field-child><ng-transclude></ng-transclude></span>
      <input class="new" ng-model="text" ng-keydown="$event.key === 'Enter' && addChild(text)"></div>`;
    const form = render([{ model: 'to', type: 'chips<email>' }], { to: ['a@b.c'] }, { templates: chips });
    type(form.one('.new'), 'nobody');
    key(form.one('.new'), 'Enter', { isComposing: true });
    expect(form.data.to).to.have.length(1);
    key(form.one('.new'), 'Enter');
    expect(form.editor.errors.map(({ path, rule }) => [path, rule])).to.deep.equal([['/to/1', 'email']]);
    expect(document.activeElement).to.equal(form.one('.new'));
  });

  it('lets a whole type have a template that edits the list as one value', () => {
    const form = render(
      tags,
      { tags: ['a', 'b'] },
      { templates: '<input dynamic-field-type="array<string>" ng-model="value" ng-list>' },
    );
    expect(boxes(form)).to.deep.equal(['a, b']);
    form.type('/tags', 'x, y, z');
    expect(form.data.tags).to.deep.equal(['x', 'y', 'z']);
  });
});
