import { addTo, entryOf } from '../../core/data/grouping.js';
import type { Option } from '../../core/definition/config.js';
import { copier } from '../elements.js';

/** Options by group, in the order in which the groups first appear. Each keeps its index. */
export function byGroup<T extends Option>(options: readonly T[]): Map<string | undefined, [T, number][]> {
  const groups = new Map<string | undefined, [T, number][]>();
  options.forEach((option, index) => addTo(groups, option.group, [option, index]));
  return groups;
}

const copiers = new WeakMap<readonly Option[], () => DocumentFragment>();

/** The value of each `<option>` is its index. */
export function drawOptions(options: readonly Option[]): DocumentFragment {
  return entryOf(copiers, options, () => copier(() => buildOptions(options)))();
}

function buildOptions(options: readonly Option[]): DocumentFragment {
  const content = document.createDocumentFragment();
  for (const [label, members] of byGroup(options)) {
    const parent = label
      ? content.appendChild(Object.assign(document.createElement('optgroup'), { label }))
      : content;
    for (const [{ caption }, index] of members) parent.append(new Option(caption, String(index)));
  }
  return content;
}
