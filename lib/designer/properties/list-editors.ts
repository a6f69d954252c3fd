// The editors of the properties that are shown as a list of small forms.
import { isBlank, type Bag } from '../../core/data/access.js';
import { decoded, encodedLike } from '../../versions/written/access.js';
import type { Occurrence } from '../../versions/written/occurrences.js';
import { captionOf, modelText } from '../model/outline.js';
import type { State } from '../model/state.js';
import { WORDS } from '../words.js';
import { structured, TEMPLATES, type Editor } from './editor.js';

/** Keeps the message of an unfinished check. With no condition at all, the list would read as the caller's own. */
const NO_CONDITION = 'true';

export function checksEditor(): Editor {
  const levels = [
    { value: 'error', caption: WORDS.levelError },
    { value: 'warning', caption: WORDS.levelWarning },
  ];
  const fields = [
    { model: 'validWhen', caption: WORDS.checkHolds, type: TEMPLATES.condition },
    { model: 'message', caption: WORDS.checkMessage },
    {
      model: 'level',
      caption: WORDS.checkLevel,
      type: 'radio',
      inline: true,
      options: levels,
      default: 'error',
    },
  ];
  const complete = (checks: Bag[]): Bag[] =>
    checks
      .filter(({ validWhen, message }) => !isBlank(validWhen) || !isBlank(message))
      .map((check) => (isBlank(check.validWhen) ? { ...check, validWhen: NO_CONDITION } : check));
  const editor = structured({ type: 'array<object>', addCaption: WORDS.addCheck, fields }, complete);
  const toRow = (check: Bag): Bag => (check.validWhen === NO_CONDITION ? { ...check, validWhen: '' } : check);
  return { ...editor, show: (written) => (editor.show(written) as Bag[] | undefined)?.map(toRow) };
}

export const namesOf = (fields: readonly Occurrence[]): Bag[] =>
  fields.map((one) => ({ value: modelText(one), caption: captionOf(one) }));

export function fillsEditor({ outline }: State, field: Occurrence, fills: unknown): Editor {
  const isSibling = (one: Occurrence): boolean =>
    one !== field && !!one.model?.length && one.scopes[0]!.join() === field.scopes[0]!.join();
  const siblings = namesOf(outline.fields.filter(isSibling));
  const others = Object.keys(Object(decoded(fills))).filter(
    (key) => !siblings.some(({ value }) => value === key),
  );
  const fields = [
    {
      model: 'target',
      caption: WORDS.fillTarget,
      type: 'choice',
      options: [...siblings, ...others],
    },
    {
      model: 'value',
      caption: WORDS.fillValue,
      type: TEMPLATES.formula,
      dynamic: { default: "target ? '$option.' + target : ''" },
    },
  ];
  return {
    config: { type: 'array<object>', addCaption: WORDS.addFill, fields },
    show: (written) => Object.entries(Object(decoded(written))).map(([target, value]) => ({ target, value })),
    write(rows, written) {
      const entries = ((rows ?? []) as Bag[])
        .filter(({ target, value }) => target && value)
        .map(({ target, value }) => [target, value]);
      return entries.length ? encodedLike(written, Object.fromEntries(entries)) : undefined;
    },
  };
}
