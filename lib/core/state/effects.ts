import { isEmpty, isThenable, type Key } from '../data/access.js';
import { clone, equal } from '../data/compare.js';
import { fillDefaults } from './defaults.js';
import { FieldNode } from './node.js';
import { write } from './writes.js';

/** Notes what `derive` follows. The function that it gives makes the writes that an edit of `node` calls for. */
export function prepareEffects(
  node: FieldNode,
  assign: (node: FieldNode, value: unknown) => void,
): () => void {
  const { form } = node;
  const inputs = new Map<FieldNode, unknown>();
  if (form.definition.hasEffects) {
    form.root.walk((field) => {
      if (field.spec.derive) inputs.set(field, clone(field.spec.derive.from(field.environment())));
    });
  }
  return () => {
    if (!form.definition.hasEffects) return;
    for (let edited: FieldNode | undefined = node; edited; edited = edited.parent) {
      for (const steps of edited.spec.copyTo ?? []) {
        const keys = steps.map((step): Key => (typeof step === 'object' ? (node.index ?? 0) : step));
        write(new FieldNode(form, form.root, form.root.spec, keys, false), clone(edited.current));
      }
    }
    for (const [field, before] of inputs) {
      const { from, value } = field.spec.derive!;
      const input = from(field.environment());
      if (field.disposed || isEmpty(input) || equal(input, before)) continue;
      const result = value(field.environment());
      if (!isThenable(result)) write(field, result);
      else {
        result.then((answer) => {
          if (equal(from(field.environment()), input)) assign(field, answer);
          form.hooks.wake();
        });
      }
    }
    form.pass();
    form.root.walk((field) => {
      if (field.spec.liveDefault && field.isNew) fillDefaults(field);
    });
    form.sync();
  };
}
