import { canHold, isEmpty, isRecord, own, put, read, type Bag } from '../data/access.js';
import { clone, equal } from '../data/compare.js';
import type { History } from './history.js';
import type { FieldNode } from './node.js';

/** Writes at the first `depth` of a node's keys. Missing parents are created, and dropped again once they are empty. */
function writeAt(node: FieldNode, depth: number, value: unknown): void {
  const { parent, keys, form, spec } = node;
  if (!parent) return form.history.set(form.box, 'data', value);
  if (!depth) return write(parent, value);
  const key = keys[depth - 1]!;
  const holder = read(parent.current, keys, depth - 1);
  const subkey = depth === keys.length && spec.rules.subkey;
  if (subkey && isRecord(value) && own(holder, key) === undefined) value = { ...clone(subkey), ...value };

  if (!canHold(holder, key)) {
    if (value === undefined) return;
    const created = (typeof key === 'number' ? Array<unknown>(key).fill(null) : {}) as Bag;
    put(created, key, value);
    return writeAt(node, depth - 1, created);
  }

  const base = read(parent.base, keys, depth - 1);
  if (!Array.isArray(holder)) form.history.set(holder, key, value);
  else if (subkey && value === undefined) form.history.splice(holder, Number(key), 1, []);
  else writeItem(form.history, holder, Number(key), value, Array.isArray(base) ? base.length : 0);

  if (value === undefined && !canHold(base, key)) {
    const implied = (depth === 1 && parent.owner.spec.rules.subkey) || {};
    if (Array.isArray(holder) ? !holder.length : equal(holder, implied))
      writeAt(node, depth - 1, clone(base));
  }
}

/** JSON has no holes: a gap is `null`, and only what was added past the stored end can go again. */
function writeItem(
  history: History,
  list: unknown[],
  index: number,
  value: unknown,
  storedLength: number,
): void {
  if (index >= list.length) {
    if (value !== undefined)
      history.splice(list, list.length, 0, [...Array<unknown>(index - list.length).fill(null), value]);
    return;
  }
  history.set(list as unknown as Bag, index, value ?? null);
  let end = list.length;
  while (value === undefined && end > storedLength && list[end - 1] === null) end--;
  if (end < list.length) history.splice(list, end, Infinity, []);
}

export function write(node: FieldNode, value: unknown): void {
  if (!node.spec.unbound && !node.adrift) writeAt(node, node.keys.length, value);
}

/** What clearing a field stores. */
export function emptyValue(node: FieldNode, cleared: unknown): unknown {
  const { kind, rules } = node.spec;
  const { base, owner } = node;
  // An entry of a list or a map cannot be absent: it would be gone.
  const absent = owner.isItem && owner.parent!.shape !== 'tuple' ? null : undefined;
  const blank = Array.isArray(cleared) ? [] : '';
  if (rules.emptyAs) return { absent, null: null, blank }[rules.emptyAs];
  if (isEmpty(base))
    return base === undefined && absent === null && kind.text
      ? ''
      : (clone(base) ?? (base === null ? null : absent));
  if (Array.isArray(cleared) || kind.text || (!kind.builtIn && cleared === '' && typeof base === 'string'))
    return blank;
  return rules.nullable ? null : absent;
}
