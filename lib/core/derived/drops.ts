import { isRecord, read } from '../data/access.js';
import { entryOf } from '../data/grouping.js';
import type { FieldNode } from '../fields/node.js';
import type { OpenRecord } from '../record/record.js';
import type { Writer } from '../record/writer.js';

interface Dropped {
  node: FieldNode;
  value: unknown;
  /** Its key's position in its object. */
  position: number;
}

/**
 * Takes away the values of fields that `whenHidden: 'drop'` hides. On the way from 15 to 25 a person types 2,
 * so what one run of typing drops comes back if the same run shows the field again.
 */
export class Drops {
  readonly #byField = new Map<FieldNode, Dropped[]>();

  constructor(
    private readonly record: OpenRecord,
    private readonly writer: Writer,
    private readonly onDropped: (node: FieldNode) => void,
  ) {}

  drop(hidden: FieldNode, node = hidden): void {
    const { keys, fullKeys } = node.place;
    if (!keys.length) return node.children.forEach((child) => this.drop(hidden, child));
    if (node.isItem) return;
    node.walk(this.onDropped);
    const value = this.record.valueOf(node);
    if (value === undefined) return;
    const holder = read(this.record.data, fullKeys, fullKeys.length - 1);
    const position = isRecord(holder) ? Object.keys(holder).indexOf(String(keys.at(-1))) : -1;
    entryOf(this.#byField, hidden, () => []).push({ node, value, position });
    this.writer.write(node, undefined);
    node.walk(({ activity }) => activity.setEdited(false));
  }

  restore(shown: FieldNode): void {
    for (const { node, value, position } of this.#byField.get(shown)?.reverse() ?? []) {
      if (!node.isRemoved && this.record.valueOf(node) === undefined)
        this.writer.write(node, value, position);
    }
    this.#byField.delete(shown);
  }

  /** What has been dropped so far stays dropped. */
  confirm(): void {
    this.#byField.clear();
  }
}
