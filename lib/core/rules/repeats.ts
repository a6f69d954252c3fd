import { isEmpty, own, read, type Key } from '../data/access.js';
import { fingerprint } from '../data/compare.js';
import { entryOf } from '../data/grouping.js';
import { toKeys } from '../data/paths.js';
import { captionOf } from '../fields/captions.js';
import type { Changes } from '../fields/changes.js';
import { Locator } from '../fields/locate.js';
import type { FieldNode } from '../fields/node.js';
import { meaningOf } from './built-in.js';
import { PlacedReports, type Placed } from './placing.js';
import type { Surroundings } from './surroundings.js';

/** What an item has under the keys of `uniqueBy`. */
interface Identity {
  /** Missing while all of those are empty. */
  text: string | undefined;
  /** Where a repeat is flagged. */
  field: FieldNode;
}

/** Flags the items that agree with an earlier one in the keys of their list's `uniqueBy`. */
export class Repeats {
  readonly #reports = new WeakMap<FieldNode, PlacedReports>();
  readonly #identities = new WeakMap<FieldNode, Identity>();

  constructor(
    private readonly form: Surroundings,
    private readonly changes: Changes,
  ) {}

  /** Something about a field has changed, so the items around it may have other identities. */
  noteChange(node: FieldNode): void {
    for (let item = node; item.parent; item = item.parent) {
      if (item.isItem && this.#identities.delete(item)) this.changes.mark(item.parent);
    }
  }

  update(list: FieldNode): void {
    const { uniqueBy = [], messages } = list.spec.rules;
    if (!list.spec.item || (!uniqueBy.length && !this.#reports.has(list))) return;
    const firsts = new Map<string, FieldNode>();
    const repeats: Placed[] = [];
    for (const item of uniqueBy.length ? list.children : []) {
      const { text, field } = entryOf(this.#identities, item, () => this.#identify(item, uniqueBy));
      if (text === undefined) continue;
      const first = entryOf(firsts, text, () => item);
      if (first === item) continue;
      const params = { other: captionOf(first, this.form.language) };
      repeats.push([
        field,
        { rule: 'uniqueBy', wording: 'sameAsOther', params, template: own(messages, 'uniqueBy') },
      ]);
    }
    entryOf(this.#reports, list, () => new PlacedReports('uniqueBy', this.changes)).show(repeats);
  }

  #identify(item: FieldNode, names: readonly string[]): Identity {
    const locator = new Locator(item);
    const fields: FieldNode[] = [];
    const values = names.map((name) => {
      const isLiteral = own(item.place.value, name) !== undefined || locator.at([name]);
      const keys: Key[] = isLiteral ? [name] : toKeys(name);
      const field = locator.at(keys);
      if (!field) return read(item.place.value, keys);
      if (field.conditions.visible) fields.push(field);
      // A field that is hidden by its config, such as an id, still counts. One that a condition hides does not.
      else if (!field.spec.rules.hidden) return undefined;
      return meaningOf(this.form.shownValue(field), field.spec);
    });
    const text = values.every(isEmpty)
      ? undefined
      : fingerprint(values.map((value) => (isEmpty(value) ? null : value)));
    return { text, field: fields[0] ?? item };
  }
}
