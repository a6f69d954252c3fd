import { isRecord } from '../data/access.js';
import { Locator } from '../fields/locate.js';
import type { FieldNode } from '../fields/node.js';
import type { Form } from '../form/form.js';
import { valueOf, type DraftEntry } from './draft.js';
import type { Secrets } from './secrets.js';

type Parts = Pick<Form, 'state' | 'transactions' | 'values'>;

function enterText({ state, values }: Parts, node: FieldNode, text: string): void {
  const { kind, rules } = node.spec;
  const stored = state.record.baseOf(node);
  const context = { locale: state.language.locale, config: rules, like: node.place.value ?? stored, stored };
  const { value, problem } =
    kind.parse && text.trim() ? kind.parse(text, context) : { value: text, problem: undefined };
  // The box must show the text, which it does not hold yet.
  state.changes.discardTyping(node);
  if (problem) values.enterDraft(node, problem, text);
  else values.enter(node, value);
  state.changes.setTouched(node, true);
}

/** Gives the fields what they knew of the person's doing: which are edited, and which items are new. */
function noteEdits({ state }: Parts, entries: readonly DraftEntry[]): void {
  const { root, record, changes, derivation } = state;
  const locator = new Locator(root);
  for (const { keys, overridesDefault } of entries) {
    locator.at(keys)?.walk((node) => {
      const { spec, place, activity } = node;
      if (overridesDefault || !spec.hasDynamicDefault) activity.setEdited(true);
      if (node.isItem && isRecord(place.value) && !record.baseline.of(place.value)) activity.noteAdded();
      changes.discardTyping(node);
      derivation.markStale(node);
    });
  }
}

/** Puts a draft's input back, as one step. `keepsLocked`: what the person may not edit now stays as it is. */
export function restoreDraft(
  form: Parts,
  entries: readonly DraftEntry[],
  secrets: Secrets,
  keepsLocked: boolean,
): void {
  const { root, record, writer, derivation } = form.state;
  const atFirst = new Locator(root);
  const isLeftAlone = ({ keys }: DraftEntry): boolean => {
    const node = atFirst.at(keys);
    return !!node && (!!node.spec.expressions?.compute || (keepsLocked && node.conditions.readOnly));
  };
  const wanted = entries.filter((entry) => !isLeftAlone(entry));
  const values = wanted.filter(({ text }) => text === undefined);

  form.transactions.run(root, (cause) => {
    const write = (): void => {
      for (const entry of values) writer.putAt(root, entry.keys, valueOf(entry, record.baseline, secrets));
      derivation.update(cause);
    };
    noteEdits(form, wanted);
    write();
    // The items of its lists are there only now.
    noteEdits(form, wanted);
    // A `derive` has answered those writes, and the draft knows what the person made of that.
    write();
    const locator = new Locator(root);
    for (const { keys, text } of wanted) {
      const node = locator.at(keys);
      if (text === undefined) node?.walk((field) => form.values.noteEntered(field, field.place.value));
      else if (node?.isEditable) enterText(form, node, text);
    }
  });
}
