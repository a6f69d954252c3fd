import { create } from '../../angular/dom.js';
import { isBlank } from '../../core/data/access.js';
import { equal } from '../../core/data/compare.js';
import type { Option } from '../../core/definition/config.js';
import { asText } from '../../core/definition/options.js';
import type { ControlLink } from '../control.js';
import { addTo } from '../../core/data/grouping.js';

/** Options by group, in the order in which the groups first appear. Each keeps its index. */
export function byGroup(options: readonly Option[]): Map<string | undefined, [Option, number][]> {
  const groups = new Map<string | undefined, [Option, number][]>();
  options.forEach((option, index) => {
    addTo(groups, option.group, [option, index]);
  });
  return groups;
}

function fill(select: HTMLSelectElement, options: readonly Option[]): void {
  select.replaceChildren();
  for (const [label, members] of byGroup(options)) {
    const parent = label ? select.appendChild(Object.assign(create('optgroup'), { label })) : select;
    for (const [{ caption }, index] of members) parent.append(new Option(caption, String(index)));
  }
}

/** Does what `ng-options` does, but shows a stored value that is no option, and never changes the value by itself. */
export const dtfSelect: ControlLink<HTMLSelectElement> = (control) => {
  const { element, scope, model, select } = control;
  const empty = new Option('', '');
  let stray: [HTMLOptionElement, unknown] | undefined;
  let options: readonly Option[] | undefined;

  select.readValue = () =>
    element.value === '?' ? stray![1] : element.value ? options![Number(element.value)]!.value : '';
  select.writeValue = (value) => {
    if (options !== scope.field.options) {
      fill(element, (options = scope.field.options));
      element.prepend(empty);
    }
    const index = options.findIndex((option) => equal(option.value, value));
    stray?.[0].remove();
    stray = index < 0 && !isBlank(value) ? [new Option(asText(value), '?'), value] : undefined;
    if (stray) empty.after(stray[0]);
    element.value = stray ? '?' : index < 0 ? '' : String(index);
  };
  control.redrawOn(
    () => [scope.field.options, scope.config.placeholder],
    () => {
      empty.text = control.translate(scope.config.placeholder ?? '');
      model.$render();
    },
  );
};

/** The picker of a variant. */
export const dtfShapes: ControlLink = (control) => {
  const { element, scope } = control;
  const { field } = scope;
  const select = create('select', 'dtf-input dtf-shapes');
  control.on(select, 'change', () => scope.showChild(Number(select.value)));
  control.redrawOn(
    () => [field.options, field.activeChild, field.readOnly, field.caption],
    () => {
      fill(select, field.options);
      select.value = String(field.activeChild);
      select.ariaLabel = control.say('kind', { caption: field.caption });
      const caption = field.options[field.activeChild as number]?.caption;
      // A plain value or a collection shows what it is by itself.
      const named = control.view.node.children[0]?.shape === 'object';
      if (field.readOnly)
        element.replaceChildren(...(named ? [create('div', 'dtf-value dtf-note', caption)] : []));
      else if (!select.parentNode) element.replaceChildren(select);
    },
  );
};
