import { JsonForms } from '@jsonforms/react';
import { vanillaCells, vanillaRenderers } from '@jsonforms/vanilla-renderers';
import { schemaOf } from './json-schema.js';
import { hostInReact } from './react-host.js';

export function createForm(host, workload) {
  let state;
  const props = {
    schema: schemaOf(workload),
    renderers: vanillaRenderers,
    cells: vanillaCells,
    // onChange comes after a delay, too late for the check that follows a step.
    middleware: (before, action, reducer) => (state = reducer(before, action)),
  };
  return { ...hostInReact(host, JsonForms, (data) => ({ ...props, data })), model: () => state.data };
}
