import { isEmpty } from '../data/access.js';
import { clone } from '../data/compare.js';
import type { FieldNode } from './node.js';
import { write } from './writes.js';

function defaultOf(field: FieldNode): unknown {
  const { liveDefault, rules } = field.spec;
  return liveDefault ? liveDefault(field.environment()) : rules.default;
}

/** A schema's `null` is a value, and a hidden field with a live default is a branch that does not hold yet. */
function withholdsDefaults(field: FieldNode | undefined): boolean {
  if (!field?.parent) return false;
  const { rules, liveDefault } = field.spec;
  const isNull = !!rules.checkedBy && field.current === null;
  return isNull || (!!liveDefault && !field.visible) || withholdsDefaults(field.parent);
}

export function lacksDefault(field: FieldNode): boolean {
  const { whenHidden, checkedBy } = field.spec.rules;
  const value = defaultOf(field);
  // A field that the person has emptied stays empty.
  if (value === undefined || field.edited || field.current !== undefined || field.obstacle !== undefined)
    return false;
  if (withholdsDefaults(field.parent)) return false;
  // Creating a schema's optional object for one default would make the form demand the rest of it.
  const isMissing = (sibling: FieldNode): boolean => !!sibling.required && defaultOf(sibling) === undefined;
  if (checkedBy && field.dormant && field.parent!.children.some(isMissing)) return false;
  // A type that holds itself by default would never end.
  return (field.visible || whenHidden !== 'drop') && !(field.spec.lazy && !isEmpty(value));
}

/** Writes the defaults that `node` and the fields below it lack, from the outside in. */
export function fillDefaults(node: FieldNode): void {
  // A default may hide its own field, which then drops it, so each field gets one turn.
  const filled = new Set<FieldNode>();
  const isDue = (field: FieldNode): boolean => !filled.has(field) && lacksDefault(field);
  while (node.find(isDue)) {
    node.walk((field) => {
      if (!isDue(field)) return;
      filled.add(field);
      write(field, clone(defaultOf(field)));
      field.edited = true;
    });
    node.form.pass();
  }
}
