import { fingerprint } from '../../../core/data/compare.js';
import { asText } from '../../../core/definition/options.js';
import type { Option } from '../../../core/index.js';
import type { Merged } from '../merged.js';
import { listOf, textOf } from '../schema.js';

/** Captions by the fingerprint of their value: from `enumNames`, and from the titles of alternatives with one value. */
function namesOf(schema: Merged): Map<string, string | undefined> {
  const names = new Map<string, string | undefined>();
  for (const alternative of schema.alternatives ?? []) {
    const branch = schema.of(alternative);
    if (branch.values?.length === 1) names.set(fingerprint(branch.values[0]), branch.text('title'));
  }
  const named = schema.parts.find((part) => part.enumNames);
  const captions = listOf(named?.enumNames);
  listOf(named?.enum ?? schema.first('enum')).forEach((value, index) => {
    if (textOf(captions[index])) names.set(fingerprint(value), String(captions[index]));
  });
  return names;
}

/** The schema's values with their captions, when it lists them. */
export function optionsOf(schema: Merged): Option[] | undefined {
  const { values } = schema;
  if (!values) return undefined;
  const names = namesOf(schema);
  return values.map((value) => {
    const plain = value === null ? 'null' : asText(value);
    return { caption: names.get(fingerprint(value)) ?? plain, value };
  });
}

/** The values that the branches of a union list, each once. A branch with one value gives it its title. */
export function optionsOfBranches(branches: readonly Merged[]): Option[] {
  const byValue = new Map<string, Option>();
  for (const branch of branches) {
    const options = optionsOf(branch) ?? [];
    const title = options.length === 1 && branch.of(branch.sources[0]).text('title');
    for (const option of options) {
      byValue.set(fingerprint(option.value), title ? { ...option, caption: title } : option);
    }
  }
  return [...byValue.values()];
}
